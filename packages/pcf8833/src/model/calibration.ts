import { countOf, formatSeconds } from "@lcdkit/core";
import { hasLasted, hasOutlasted, moduleMakersOnly, type Report } from "@lcdkit/core/model";
import { send } from "../advice/hints.js";
import { setCalibration } from "../generated/commands.js";
import { otpColumns, programmingTemperature, programmingTime } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { isSealed, isUnfilled, type Otp, programRow, rowsLeft } from "./otp.js";

// The order in which the OTP has to be filled and programmed (Table 97).

/** What CALMM sets. */
export type Calibration = Pick<Registers, "calibrating" | "programming" | "otpRow">;

export const sealedReport: Report = {
  code: "otp-sealed",
  section: "15.3",
  message: "The OTP is sealed, so calibration mode was not entered and nothing can be programmed.",
  hint: "Leave the OTP commands out, and set the voltage with setContrast or setVoltage.",
};

/** Acts on a CALMM that the seal has let through, and reports what was wrong with it. */
export function calibrate(
  otp: Otp,
  before: Calibration,
  after: Calibration,
  now: number,
  temperature: number,
): Report[] {
  const reports: Report[] = [];
  const [was, is] = [isBurning(before), isBurning(after)];
  const moved = before.otpRow !== after.otpRow;
  if (after.programming && !is)
    reports.push(
      outOfOrder(
        "mode",
        "Programming (OPE) was on outside calibration mode, and programmed nothing.",
        moduleMakersOnly,
      ),
    );
  if (moved && (was || is)) {
    const message = `The OTP row went from ${before.otpRow} to ${after.otpRow} while programming (OPE) was on, which can program the wrong cells.`;
    reports.push(outOfOrder("row", message, "Turn programming off before you change the row."));
  }
  if (moved || !is) reports.push(...endPulse(otp, now));
  if (is && (moved || !was)) reports.push(...beginPulse(otp, after.otpRow, now, temperature));
  if (!after.calibrating) reports.push(...endWord(otp));
  return reports;
}

/** Programs the row of the pulse that is under way, if the pulse has lasted long enough. */
export function endPulse(otp: Otp, now: number): Report[] {
  if (!otp.pulse) return [];
  const [shortest, longest] = programmingTime;
  const { row, start } = otp.pulse;
  const wrongLength = (effect: string): Report =>
    outOfOrder(
      "pulse",
      `A programming pulse lasted ${formatSeconds(now - start)}, ${effect}.`,
      `A programming pulse must last ${shortest} to ${longest} ms.`,
    );
  otp.pulse = null;
  // Where no time has passed at all, the traffic is a log without waits.
  if (now > 0 && !hasLasted(now - start, shortest))
    return [wrongLength("which is too short to program the row")];
  const reports = hasOutlasted(now - start, longest) ? [wrongLength("which is too long")] : [];
  const again = programRow(otp, row);
  otp.pulsed = true;
  if (again > 0) {
    const message = `${countOf(again, "cell")} in row ${row} of the OTP had been programmed before.`;
    reports.push(outOfOrder("again", message, "Shift in 0 for the cells that are already programmed."));
  }
  return reports;
}

/** The host has finished with what is in the shift register. If it programmed some rows, it needed them all. */
export function endWord(otp: Otp): Report[] {
  const rows = otp.pulsed ? rowsLeft(otp) : [];
  otp.pulsed = false;
  if (rows.length === 0) return [];
  const message = `${rows.length > 1 ? "Rows" : "Row"} ${rows.join(", ")} of the OTP got no programming pulse, so the cells hold other values than were shifted in.`;
  return [outOfOrder("rows", message, "Every row that holds a 1 needs a pulse of its own.")];
}

/** What is wrong with an OTPSHTIN in this state, if anything. */
export function shiftReport(otp: Otp, { calibrating, programming }: Calibration): Report | undefined {
  if (calibrating && !programming) return undefined;
  if (calibrating)
    return outOfOrder(
      "shift",
      "shiftOtp (OTPSHTIN) came while programming (OPE) was on, which can program the wrong cells.",
      "Turn programming off before you shift in bytes.",
    );
  if (isSealed(otp)) return sealedReport;
  return outOfOrder(
    "outside",
    "shiftOtp (OTPSHTIN) came outside calibration mode, and was ignored.",
    moduleMakersOnly,
  );
}

export function stillCalibratingReport({ otpRow, programming }: Calibration): Report {
  const message = `The traffic ends ${programming ? "while programming (OPE) is on, so the programming pulse has no end" : "in calibration mode"}.`;
  return outOfOrder("end", message, send(setCalibration({ otpRow, programming: false, calibrating: false })));
}

function isBurning({ calibrating, programming }: Calibration): boolean {
  return calibrating && programming;
}

function beginPulse(otp: Otp, row: number, now: number, temperature: number): Report[] {
  const reports: Report[] = [];
  otp.pulse = { row, start: now };
  if (isUnfilled(otp)) {
    const message = `The OTP was programmed with ${otp.shifted} of its ${otpColumns.length} bytes shifted in.`;
    reports.push(outOfOrder("unfilled", message, moduleMakersOnly));
  }
  const [coldest, warmest] = programmingTemperature;
  if (temperature < coldest || temperature > warmest) {
    const message = `The OTP was programmed at ${temperature} C.`;
    reports.push(outOfOrder("temperature", message, `Program it at ${coldest} to ${warmest} C.`));
  }
  return reports;
}

function outOfOrder(subject: string, message: string, hint: string): Report {
  return { code: "otp-sequence", section: "15.8", subject, message, hint };
}
