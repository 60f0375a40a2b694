import { store, stored } from "./browser-store.js";

const { dataset } = document.documentElement;

export function restoreTheme(): void {
  const theme = stored("theme");
  if (theme === "light" || theme === "dark") dataset.theme = theme;
}

export function switchTheme(): void {
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  store("theme", dataset.theme);
}
