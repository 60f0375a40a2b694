import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.fixture.js";

export const textOf = (page) => readFileSync(join(root, page), "utf8");

/** The fenced blocks of a Markdown page. */
export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, kind, text]) => ({ kind, text }));
