import { codeOf, describeAllowed, isAllowed, valueOfCode } from "../codec/values.js";
import type { ValueType } from "../spec.js";

/** The hint for an OTP command that had no effect. It must not say how to make it work: programming cannot be undone. */
export const moduleMakersOnly =
  "Leave the command out. It is only for module makers, who must follow the sequence in the datasheet exactly.";

/** A value in the OTP. A layout lists them in the order in which they are shifted in, each from its top bit. */
export interface OtpField extends ValueType {
  readonly name: string;
  /** What a chip holds as it leaves the factory; 0 if left out. */
  readonly initial?: number;
}

/** One-time programmable cells. The chip sees them only through the shift register. */
export interface Otp {
  readonly cells: Uint8Array;
  readonly shift: Uint8Array;
  /** Bits shifted in since the register was last loaded or cleared. */
  shifted: number;
}

/** An OTP with its shift register clear. A bad name or value in `programmed` throws a `RangeError`. */
export function createOtp(
  layout: readonly OtpField[],
  programmed: Readonly<Record<string, number>> = {},
): Otp {
  const names = layout.map(({ name }) => name);
  for (const name of Object.keys(programmed)) {
    if (!names.includes(name))
      throw new RangeError(`The OTP has no field "${name}"; there are: ${names.join(", ")}.`);
  }
  const bits = layout.flatMap((field) => {
    const value = programmed[field.name] ?? field.initial ?? 0;
    if (!isAllowed(field, value))
      throw new RangeError(`OTP field ${field.name} must be ${describeAllowed(field)}, not ${value}.`);
    return Array.from(
      { length: field.bits },
      (_, bit) => (codeOf(field, value) >> (field.bits - 1 - bit)) & 1,
    );
  });
  return { cells: Uint8Array.from(bits), shift: new Uint8Array(bits.length), shifted: 0 };
}

export function clearShiftRegister(otp: Otp): void {
  otp.shift.fill(0);
  otp.shifted = 0;
}

/** Loads the shift register from the cells. */
export function refreshOtp(otp: Otp): void {
  otp.shift.set(otp.cells);
  otp.shifted = 0;
}

export function shiftIntoOtp(otp: Otp, bit: number): void {
  otp.shift.copyWithin(0, 1);
  otp.shift[otp.shift.length - 1] = bit;
  otp.shifted++;
}

/** Burns the cells from `start` to `end` whose shift register bit is 1. Gives how many, and how many of those were already burnt. */
export function programOtp(
  otp: Otp,
  start: number = 0,
  end: number = otp.cells.length,
): { burnt: number; again: number } {
  let [burnt, again] = [0, 0];
  for (let cell = start; cell < end; cell++) {
    if (!otp.shift[cell]) continue;
    burnt++;
    again += otp.cells[cell] ?? 0;
    otp.cells[cell] = 1;
  }
  return { burnt, again };
}

/** The fields that some bits hold: those of the shift register, or of the cells. */
export function otpValues<const Field extends OtpField>(
  layout: readonly Field[],
  bits: Uint8Array,
): Record<Field["name"], number> {
  let next = 0;
  const entries = layout.map((field) => {
    const code = bits.subarray(next, next + field.bits).reduce((sum, bit) => sum * 2 + bit, 0);
    next += field.bits;
    return [field.name, Number(valueOfCode(field, code))];
  });
  return Object.fromEntries(entries);
}
