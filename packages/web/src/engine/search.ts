import { type ChipSpec, hexBytes } from "@lcdkit/core";
import { describeEntry, isDrawing, type ListingEntry } from "@lcdkit/replay";
import type { RowFilter } from "./messages.js";

/** Whether an entry passes a filter. Every word must occur in its name, mnemonic, bytes or fields. */
export function matcherOf({ text, kind }: RowFilter, spec: ChipSpec): (entry: ListingEntry) => boolean {
  const words = text
    .toLowerCase()
    .split(/[\s,]+/)
    .map((word) => word.replace(/^0x([\da-f]{2})$|^([\da-f]{2})h$/, "$1$2"));
  return (entry) => {
    const { name, mnemonic = "", bytes, data } = entry;
    if (kind === "settings" && (isDrawing(entry, spec) || name === "wait")) return false;
    const byteList = hexBytes(bytes).toLowerCase().split(" ");
    const all = `${name} ${mnemonic} ${data || name === "wait" ? "" : describeEntry(entry)}`.toLowerCase();
    // Two hex digits mean a byte, and would be found by chance in many names.
    return words.every((word) => (/^[\da-f]{2}$/.test(word) ? byteList.includes(word) : all.includes(word)));
  };
}
