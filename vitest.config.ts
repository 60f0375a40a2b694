import { defineConfig } from "vitest/config";
import { alias } from "./tools/source-aliases.js";

const skipped = ["**/node_modules/**", "**/dist/**"];
const setupFiles = ["tests/seed.ts"];

export default defineConfig({
  test: {
    projects: [
      {
        resolve: { alias },
        test: {
          name: "unit",
          include: ["**/*.spec.ts"],
          exclude: skipped,
          setupFiles,
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: "e2e",
          include: ["**/*.e2e.ts"],
          exclude: skipped,
          setupFiles,
          testTimeout: 600_000,
          hookTimeout: 600_000,
          fileParallelism: false,
        },
      },
    ],
  },
});
