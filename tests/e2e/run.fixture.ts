import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export const root = join(import.meta.dirname, "../..");
export const cli = join(root, "packages/cli/bin/lcdkit.cjs");

/** A user's environment: without what the test runner and the package manager add. */
export const plainEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(?!config_(registry|userconfig))|pnpm_|NODE_PATH|FORCE_COLOR|NO_COLOR|VITEST)/i.test(name),
  ),
);

/** A folder outside the checkout, removed after the file's tests, with ways to work in it. */
export function workFolder() {
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const attempt = (program, args, options = {}) =>
    spawnSync(program, args, {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      ...options,
      env: { ...plainEnv, ...options.env },
    });
  return {
    folder,
    attempt,
    /** Gives what the program printed, and fails the test unless it worked. */
    run(program, args, options) {
      const { status, stdout, stderr, error } = attempt(program, args, options);
      if (status !== 0)
        throw error ?? new Error(`${program} ${args.join(" ")} ended with ${status}:\n${stdout}${stderr}`);
      return stdout;
    },
    write: (name, content) => writeFileSync(join(folder, name), content),
    read: (name, encoding) => readFileSync(join(folder, name), encoding),
  };
}
