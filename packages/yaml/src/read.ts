import { decodeText, type InputPlace } from "@lcdkit/core";
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
} from "yaml";
import type { z } from "zod";
import { type Problem, ProblemsError } from "./problems.js";
import { describeIssue } from "./schema-issues.js";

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

const MAX_BYTES = 1024 * 1024;

/** Reads YAML, however it was saved. Throws a `ProblemsError` only if it is not YAML at all. */
export function readYaml<Value>(
  content: Uint8Array | string,
  file: string,
  schema: z.ZodType<Value>,
  { textKeys = [] }: ReadOptions = {},
): YamlFile<Value> {
  const refuse = (rule: string, message: string, line = 1): never => {
    throw new ProblemsError([{ rule, message, place: { file, line, column: 1 } }]);
  };
  if (content.length > MAX_BYTES) refuse("size", "The file is larger than the limit of 1 MiB.");
  const text = (typeof content === "string" ? content.replace(/^\uFEFF/, "") : decodeText(content)).replace(
    /\r\n?/g,
    "\n",
  );
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false });
  const placeAt = (offset: number): InputPlace => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  if (document.errors.length > 0) {
    throw new ProblemsError(
      document.errors.map(({ message, pos }) => ({
        rule: "yaml",
        message: `${message}.`,
        place: placeAt(pos[0]),
      })),
    );
  }

  const problems = tidy(document, textKeys, placeAt);
  let raw: unknown;
  try {
    raw = document.toJS();
  } catch (error) {
    refuse("yaml", `${(error as Error).message}.`);
  }
  const placeOf = (path: Path): InputPlace => placeAt(offsetOf(document, path));
  const result = schema.safeParse(raw, { reportInput: true });
  for (const { path, ...problem } of result.error?.issues.flatMap(describeIssue) ?? []) {
    problems.push({ ...problem, place: placeOf(path) });
  }
  return { value: result.data, raw, problems, placeOf };
}

/** Restores the text of text keys, and finds what turning the document into data would hide. */
function tidy(
  document: Document,
  textKeys: readonly string[],
  placeAt: (offset: number) => InputPlace,
): Problem[] {
  const problems: Problem[] = [];
  const placeOfNode = (node: unknown): InputPlace => placeAt((isNode(node) && node.range?.[0]) || 0);
  visit(document, {
    Map(_, map) {
      const seen = new Map<string, unknown>();
      for (const { key, value } of map.items) {
        const name = String(key);
        if (seen.has(name)) {
          const other = { message: "The first is here.", place: placeOfNode(seen.get(name)) };
          problems.push({
            rule: "duplicate-name",
            message: `"${name}" stands twice.`,
            place: placeOfNode(key),
            other,
          });
        } else seen.set(name, key);
        if (!textKeys.includes(name)) continue;
        for (const item of isSeq(value) ? value.items : [value]) {
          if (isScalar(item) && item.value !== null) item.value = item.source ?? item.value;
        }
      }
    },
    Scalar(_, scalar) {
      if (typeof scalar.value !== "string" || !scalar.value.includes("\uFFFD")) return;
      const message = "This text is neither UTF-8 nor UTF-16; save the file as UTF-8.";
      problems.push({ rule: "encoding", message, place: placeOfNode(scalar) });
    },
  });
  return problems;
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.findLast(({ key }) => String(key) === String(step)) : undefined;
    const marker = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}
