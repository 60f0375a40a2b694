// Builds the command when the repository is installed by its git URL. npm runs this as `prepare`. pnpm runs
// `prepare` at every install in a checkout too, so there the build waits for `prepack`.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const isDue = process.argv.includes("--pack") || !process.env.npm_execpath?.includes("pnpm");
if (isDue && !existsSync("packages/cli/dist/main.cjs")) {
  // npm's settings for its own install, such as --global, must not steer this one.
  const isOwnSetting = (name) => /^npm_config_(?!registry|userconfig|cache|.*proxy|ca)/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOwnSetting(name)));
  execSync("npx -y pnpm@10 ready", { env: { ...env, CI: "true" }, stdio: ["ignore", 2, 2] });
}
