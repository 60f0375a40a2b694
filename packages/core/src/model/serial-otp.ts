import type { OtpContents } from "../chip.js";
import { countOf, formatSeconds } from "../format.js";
import type { Span } from "../spec.js";
import { hasLasted, hasOutlasted } from "./clock.js";
import type { Report } from "./finding-log.js";
import {
  clearShiftRegister,
  createOtp,
  moduleMakersOnly,
  type Otp,
  type OtpField,
  otpValues,
  programOtp,
  refreshOtp,
  shiftIntoOtp,
} from "./otp.js";

// A calibration mode in which each command byte shifts one bit into the OTP. The chip keeps the
// mode itself in a register. Every `now` is the model's time, in seconds.

/** What a chip's datasheet says about its calibration mode. The last bit of its OTP is the seal. */
export interface SerialOtpFacts {
  /** Milliseconds that a refresh may take. */
  readonly refreshTime: number;
  /** Milliseconds of the shortest programming pulse. */
  readonly pulseTime: number;
  /** Milliseconds of the longest programming pulse. */
  readonly longestPulse?: number;
  /** The temperatures at which the OTP may be programmed. */
  readonly temperatures?: Span;
  /** @deprecated No hint says how to enter calibration mode. */
  readonly refreshTraffic?: string;
  readonly section: string;
  /**
   * Given by a chip whose traffic announces programming. On any other, a word that is followed at
   * once by another is no fault, because the host may shift in any number of words.
   */
  readonly shortPulseReport?: (seconds: number) => Report;
}

export interface SerialOtp extends Otp {
  /** When the first refresh since reset began. */
  refreshedAt: number | null;
  /** Since when a whole word has stood ready for the programming voltage. */
  armedAt: number | null;
}

/** One byte of calibration mode, and the state in which it finds the chip. */
export interface CalibrationStep {
  readonly bit: number;
  /** The continuation bit: the chip stays in calibration mode. */
  readonly stay: boolean;
  /** The bit that announces the programming voltage. Left out on a chip that has none. */
  readonly program?: boolean;
  readonly poweredDown: boolean;
  readonly temperature?: number;
}

/** A bad name or value in `programmed` throws a `RangeError`. */
export function createSerialOtp(
  layout: readonly OtpField[],
  programmed?: Readonly<Record<string, number>>,
): SerialOtp {
  return { ...createOtp(layout, programmed), refreshedAt: null, armedAt: null };
}

/** Loads the shift register from the cells. The values count at once, the seal once the refresh is over. */
export function refreshSerialOtp(otp: SerialOtp, now: number): void {
  refreshOtp(otp);
  otp.refreshedAt ??= now;
}

/** Clears the shift register. It may end a programming pulse, and so give a report. */
export function resetSerialOtp(facts: SerialOtpFacts, otp: SerialOtp, now: number): Report | undefined {
  const report = endPulse(facts, otp, now, false) ?? partialWordReport(facts, otp);
  clearShiftRegister(otp);
  otp.refreshedAt = null;
  return report;
}

/** Takes the command that enters calibration mode. A report means that the chip ignores it. */
export function enterCalibration(facts: SerialOtpFacts, otp: SerialOtp, now: number): Report | undefined {
  const { refreshTime, section } = facts;
  const { refreshedAt } = otp;
  const sealed = otp.cells.at(-1);
  if (sealed || otp.shift.at(-1)) {
    const message = `Calibration mode was refused: the OTP ${sealed ? "is sealed" : "holds a seal bit that was shifted in"}.`;
    return { code: "otp-sealed", message, hint: "Leave the command out.", section };
  }
  if (refreshedAt === null || !hasLasted(now - refreshedAt, refreshTime)) {
    const state =
      refreshedAt === null
        ? "had not been read since the reset"
        : `had only ${formatSeconds(now - refreshedAt)} to load, and it needs ${refreshTime} ms`;
    return outOfOrder(facts, "refresh", `Calibration mode was refused: the OTP ${state}.`, moduleMakersOnly);
  }
  otp.shifted = 0;
  return undefined;
}

/** Takes one byte of calibration mode. */
export function shiftCalibrationBit(
  facts: SerialOtpFacts,
  otp: SerialOtp,
  { bit, stay, program, poweredDown, temperature }: CalibrationStep,
  now: number,
): Report | undefined {
  const wasArmed = otp.armedAt !== null;
  const pulseReport = endPulse(facts, otp, now, stay);
  shiftIntoOtp(otp, bit);
  if (stay && poweredDown && program !== false && !isMidWord(otp)) otp.armedAt = now;
  if (stay) return pulseReport ?? (otp.armedAt === null ? undefined : temperatureReport(facts, temperature));
  // The only way out after programming is a byte that shifts one bit too many.
  const report = pulseReport ?? (wasArmed ? undefined : partialWordReport(facts, otp));
  otp.shifted = 0;
  return report;
}

/** Whether some bits of a word are still to come, so that the shift register's values mean nothing yet. */
export function isMidWord({ shifted, shift }: SerialOtp): boolean {
  return shifted % shift.length > 0;
}

/** The report on a word that is not whole when calibration ends. */
export function partialWordReport(facts: SerialOtpFacts, otp: SerialOtp): Report | undefined {
  if (!isMidWord(otp)) return undefined;
  const message = `Calibration ended after ${countOf(otp.shifted, "bit")}, so the values are in the wrong places.`;
  const hint = `Shift in a multiple of ${otp.shift.length} bits. Each command byte carries one bit.`;
  return outOfOrder(facts, "count", message, hint);
}

/** What is wrong with traffic that ends in calibration mode. */
export function stillCalibratingReport(facts: SerialOtpFacts, otp: SerialOtp): Report {
  const state = isProgramming(otp)
    ? "while the shifted bits wait for the programming voltage, so the pulse has no end"
    : "where the chip takes every command as one more bit for the OTP";
  const hint =
    "Reset the chip when the calibration is over. If you did not mean to enter this mode, leave out the command that enters it.";
  return (
    partialWordReport(facts, otp) ??
    outOfOrder(facts, "end", `The traffic ends in calibration mode, ${state}.`, hint)
  );
}

/** The cells, with those of a pulse that has lasted long enough by now, and the shift register. */
export function serialOtpContents(
  facts: SerialOtpFacts,
  layout: readonly OtpField[],
  otp: SerialOtp,
  now: number,
): OtpContents {
  const copy = { ...otp, cells: otp.cells.slice() };
  endPulse(facts, copy, now, true);
  return { programmed: otpValues(layout, copy.cells), inUse: otpValues(layout, otp.shift) };
}

function isProgramming({ armedAt, shift }: SerialOtp): boolean {
  return armedAt !== null && shift.includes(1);
}

/** Traffic does not show the programming voltage, so it is taken to be there whenever a word is armed. */
function endPulse(facts: SerialOtpFacts, otp: SerialOtp, now: number, shiftsOn: boolean): Report | undefined {
  const { pulseTime, longestPulse = Number.POSITIVE_INFINITY, shortPulseReport } = facts;
  const [wasProgramming, seconds] = [isProgramming(otp), now - (otp.armedAt ?? now)];
  otp.armedAt = null;
  if (!wasProgramming) return undefined;
  const stood = `The shifted bits waited ${formatSeconds(seconds)} for the programming voltage`;
  const hint = `A programming pulse must last ${pulseTime} ${facts.longestPulse ? `to ${longestPulse} ms` : "ms or more"}.`;
  if (!hasLasted(seconds, pulseTime)) {
    if (shortPulseReport || shiftsOn) return shortPulseReport?.(seconds);
    return outOfOrder(facts, "pulse", `${stood}, which is too short, so nothing was programmed.`, hint);
  }
  const { again } = programOtp(otp);
  if (again > 0) {
    const message = `${countOf(again, "OTP cell")} got a second pulse, which is not allowed.`;
    return outOfOrder(facts, "again", message, "Shift in 0 for every cell that is already programmed.");
  }
  if (!hasOutlasted(seconds, longestPulse)) return undefined;
  return outOfOrder(
    facts,
    "long",
    `${stood}. If the voltage was on all that time, the pulse was too long.`,
    hint,
  );
}

function temperatureReport(facts: SerialOtpFacts, temperature: number | undefined): Report | undefined {
  if (temperature === undefined || !facts.temperatures) return undefined;
  const [coldest, warmest] = facts.temperatures;
  if (temperature >= coldest && temperature <= warmest) return undefined;
  const message = `The OTP was made ready for programming at ${temperature} C.`;
  return outOfOrder(facts, "temperature", message, `Program it at ${coldest} to ${warmest} C.`);
}

function outOfOrder({ section }: SerialOtpFacts, subject: string, message: string, hint: string): Report {
  return { code: "otp-sequence", subject, message, hint, section };
}
