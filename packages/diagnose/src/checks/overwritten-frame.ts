import type { CommandDefinition, Rectangle } from "@lcdkit/core";
import { inPlaceOf } from "../candidates/placements.js";
import type { Candidate } from "../edits/change.js";
import { choicesOf } from "../edits/steps.js";
import { findingAt, isProblem } from "../findings.js";
import type { Run } from "../run/run.js";
import { fieldOf, isWrite, type Sent, serves } from "../run/sent.js";
import type { Check } from "./index.js";
import { bytesForPixels, ROWS_IN_A_PAGE, windowWrites } from "./windows.js";

// The host sends as many bytes as the panel has room for, and yet most of the panel stays unwritten.
// So the frame has overwritten itself: its window is too small, or the address steps in the wrong direction.

/** The first write of a frame that comes in one run, or as one run for each page. */
function startOfFrame(run: Run, { width, height }: Rectangle): Sent | undefined {
  const { kind } = run.bench.spec.geometry;
  if (kind !== "monochrome")
    return windowWrites(run).find(
      ({ sent, format }) => sent.dataLength === bytesForPixels(format, width * height),
    )?.sent;
  const pageCount = Math.ceil(height / ROWS_IN_A_PAGE);
  const pages = new Map<string, Sent>();
  let page = "";
  for (const sent of run.commands) {
    if (serves(sent, "row-address")) page = sent.bytes.join();
    else if (isWrite(sent) && sent.dataLength === width * pageCount) return sent;
    else if (isWrite(sent) && sent.dataLength === width && !pages.has(page)) pages.set(page, sent);
  }
  return pages.size === pageCount ? pages.values().next().value : undefined;
}

/** An icon row or an edge may stay unwritten under a driver that works. */
function isMostlyUnwritten({ chip }: Run, { x, y, width, height }: Rectangle): boolean {
  const known = chip.knownPixels?.() ?? [];
  let unwritten = 0;
  for (let row = y; row < y + height; row++)
    for (let column = x; column < x + width; column++)
      if (known[row * chip.spec.geometry.width + column] === 0) unwritten++;
  return 2 * unwritten > width * height;
}

/** The host's window commands, each with the panel's own edges. */
function wholeWindow(run: Run, windows: readonly Sent[], { x, y, width, height }: Rectangle): Candidate {
  const step = run.bench.spec.geometry.kind === "monochrome" ? ROWS_IN_A_PAGE : 1;
  const changes = windows.flatMap((sent) => {
    const [start, size] = serves(sent, "column-address") ? [x, width] : [y / step, Math.ceil(height / step)];
    const [first, last] = sent.definition?.fields ?? [];
    const end = start + size - 1;
    if (!first || !last || (fieldOf(sent, first.name) === start && fieldOf(sent, last.name) === end))
      return [];
    const wanted = { name: sent.command.name, [first.name]: start, [last.name]: end };
    return inPlaceOf(run, sent, [wanted])?.changes ?? [];
  });
  return { changes };
}

/** The host's command with each other value of its flags and choices. */
function* otherDirections(
  run: Run,
  sent: Sent,
  { name, fields = [] }: CommandDefinition,
): Generator<Candidate | undefined> {
  for (const field of fields)
    for (const value of choicesOf(field))
      if (value !== Reflect.get(sent.command, field.name))
        yield inPlaceOf(run, sent, [{ name, [field.name]: value }]);
}

export const overwrittenFrame: Check = (run, known) => {
  if (!known.some(({ code }) => code === "unwritten-ram") || known.some(isProblem)) return undefined;
  const { spec, module } = run.bench;
  const panel = module.window ?? { x: 0, y: 0, width: spec.geometry.width, height: spec.geometry.height };
  const frame = startOfFrame(run, panel);
  if (!frame || !isMostlyUnwritten(run, panel)) return undefined;
  const earlier = run.commands.filter(({ index }) => index < frame.index);
  const windows = (["column-address", "row-address"] as const).flatMap(
    (axis) => earlier.findLast((sent) => serves(sent, axis) && serves(sent, "address-limit")) ?? [],
  );
  const direction = earlier.findLast((sent) => serves(sent, "write-direction"));
  const finding = findingAt(
    frame,
    "frame-offset",
    `The host sends a whole frame of ${panel.width} x ${panel.height} pixels, but it lands on only a small part of the panel. The rest is never written.`,
    windows.length > 0
      ? "The window must cover the panel. Its end is its last pixel, which is start + size - 1."
      : "Check where each run of pixel data starts, and in which direction the address steps.",
  );
  function* candidates(): Generator<Candidate | undefined> {
    if (windows.length > 0) yield wholeWindow(run, windows, panel);
    if (direction?.definition) yield* otherDirections(run, direction, direction.definition);
  }
  return { finding, candidates };
};
