export interface NamedLevel {
  readonly name: string;
  readonly volts: number;
}

/** The voltage above VSS on every output, in each of the equal time slots of one whole period. */
export interface Drive {
  readonly vlcd: number;
  readonly frameRate: number;
  /** Frames in the period: the whole grey-scale cycle, in both polarities. */
  readonly frames: number;
  readonly slotsPerFrame: number;
  /** The numbers of row and column outputs. */
  readonly rows: number;
  readonly columns: number;
  /** The voltages that outputs can take, highest first. */
  readonly levels: readonly NamedLevel[];
  /** The number of drive levels of a pixel; the last is fully on. */
  readonly greyLevels: number;
  /** The row outputs that are selected at some time. */
  readonly selectedRows: readonly number[];
  row(row: number): Float64Array;
  column(column: number): Float64Array;
  /** A row output that is never selected. */
  restingRow(): Float64Array;
  /** A column output whose pixels are all at one level. */
  uniformColumn(level: number): Float64Array;
}

export interface Slot {
  /** Seconds. */
  readonly duration: number;
  readonly row: number;
  readonly column: number;
}

/** One row output and one column output. `rms` and `dc` are those of row - column. */
export interface Waveform {
  readonly vlcd: number;
  readonly frameRate: number;
  readonly rms: number;
  readonly dc: number;
  readonly slots: readonly Slot[];
}

function measure(row: Float64Array, column: Float64Array): { rms: number; dc: number } {
  let [sum, squares] = [0, 0];
  row.forEach((volts, slot) => {
    const across = volts - (column[slot] ?? 0);
    sum += across;
    squares += across * across;
  });
  // Rounding errors in a long sum are no DC.
  return { rms: Math.sqrt(squares / row.length), dc: Math.round((sum / row.length) * 1e9) / 1e9 + 0 };
}

export function waveformOf(drive: Drive, row: number, column: number): Waveform {
  for (const [name, output, count] of [
    ["row", row, drive.rows],
    ["column", column, drive.columns],
  ] as const) {
    if (Number.isInteger(output) && output >= 0 && output < count) continue;
    throw new RangeError(`${name} must be a whole number from 0 to ${count - 1}, not ${output}.`);
  }
  const [rowVolts, columnVolts] = [drive.row(row), drive.column(column)];
  const duration = 1 / (drive.frameRate * drive.slotsPerFrame);
  const slots = Array.from(rowVolts, (volts, slot) => ({
    duration,
    row: volts,
    column: columnVolts[slot] ?? 0,
  }));
  return { vlcd: drive.vlcd, frameRate: drive.frameRate, ...measure(rowVolts, columnVolts), slots };
}

/** The RMS voltage across a driven pixel at one level: 0 is off, `greyLevels - 1` fully on. */
export function levelRms(drive: Drive, level: number): number {
  return measure(drive.row(drive.selectedRows[0] ?? 0), drive.uniformColumn(level)).rms;
}
