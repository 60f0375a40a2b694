import type { InputPlace } from "@lcdkit/core";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, visit } from "yaml";
import type { Problem } from "./problems.js";

/** Restores the text of text keys, and finds what turning the document into data would hide. */
export function tidy(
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

/** Where the key or list item at a path starts, or the nearest one above it. */
export function offsetOf(document: Document, path: readonly PropertyKey[]): number {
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
