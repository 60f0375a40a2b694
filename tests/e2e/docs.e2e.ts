import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { blocksOf, textOf } from "./docs.fixture.js";
import { cli, root, workFolder } from "./run.fixture.js";

/** The docs wrap their lines, and a line of three dots stands for any that are left out. */
function patternOf(shown) {
  const words = (part) =>
    part
      .trim()
      .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
      .replace(/\s+/g, "\\s+");
  return new RegExp(
    `^\\s*${shown
      .split(/^\.\.\.$/m)
      .map(words)
      .join(".*")}\\s*$`,
    "s",
  );
}

describe.each(["README.md", "docs/tutorial.md"])("%s", (page) => {
  const { folder, run, read, write } = workFolder();
  const lcdkit = (line) => run(process.execPath, [cli, ...line.split(/ +/).slice(1)]);

  it("shows what its commands print", () => {
    for (const part of ["captures", "sketches"])
      cpSync(join(root, "examples", part), join(folder, "examples", part), { recursive: true });
    const blocks = blocksOf(page);
    expect(blocks.filter(({ kind }) => kind === "console")).not.toEqual([]);
    for (const { kind, text } of blocks) {
      if (kind === "sh") for (const line of text.match(/^lcdkit .*/gm) ?? []) lcdkit(line);
      if (kind === "console") {
        const [, line, shown] = /^\$ (.*?)\n(.*)/s.exec(text);
        expect(lcdkit(line), line).toMatch(patternOf(shown));
      }
      if (kind === "diff") {
        const sketch = "examples/sketches/blank_nokia/blank_nokia.ino";
        const [before, after] = [/^\+.*\n|^./gm, /^-.*\n|^./gm].map((marks) => text.replace(marks, ""));
        expect(read(sketch, "utf8")).toContain(before);
        write(sketch, read(sketch, "utf8").replace(before, after));
      }
    }
  });
});

describe("the README", () => {
  const { run } = workFolder();

  it("has the example that the demo shows", () => {
    const { demo } = JSON.parse(textOf("package.json")).scripts;
    const shown = blocksOf("README.md")
      .find(({ kind }) => kind === "console")
      .text.replace(/.*\n/, "");
    const printed = run("sh", ["-c", demo.replace("pnpm ready && ", "")], { cwd: root });
    expect(printed).toMatch(patternOf(`${shown}...\nThe traffic is good\n...`));
  });

  it("has the pictures of that example", () => {
    const capture = join(root, "examples/captures/blank_nokia.sr");
    for (const [command, picture] of [
      ["replay", "before"],
      ["fix", "after"],
    ])
      expect(
        run(process.execPath, [cli, command, capture, "--expect", join(root, `docs/images/${picture}.png`)]),
      ).toContain("the same as");
  });
});

it("has no broken link in the docs", () => {
  const inFolder = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  const readmes = ["packages", "tools", "examples"].flatMap(inFolder).map((folder) => `${folder}/README.md`);
  const pages = ["README.md", ...inFolder("docs"), ...inFolder("docs/chips"), ...readmes].filter(
    (page) => page.endsWith(".md") && existsSync(join(root, page)),
  );
  const anchorsOf = (page) =>
    (textOf(page).match(/^#+ .*/gm) ?? []).map((line) =>
      line
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
