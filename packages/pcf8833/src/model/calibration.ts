import { countOf, formatMessages, formatSeconds } from "@lcdkit/core";
import type { Report } from "@lcdkit/core/model";
import { send } from "../advice/hints.js";
import { setCalibration, shiftOtp } from "../generated/commands.js";
import { otpColumns, programmingTemperature, programmingTime } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { isSealed, isUnfilled, type Otp, programRow } from "./otp.js";

// The order in which the OTP has to be filled and programmed (Table 97).

/** What CALMM sets. */
export type Calibration = Pick<Registers, "calibrating" | "programming" | "otpRow">;

type Complain = (subject: string, message: string, hint: string) => void;

export const sealedReport: Report = {
  code: "otp-sealed",
  section: "15.3",
  message: "The OTP is sealed, so calibration mode was not entered and nothing can be programmed.",
  hint: "Leave the OTP commands out; set the voltage with setContrast or setVoltage.",
};

/** Acts on a CALMM that the seal has let through, and reports what was wrong with it. */
export function calibrate(
  otp: Otp,
  before: Calibration,
  after: Calibration,
  time: number,
  temperature: number,
  report: (report: Report) => void,
): void {
  const complain: Complain = (...words) => report(outOfOrder(...words));
  const [was, is] = [isBurning(before), isBurning(after)];
  const moved = before.otpRow !== after.otpRow;
  if (after.programming && !is)
    complain("mode", "OPE was set outside calibration mode, and programmed nothing.", enter());
  if (moved && (was || is)) {
    const message = `The OTP row went from ${before.otpRow} to ${after.otpRow} with OPE set, which can program the wrong cells.`;
    complain("row", message, "Clear OPE, choose the row and set OPE in three commands.");
  }
  // Where no time has passed at all, the traffic is a log without waits.
  if (was && (moved || !is) && time > 0) checkPulse(time - otp.pulseStart, complain);
  if (is && (moved || !was)) {
    otp.pulseStart = time;
    burn(otp, after.otpRow, temperature, complain);
  }
}

export function isBurning({ calibrating, programming }: Calibration): boolean {
  return calibrating && programming;
}

/** What is wrong with an OTPSHTIN in this state, if anything. */
export function shiftReport(otp: Otp, { calibrating, programming }: Calibration): Report | undefined {
  if (calibrating && !programming) return undefined;
  if (!calibrating && isSealed(otp)) return sealedReport;
  const when = calibrating
    ? "with OPE set, which can program the wrong cells"
    : "outside calibration mode, and was ignored";
  return outOfOrder(when, `shiftOtp (OTPSHTIN) came ${when}.`, enter());
}

export function stillProgrammingReport({ otpRow }: Calibration): Report {
  const hint = send(setCalibration({ otpRow, programming: false, calibrating: true }));
  return outOfOrder("end", "The traffic ends with OPE set.", hint);
}

function burn(otp: Otp, row: number, temperature: number, complain: Complain): void {
  if (isUnfilled(otp)) {
    const message = `The OTP was programmed with ${otp.shifted} of its ${otpColumns.length} bytes shifted in.`;
    const hint = `First send ${formatMessages(shiftOtp({ data: [] }))} and ${otpColumns.length} bytes of data.`;
    complain("unfilled", message, hint);
  }
  const again = programRow(otp, row);
  if (again > 0) {
    const message = `${countOf(again, "cell")} in row ${row} of the OTP had been programmed before.`;
    complain("again", message, "Shift in 0 for the cells that are programmed.");
  }
  const [coldest, warmest] = programmingTemperature;
  if (temperature < coldest || temperature > warmest)
    complain(
      "temperature",
      `The OTP was programmed at ${temperature} C.`,
      `Program it at ${coldest} to ${warmest} C.`,
    );
}

function checkPulse(seconds: number, complain: Complain): void {
  const [shortest, longest] = programmingTime;
  // A difference of summed waits is a little off.
  const milliseconds = Math.round(seconds * 1e6) / 1e3;
  if (milliseconds < shortest || milliseconds > longest)
    complain(
      "pulse",
      `A programming pulse lasted ${formatSeconds(seconds)}.`,
      `Keep OPE set for ${shortest} to ${longest} ms.`,
    );
}

function enter(): string {
  return `First send ${formatMessages(setCalibration({ otpRow: 0, programming: false, calibrating: true }))}.`;
}

function outOfOrder(subject: string, message: string, hint: string): Report {
  return { code: "otp-sequence", section: "15.8", subject, message, hint };
}
