import type { Run } from "../run/run.js";
import { fieldOf, isWrite, type Sent, serves } from "../run/sent.js";

/** A byte of a monochrome chip is a column of this many pixels. */
export const ROWS_IN_A_PAGE = 8;

/** The columns or rows of a window, and the command that set them, if one did. */
export interface Extent {
  readonly start: number;
  readonly size: number;
  readonly setBy?: Sent;
}

/** A run of pixel data on a colour chip, with the window that it went into. */
export interface WindowWrite {
  readonly sent: Sent;
  readonly columns: Extent;
  readonly rows: Extent;
  /** The pixel format in force, by its name in the spec. */
  readonly format: string;
  /** A command after the last reset set that format. */
  readonly isFormatSet: boolean;
}

/** Formats are named by their bits. Two 12-bit pixels share three bytes, and other formats fill whole bytes. */
export function bytesForPixels(format: string, pixels: number): number {
  const bits = Number.parseInt(format, 10);
  return bits === 12 ? Math.ceil(pixels * 1.5) : pixels * Math.ceil(bits / 8);
}

const writesOfRun = new WeakMap<Run, { count: number; writes: WindowWrite[] }>();

/** Empty for a chip that has no choice of pixel formats. A write that the end of the tape may have cut is left out. */
export function windowWrites(run: Run): readonly WindowWrite[] {
  const known = writesOfRun.get(run);
  if (known?.count === run.commands.length) return known.writes;
  const writes = findWrites(run);
  writesOfRun.set(run, { count: run.commands.length, writes });
  return writes;
}

function findWrites(run: Run): WindowWrite[] {
  const { commands, geometry } = run.bench.spec;
  const field = commands.find((definition) => serves({ definition }, "pixel-format"))?.fields?.[0];
  if (!field?.register || run.commands.length === 0) return [];
  const resetFormat = String(run.chipAtStart().state()[field.register]);
  let columns: Extent = { start: 0, size: geometry.ramWidth };
  let rows: Extent = { start: 0, size: geometry.ramHeight };
  let formatSetter: Sent | undefined;
  const extentOf = (sent: Sent): Extent => {
    const start = fieldOf(sent, "start");
    return { start, size: fieldOf(sent, "end") - start + 1, setBy: sent };
  };
  const writes: WindowWrite[] = [];
  for (const sent of run.tape.isCut ? run.commands.slice(0, -1) : run.commands) {
    if (sent.followsResetPulse) formatSetter = undefined;
    if (sent.definition?.resets && !sent.definition.keeps?.includes(field.register)) formatSetter = undefined;
    if (serves(sent, "column-address")) columns = extentOf(sent);
    else if (serves(sent, "row-address")) rows = extentOf(sent);
    else if (serves(sent, "pixel-format")) formatSetter = sent;
    else if (isWrite(sent)) {
      const format = formatSetter ? String(Reflect.get(formatSetter.command, field.name)) : resetFormat;
      writes.push({ sent, columns, rows, format, isFormatSet: formatSetter !== undefined });
    }
  }
  return writes;
}
