import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import type { Source, SourceLine } from "@lcdkit/core";
import { printable } from "./printable.js";
import { columns, style } from "./style.js";

const LARGEST_SOURCE_FILE = 4 * 2 ** 20;
const LONGEST_LINE = 100;
/** The spaces before the place and after it. */
const INDENTS = 6;
const CALLERS_SHOWN = 5;

/** The user's own line and those that called it, each with its text where the file is at hand. */
export function formatSource(source: Source): string[] {
  const { bold, dim } = style();
  return [source, ...source.callers.slice(0, CALLERS_SHOWN)].map((at, depth) => {
    const place = printable(`${depth === 0 ? "at" : "called from"} ${basename(at.file)}:${at.line}`);
    const room = Math.min(LONGEST_LINE, (columns() ?? Number.POSITIVE_INFINITY) - place.length - INDENTS);
    const whole = printable(textOf(at));
    const text = whole.length > room ? `${whole.slice(0, Math.max(0, room - 3))}...` : whole;
    return `${dim(place)}${text ? `  ${depth === 0 ? bold(text) : text}` : ""}`;
  });
}

/** `clock.ino:12 < 31`: a line and its callers, with a file named only where it changes. */
export function formatCallChain(source: Source): string {
  const chain = [source, ...source.callers];
  const parts = chain.map(({ file, line }, index) =>
    file === chain[index - 1]?.file ? line : `${basename(file)}:${line}`,
  );
  return printable(parts.join(" < "));
}

/** The name comes from debug information, so nothing but a source file is read. */
function textOf({ file, line }: SourceLine): string {
  try {
    const stats = statSync(file);
    if (!/\.(ino|pde|[ch](pp)?|cc)$/i.test(file) || !stats.isFile() || stats.size > LARGEST_SOURCE_FILE)
      return "";
    const text = readFileSync(file, "utf8").split(/\r\n?|\n/)[line - 1] ?? "";
    return text.replace(/\s+/g, " ").trim();
  } catch {
    // The firmware was built on another computer.
    return "";
  }
}
