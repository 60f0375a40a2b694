import {
  type Otp as Cells,
  createOtp as createCells,
  otpValues,
  programOtp,
  refreshOtp,
  sequence,
} from "@lcdkit/core/model";
import { otpColumns, otpLayout } from "../generated/constants.js";

/** The fields of the OTP, as codes. */
export type OtpValues = Record<(typeof otpLayout)[number]["name"], number>;

/** The matrix of section 15.4. A 1 in a cell or in the shift register inverts that bit's default. */
export interface Otp extends Cells {
  /** What the shift register stands for, which is what the rest of the chip sees. */
  values: OtpValues;
  /** The programming pulse that is under way, with its start in seconds. */
  pulse: { row: number; start: number } | null;
  /** A row has been programmed from what the shift register now holds. */
  pulsed: boolean;
}

/** For each bit of the layout, its place and its value on a blank part. */
interface Matrix {
  readonly places: readonly { readonly column: number; readonly row: number }[];
  readonly defaults: Uint8Array;
}

let known: Matrix | undefined;

export function createOtp(programmed?: Readonly<Record<string, number>>): Otp {
  const cells = againstDefaults(createCells(otpLayout, programmed).cells);
  return { cells, shift: cells.slice(), shifted: 0, values: valuesOf(cells), pulse: null, pulsed: false };
}

export function refresh(otp: Otp): void {
  // Only shifting makes the register differ from the cells.
  if (otp.shifted === 0) return;
  refreshOtp(otp);
  otp.values = valuesOf(otp.shift);
}

/** The byte enters column 0, and pushes the columns along. */
export function shiftIn(otp: Otp, byte: number): void {
  const columns = [byte, ...columnsOf(otp.shift)];
  otp.shift.set(matrix().places.map(({ column, row }) => ((columns[column] ?? 0) >> row) & 1));
  otp.shifted++;
  otp.values = valuesOf(otp.shift);
}

/** Whether programming would burn what the host did not send: nothing, or old bits pushed into other fields. */
export function isUnfilled(otp: Otp): boolean {
  return otp.shifted === 0 || columnsOf(otp.shift).slice(otp.shifted).some(Boolean);
}

/** Programs one row, and gives how many of its cells had been programmed before. */
export function programRow(otp: Otp, row: number): number {
  return matrix().places.reduce(
    (again, place, at) => again + (place.row === row ? programOtp(otp, at, at + 1).again : 0),
    0,
  );
}

/** The rows that have a 1 in the shift register, but not yet in its cell. */
export function rowsLeft({ shift, cells }: Otp): number[] {
  const rows = matrix().places.flatMap(({ row }, at) => (shift[at] && !cells[at] ? row : []));
  return [...new Set(rows)].sort();
}

export function programmedValues(otp: Otp): OtpValues {
  return valuesOf(otp.cells);
}

export function isSealed(otp: Otp): boolean {
  return programmedValues(otp).seal === 1;
}

function matrix(): Matrix {
  known ??= {
    places: otpColumns
      .flatMap((rows, column) => sequence(0, rows - 1).map((row) => ({ column, row })))
      .reverse(),
    defaults: createCells(otpLayout).cells,
  };
  return known;
}

function columnsOf(bits: Uint8Array): number[] {
  const columns = otpColumns.map(() => 0);
  for (const [at, { column, row }] of matrix().places.entries()) {
    columns[column] = (columns[column] ?? 0) | ((bits[at] ?? 0) << row);
  }
  return columns;
}

function againstDefaults(bits: Uint8Array): Uint8Array {
  return matrix().defaults.map((initial, at) => initial ^ (bits[at] ?? 0));
}

function valuesOf(bits: Uint8Array): OtpValues {
  return otpValues(otpLayout, againstDefaults(bits));
}
