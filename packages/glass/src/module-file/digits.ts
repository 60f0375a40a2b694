import type { SegmentAddress } from "@lcdkit/core/segments";
import type { Fault, ModulePath } from "../fault.js";
import type { GlassDigit } from "../segments/glass.js";
import { wireDigit } from "../segments/wiring.js";
import type { DigitGroup } from "./schema.js";

/** A digit, and the place in the file's list of the entry that made it. */
export interface ListedDigit {
  readonly digit: GlassDigit;
  readonly entry: number;
}

const MAX_DIGITS = 200;

/** Repeats each entry of a file's `digits` as often as it says. */
export function expandDigits(groups: readonly DigitGroup[]): ListedDigit[] {
  return groups.flatMap((group, entry) => {
    const { style, wiring = [], segment = 0, x, y, height } = group;
    const wired = Object.entries({ ...wireDigit(wiring, segment), ...group.strokes });
    const outputs = wired.map(([, address]) => address.segment);
    const tableWidth = Math.max(0, ...wiring.map((row) => row.length));
    const step = group.step ?? (tableWidth || Math.max(...outputs) - Math.min(...outputs) + 1);
    return Array.from({ length: group.count }, (_, index) => {
      const shifted = wired.map(([stroke, address]): [string, SegmentAddress] => [
        stroke,
        { segment: address.segment + index * step, backplane: address.backplane },
      ]);
      return {
        digit: { style, strokes: Object.fromEntries(shifted), ...(index === 0 && { x, y, height }) },
        entry,
      };
    });
  });
}

/** Where an entry names a stroke. */
export function pathOfStroke({ wiring = [], strokes }: DigitGroup, stroke: unknown): ModulePath {
  if (strokes) return ["strokes", String(stroke)];
  const row = wiring.findIndex((names) => names.some((name) => name === stroke));
  const names: readonly unknown[] = wiring[row] ?? [];
  return ["wiring", row, names.indexOf(stroke)];
}

/** Faults that no longer show once the entries are digits. Their paths are those of the file. */
export function* groupFaults(groups: readonly DigitGroup[]): Generator<Fault> {
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  if (total > MAX_DIGITS) {
    const message = `There are ${total} digits, and the limit is ${MAX_DIGITS}.`;
    yield { rule: "size", message, path: ["segments", "digits"] };
  }
  for (const [entry, group] of groups.entries()) {
    const at = ["segments", "digits", entry];
    const named = [...(group.wiring?.flat() ?? []), ...Object.keys(group.strokes ?? {})];
    if (group.wiring && group.strokes) {
      yield { rule: "bad-value", message: 'A digit has "wiring" or "strokes", not both.', path: at };
    } else if (named.every((stroke) => stroke === "x")) {
      yield {
        rule: "missing-key",
        message: 'A digit needs a stroke, in "wiring" or in "strokes".',
        path: at,
      };
    } else if (group.strokes && group.segment !== undefined) {
      const message = '"segment" goes with "wiring"; "strokes" name their own outputs.';
      yield { rule: "no-effect", message, path: [...at, "segment"] };
    }
    const seen = new Map<string, ModulePath>();
    for (const [row, names] of (group.wiring ?? []).entries()) {
      for (const [column, stroke] of names.entries()) {
        const [path, other] = [[...at, "wiring", row, column], seen.get(stroke)];
        if (other) yield { rule: "duplicate-name", message: `Stroke ${stroke} is wired twice.`, path, other };
        else if (stroke !== "x") seen.set(stroke, path);
      }
    }
  }
}
