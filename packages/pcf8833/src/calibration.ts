import { countOf, formatMessages, formatSeconds } from "@lcdkit/core";
import type { Report } from "@lcdkit/core/model";
import { setCalibration, shiftOtp } from "./generated/commands.js";
import { otpColumns, programmingTemperature, programmingTime } from "./generated/constants.js";
import type { Registers } from "./generated/registers.js";
import { isSealed, isUnfilled, type Otp, programRow } from "./otp.js";

// The order in which the OTP has to be filled and programmed (Table 97).

/** What CALMM sets. */
export type Calibration = Pick<Registers, "calibrating" | "programming" | "otpRow">;

/** Acts on a CALMM that the seal has let through, and says what was wrong with it. */
export function calibrate(
  otp: Otp,
  before: Calibration,
  after: Calibration,
  time: number,
  temperature: number,
): Report[] {
  const [was, is] = [isBurning(before), isBurning(after)];
  const moved = before.otpRow !== after.otpRow;
  const reports: Report[] = [];
  if (after.programming && !after.calibrating) {
    reports.push(
      outOfOrder("mode", "OPE was set outside calibration mode, and programmed nothing.", enter()),
    );
  }
  if (moved && (was || is)) {
    const message = `The OTP row went from ${before.otpRow} to ${after.otpRow} with OPE set, which can program the wrong cells.`;
    reports.push(outOfOrder("row", message, "Clear OPE, choose the row and set OPE in three commands."));
  }
  if (was && (moved || !is)) reports.push(...pulseReports(time - otp.pulseStart));
  if (is && (moved || !was)) {
    otp.pulseStart = time;
    reports.push(...burn(otp, after.otpRow, temperature));
  }
  return reports;
}

export function isBurning({ calibrating, programming }: Calibration): boolean {
  return calibrating && programming;
}

export function sealedReport(): Report {
  return {
    code: "otp-sealed",
    section: "15.3",
    message: "The OTP is sealed, so calibration mode was not entered and nothing can be programmed.",
    hint: "Leave the OTP commands out; set the voltage with setContrast or setVoltage.",
  };
}

/** What is wrong with an OTPSHTIN in this state, if anything. */
export function shiftReport(otp: Otp, { calibrating, programming }: Calibration): Report | undefined {
  if (!calibrating) {
    const message = "shiftOtp (OTPSHTIN) came outside calibration mode, and was ignored.";
    return isSealed(otp) ? sealedReport() : outOfOrder("shift", message, enter());
  }
  const message = "shiftOtp (OTPSHTIN) came with OPE set, which can program the wrong cells.";
  return programming ? outOfOrder("shift while programming", message, enter()) : undefined;
}

export function stillProgrammingReport(): Report {
  const leave = formatMessages(setCalibration({ otpRow: 0, programming: false, calibrating: false }));
  return outOfOrder("end", "The traffic ends with OPE set.", `Clear OPE, and then send ${leave}.`);
}

function burn(otp: Otp, row: number, temperature: number): Report[] {
  const reports: Report[] = [];
  if (isUnfilled(otp)) {
    const message = `The OTP was programmed with ${otp.shifted} of its ${otpColumns.length} bytes shifted in.`;
    const hint = `First send ${formatMessages(shiftOtp({ data: [] }))} and ${otpColumns.length} bytes of data.`;
    reports.push(outOfOrder("unfilled", message, hint));
  }
  const again = programRow(otp, row);
  if (again > 0) {
    const message = `${countOf(again, "cell")} in row ${row} of the OTP had been programmed before.`;
    reports.push(outOfOrder("again", message, "Shift in 0 for the cells that are programmed."));
  }
  const [coldest, warmest] = programmingTemperature;
  if (temperature < coldest || temperature > warmest) {
    const message = `The OTP was programmed at ${temperature} C.`;
    reports.push(outOfOrder("temperature", message, `Program it at ${coldest} to ${warmest} C.`));
  }
  return reports;
}

function pulseReports(seconds: number): Report[] {
  const [shortest, longest] = programmingTime;
  // A difference of summed waits is a little off.
  const milliseconds = Math.round(seconds * 1e6) / 1e3;
  if (milliseconds >= shortest && milliseconds <= longest) return [];
  const message = `A programming pulse lasted ${formatSeconds(seconds)}.`;
  return [outOfOrder("pulse", message, `Keep OPE set for ${shortest} to ${longest} ms.`)];
}

function enter(): string {
  return `First send ${formatMessages(setCalibration({ otpRow: 0, programming: false, calibrating: true }))}.`;
}

function outOfOrder(subject: string, message: string, hint: string): Report {
  return { code: "otp-sequence", section: "15.8", subject, message, hint };
}
