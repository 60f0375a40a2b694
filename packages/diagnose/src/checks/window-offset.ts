import { countOf, type Finding } from "@lcdkit/core";
import type { Candidate, Change } from "../edits/change.js";
import { findingAt } from "../findings.js";
import { byteText, listOf, titleOf } from "../wording.js";
import type { Check } from "./index.js";
import { bytesForPixels, type Extent, windowWrites } from "./windows.js";

// Windows of a colour chip that are the wrong size, or in the wrong place.

function shift(
  { setBy }: Extent,
  by: Readonly<Record<string, number>>,
  words: (title: string) => string,
): Change[] {
  if (!setBy?.definition) return [];
  const edit = { action: "shift", command: setBy.definition.name, by, at: setBy.at } as const;
  return [{ edit, words: words(titleOf(setBy.definition)) }];
}

/** Smaller windows are left partly filled for many reasons. */
const SMALLEST_SIDE = 8;

export const windowOneTooLarge: Check = (run) => {
  const write = windowWrites(run).find(
    ({ sent, columns, rows, format }) =>
      Math.min(columns.size, rows.size) > SMALLEST_SIDE &&
      sent.dataLength === bytesForPixels(format, (columns.size - 1) * (rows.size - 1)) &&
      !isOneColour(sent.pieces, bytesForPixels(format, 2)),
  );
  if (!write) return undefined;
  const { sent, columns, rows } = write;
  const lastOf = ({ start, size }: Extent): number => start + size - 2;
  const finding = findingAt(
    columns.setBy ?? sent,
    "frame-offset",
    `The host sends ${columns.size - 1} x ${rows.size - 1} pixels into a window of ${columns.size} x ${rows.size}, so each row starts one pixel further to the left and the picture is slanted.`,
    `The end of a window is its last pixel: start + size - 1. Here the last column is ${lastOf(columns)}, and the last row ${lastOf(rows)}.`,
  );
  const changes = [columns, rows].flatMap((extent) =>
    shift(
      extent,
      { end: -1 },
      (title) =>
        `In every ${title}, send an end that is 1 lower: ${lastOf(extent)} (${byteText(lastOf(extent))}) here.`,
    ),
  );
  return { finding, candidates: () => [{ changes }] };
};

function isOneColour(pieces: readonly Uint8Array[], period: number): boolean {
  const first: number[] = [];
  let index = 0;
  return pieces.every((piece) =>
    piece.every((byte) => {
      if (first.length < period) first.push(byte);
      return byte === first[index++ % period];
    }),
  );
}

/** A frame of just the panel's size, which still leaves some of the panel unwritten, does not lie on it. */
export const windowBesidePanel: Check = (run, known) => {
  const { window } = run.bench.module;
  if (!window || !known.some(({ code }) => code === "unwritten-ram" || code === "out-of-range"))
    return undefined;
  const { ramWidth, ramHeight } = run.bench.spec.geometry;
  // A mirrored axis counts from the other edge of the RAM.
  const across = { size: window.width, starts: [window.x, ramWidth - window.x - window.width] };
  const down = { size: window.height, starts: [window.y, ramHeight - window.y - window.height] };
  for (const { sent, columns, rows, format } of windowWrites(run)) {
    if (sent.dataLength < bytesForPixels(format, window.width * window.height)) continue;
    const [x, y] = columns.size === across.size ? [across, down] : [down, across];
    if (columns.size !== x.size || rows.size !== y.size) continue;
    if (x.starts.includes(columns.start) && y.starts.includes(rows.start)) return undefined;
    const finding: Finding = findingAt(
      columns.setBy ?? sent,
      "frame-offset",
      `A frame of ${columns.size} x ${rows.size} pixels is written from column ${columns.start}, row ${rows.start}. The panel of the module ${run.bench.module.name} starts at column ${x.starts[0]}, row ${y.starts[0]}, so the picture is shifted and its edges are wrong.`,
      'Set the column and row offset of this module in the driver. Some libraries call it the "tab" colour.',
    );
    const moves = [...new Set(x.starts)].flatMap((column) =>
      [...new Set(y.starts)].map((row) => move([columns, column - columns.start], [rows, row - rows.start])),
    );
    return { finding, candidates: () => moves };
  }
  return undefined;
};

function move(...axes: readonly (readonly [extent: Extent, by: number])[]): Candidate {
  const units = ["column", "row"];
  const moved = axes.flatMap(([, by], axis) => (by === 0 ? [] : countOf(Math.abs(by), units[axis] ?? "")));
  return {
    changes: axes.flatMap(([extent, by]) =>
      by === 0
        ? []
        : shift(extent, { start: by, end: by }, (title) =>
            by > 0
              ? `Add ${by} to both values of every ${title}.`
              : `Subtract ${-by} from both values of every ${title}.`,
          ),
    ),
    note: `This moves the whole picture by ${listOf(moved)}.`,
  };
}
