import { defineConfig } from "vitest/config";
import tsconfig from "./tsconfig.json" with { type: "json" };

// Tests import packages by name, as users do; the paths in tsconfig.json lead to the source.
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [target = ""]]) => ({
  find: new RegExp(`^${name.replace("*", "([^/]+)")}$`),
  replacement: `${import.meta.dirname}/${target.slice(2).replace("*", "$$1")}`,
}));

const skipped = ["**/node_modules/**", "**/dist/**"];

export default defineConfig({
  test: {
    projects: [
      {
        resolve: { alias },
        test: {
          name: "unit",
          include: ["**/*.spec.ts"],
          exclude: skipped,
          setupFiles: ["tests/seed.ts"],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: "e2e",
          include: ["**/*.e2e.ts"],
          exclude: skipped,
          testTimeout: 600_000,
          hookTimeout: 600_000,
          fileParallelism: false,
        },
      },
    ],
  },
});
