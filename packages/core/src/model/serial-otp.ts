import { countOf, formatSeconds } from "../format.js";
import type { Report } from "./finding-log.js";
import {
  clearShiftRegister,
  createOtp,
  type Otp,
  type OtpField,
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
  /** The traffic that starts a refresh, for hints: `cmd E1`. */
  readonly refreshTraffic: string;
  readonly section: string;
  /**
   * Given by a chip whose traffic announces programming. On any other, a word that stands only
   * briefly is no fault, because the host may be trying it out.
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
  const report = endPulse(facts, otp, now);
  clearShiftRegister(otp);
  otp.refreshedAt = null;
  return report;
}

/** Takes the command that enters calibration mode. A report means that the chip ignores it. */
export function enterCalibration(facts: SerialOtpFacts, otp: SerialOtp, now: number): Report | undefined {
  const { refreshTime, refreshTraffic, section } = facts;
  const { refreshedAt } = otp;
  const sealed = otp.cells.at(-1);
  if (sealed || otp.shift.at(-1)) {
    const message = `Calibration mode was refused: the OTP ${sealed ? "is sealed" : "had a seal bit shifted in"}.`;
    const hint = sealed ? "Leave it out." : "Shift in 0 for the seal, or reset first.";
    return { code: "otp-sealed", message, hint, section };
  }
  if (refreshedAt === null || !hasLasted(now - refreshedAt, refreshTime)) {
    const state =
      refreshedAt === null ? "not been read since reset" : `only ${formatSeconds(now - refreshedAt)} to load`;
    const hint = `Send ${refreshTraffic}, and wait ${refreshTime} ms first.`;
    return outOfOrder(facts, "refresh", `Calibration mode was refused: the OTP had ${state}.`, hint);
  }
  otp.shifted = 0;
  return undefined;
}

/** Takes one byte of calibration mode. */
export function shiftCalibrationBit(
  facts: SerialOtpFacts,
  otp: SerialOtp,
  { bit, stay, program, poweredDown }: CalibrationStep,
  now: number,
): Report | undefined {
  const wasArmed = otp.armedAt !== null;
  const pulseReport = endPulse(facts, otp, now);
  shiftIntoOtp(otp, bit);
  if (stay && poweredDown && program !== false && !isMidWord(otp)) otp.armedAt = now;
  // The only way out after programming is a byte that shifts one bit too many.
  return pulseReport ?? (stay || wasArmed ? undefined : partialWordReport(facts, otp));
}

/** Whether some bits of a word are still to come, so that the shift register's values mean nothing yet. */
export function isMidWord({ shifted, shift }: SerialOtp): boolean {
  return shifted % shift.length > 0;
}

/** What is wrong if calibration ends here: on leaving the mode, or where the traffic ends in it. */
export function partialWordReport(facts: SerialOtpFacts, otp: SerialOtp): Report | undefined {
  if (!isMidWord(otp)) return undefined;
  const message = `Calibration ended after ${countOf(otp.shifted, "bit")}, so the values are misplaced.`;
  const hint = `Shift in a multiple of ${otp.shift.length} bits, one a command byte.`;
  return outOfOrder(facts, "count", message, hint);
}

/** Traffic does not show the programming voltage, so it is taken to be there whenever a word is armed. */
function endPulse(facts: SerialOtpFacts, otp: SerialOtp, now: number): Report | undefined {
  const { armedAt } = otp;
  otp.armedAt = null;
  if (armedAt === null || !otp.shift.includes(1)) return undefined;
  // Where no time passes at all, the traffic is a log without waits.
  const seconds = now - armedAt;
  if (seconds > 0 && !hasLasted(seconds, facts.pulseTime)) return facts.shortPulseReport?.(seconds);
  const { again } = programOtp(otp);
  if (again === 0 || !(seconds > 0 || facts.shortPulseReport)) return undefined;
  const message = `${countOf(again, "OTP cell")} got a second pulse, which is not allowed.`;
  return outOfOrder(facts, "again", message, "Shift in 0 for every cell that is programmed.");
}

/** Allows for the rounding in a sum of waits. */
function hasLasted(seconds: number, milliseconds: number): boolean {
  return seconds * 1000 > milliseconds - 1e-6;
}

function outOfOrder({ section }: SerialOtpFacts, subject: string, message: string, hint: string): Report {
  return { code: "otp-sequence", subject, message, hint, section };
}
