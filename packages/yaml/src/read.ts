import type { InputPlace } from "@lcdkit/core";
import type { z } from "zod";
import { parseSource } from "./parse.js";
import type { Problem } from "./problems.js";
import { describeIssue, rewordIssue } from "./schema-issues.js";
import { offsetOf, tidy } from "./tree.js";

export type Path = readonly PropertyKey[];

export interface YamlFile<Value> {
  /** Left out if the schema refused the file. */
  readonly value?: Value;
  /** The data before the schema saw it, for rules that can still check a part. */
  readonly raw: unknown;
  readonly problems: readonly Problem[];
  /** The place of the key or list item at a path, or of the nearest one above it. */
  placeOf(path: Path): InputPlace;
}

export interface ReadOptions {
  /** Keys whose values are text, however much they look like numbers: section 6.10 is not 6.1. */
  readonly textKeys?: readonly string[];
}

/** Reads YAML, however it was saved. Throws a `ProblemsError` only if it is not YAML at all. */
export function readYaml<Value>(
  content: Uint8Array | string,
  file: string,
  schema: z.ZodType<Value>,
  { textKeys = [] }: ReadOptions = {},
): YamlFile<Value> {
  const { text, document, placeAt, toData } = parseSource(content, file);
  const problems = tidy(document, textKeys, placeAt);
  const raw = toData();
  const result = schema.safeParse(raw, { reportInput: true, error: rewordIssue });
  for (const { rule, message, path } of result.error?.issues.flatMap(describeIssue) ?? []) {
    const offset = offsetOf(document, path);
    const commentedOut = rule === "bad-value" && /^[\w-]+: +#\w/.test(text.slice(offset, offset + 80));
    const hint = commentedOut ? " A # starts a comment; put the value in quotes." : "";
    problems.push({ rule, message: message + hint, place: placeAt(offset) });
  }
  return { value: result.data, raw, problems, placeOf: (path) => placeAt(offsetOf(document, path)) };
}
