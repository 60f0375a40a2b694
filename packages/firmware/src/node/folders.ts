import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

/** Where builds are kept, so that the next one is quick. */
export function cacheFolder(): string {
  const { LCDKIT_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual =
    process.platform === "darwin" ? join(homedir(), "Library", "Caches") : join(homedir(), ".cache");
  return LCDKIT_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || usual, "lcdkit");
}

/** Where the Arduino IDE installs libraries. */
export function sketchbookLibraries(): string[] {
  const sketchbooks = [["Arduino"], ["Documents", "Arduino"], ["sketchbook"]];
  return sketchbooks.map((path) => join(homedir(), ...path, "libraries")).filter(existsSync);
}

export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  return folders
    .map((folder) => join(folder, process.platform === "win32" ? `${name}.exe` : name))
    .find(existsSync);
}
