import { join } from "node:path";
import tsconfig from "../tsconfig.json" with { type: "json" };

/** The paths of tsconfig.json for Vite, so that packages imported by name lead to their source. */
export const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [target = ""]]) => ({
  find: new RegExp(`^${name.replace("*", "([^/]+)")}$`),
  replacement: join(import.meta.dirname, "..", target.replace("*", "$$1")),
}));
