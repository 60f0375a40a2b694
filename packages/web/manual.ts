import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { Marked } from "marked";
import type { Plugin } from "vite";

const root = join(import.meta.dirname, "../..");

const style = `:root { color-scheme: light dark; font: 1rem / 1.55 system-ui, sans-serif; }
body { max-width: 58rem; margin: 0 auto; padding: 1rem; overflow-wrap: break-word; }
img { max-width: 100%; }
pre, table { display: block; overflow-x: auto; }
pre { padding: 0.8rem; border-radius: 6px; background: #8882; font-size: 0.875rem; line-height: 1.25; }
table { border-collapse: collapse; }
td, th { padding: 0.3rem 0.7rem; border: 1px solid #8885; text-align: left; vertical-align: top; }
nav a { margin-right: 1rem; }
`;

const htmlName = (path: string): string =>
  path.replace("README.md", "index.md").replace(/\.md(?=#|$)/, ".html");

function pageOf(path: string, files: readonly string[]): string {
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        const id = text
          .toLowerCase()
          .replace(/[^\w\s-]/g, "")
          .replace(/\s/g, "-");
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      // The source files that the docs point at are not served, so their names stay plain text.
      link({ href, tokens }) {
        const [file = ""] = href.split("#");
        const text = this.parser.parseInline(tokens);
        if (/^https?:/.test(href)) return false;
        return file === "" || files.includes(posix.join(posix.dirname(path), file))
          ? `<a href="${htmlName(href)}">${text}</a>`
          : text;
      },
    },
  });
  const top = "../".repeat(path.split("/").length - 1);
  return `<!doctype html>
<html lang="en-GB"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>lcdkit manual</title><link rel="icon" href="${top}../icon.svg"><link rel="stylesheet" href="${top}manual.css">
<nav><a href="${top}index.html">lcdkit manual</a><a href="${top}docs/glossary.html">Glossary</a></nav>
${marked.parse(readFileSync(join(root, path), "utf8"))}</html>`;
}

/** Builds the README and the docs into `help/`, so that the Help link works with no network. */
export const manual: Plugin = {
  name: "manual",
  apply: "build",
  generateBundle() {
    const docs = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" });
    const files = [
      "README.md",
      ...docs.filter((name) => name.includes(".")).map((name) => `docs/${name.replaceAll(sep, "/")}`),
    ];
    this.emitFile({ type: "asset", fileName: "help/manual.css", source: style });
    for (const path of files) {
      const source = path.endsWith(".md") ? pageOf(path, files) : readFileSync(join(root, path));
      this.emitFile({ type: "asset", fileName: `help/${htmlName(path)}`, source });
    }
  },
};
