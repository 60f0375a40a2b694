// npm runs this when it installs the repository by its git URL; only pnpm can build the workspace.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const isUnderPnpm = process.env.npm_execpath?.includes("pnpm");
if (!isUnderPnpm && !existsSync("packages/cli/dist/main.cjs")) {
  // npm's settings for its own install, such as --global, must not steer this one.
  const isOwnSetting = (name) => /^npm_config_(?!registry|userconfig|cache|.*proxy|ca)/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOwnSetting(name)));
  execSync("npx -y pnpm@10 ready", { env: { ...env, CI: "true" }, stdio: ["ignore", 2, 2] });
}
