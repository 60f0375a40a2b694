import {
  type CalibrationStep,
  createSerialOtp,
  enterCalibration,
  partialWordReport,
  refreshSerialOtp,
  resetSerialOtp,
  type SerialOtp,
  serialOtpContents,
  shiftCalibrationBit,
  stillCalibratingReport,
} from "@lcdkit/core/model";
import { describe, expect, it } from "vitest";

const layout = [
  { name: "trim", bits: 3 },
  { name: "seal", bits: 1 },
];
const facts = {
  refreshTime: 5,
  pulseTime: 100,
  longestPulse: 200,
  temperatures: [0, 40] as const,
  section: "9",
};

function calibrating(programmed = {}) {
  const otp = createSerialOtp(layout, programmed);
  refreshSerialOtp(otp, 0);
  enterCalibration(facts, otp, 1);
  return otp;
}

/** Shifts bits into a chip that is powered down, and gives the messages. `last` changes the last step. */
function shift(otp: SerialOtp, bits: string, last: Partial<CalibrationStep> = {}, now = 1) {
  return [...bits].flatMap((bit, index) => {
    const step = { bit: Number(bit), stay: true, poweredDown: true, ...(index === bits.length - 1 && last) };
    return shiftCalibrationBit(facts, otp, step, now)?.message ?? [];
  });
}

describe("entering calibration mode", () => {
  it("needs a finished refresh since the last reset", () => {
    const otp = createSerialOtp(layout);
    expect(enterCalibration(facts, otp, 1)).toMatchObject({
      code: "otp-sequence",
      hint: expect.stringMatching(/^Leave the command out/),
    });
    refreshSerialOtp(otp, 1);
    expect(enterCalibration(facts, otp, 1.004)?.message).toContain("only 4 ms to load");
    expect(enterCalibration(facts, otp, 1.005)).toBeUndefined();
    resetSerialOtp(facts, otp, 2);
    expect(enterCalibration(facts, otp, 3)?.message).toContain("not been read since the reset");
  });

  it("does not wait for a second refresh", () => {
    const otp = calibrating();
    refreshSerialOtp(otp, 2);
    expect(enterCalibration(facts, otp, 2)).toBeUndefined();
  });

  it("is refused by a burnt seal", () => {
    expect(enterCalibration(facts, calibrating({ seal: 1 }), 2)).toMatchObject({
      code: "otp-sealed",
      message: "Calibration mode was refused: the OTP is sealed.",
    });
  });

  it("is refused as soon as the seal is burnt, though leaving the mode shifted it along", () => {
    const otp = calibrating();
    shift(otp, "0001");
    shift(otp, "0", { stay: false }, 2);
    expect(enterCalibration(facts, otp, 3)?.code).toBe("otp-sealed");
  });

  it("is refused by a seal that was only shifted in, until the next refresh", () => {
    const otp = calibrating();
    shift(otp, "0001", { stay: false });
    expect(enterCalibration(facts, otp, 2)?.code).toBe("otp-sealed");
    refreshSerialOtp(otp, 2);
    expect(enterCalibration(facts, otp, 3)).toBeUndefined();
  });
});

describe("the bit count", () => {
  it("must be a multiple of the word on leaving", () => {
    expect(shift(calibrating(), "00001010", { stay: false })).toEqual([]);
    expect(shift(calibrating(), "101", { stay: false })).toEqual([expect.stringContaining("after 3 bits")]);
  });

  it("is judged where the traffic ends inside the mode", () => {
    const otp = calibrating();
    shift(otp, "1");
    expect(partialWordReport(facts, otp)?.code).toBe("otp-sequence");
  });

  it("allows the one byte that leaves the mode after programming", () => {
    const otp = calibrating();
    expect([...shift(otp, "1000"), ...shift(otp, "0", { stay: false }, 1.12)]).toEqual([]);
    expect(resetSerialOtp(facts, otp, 2)).toBeUndefined();
  });

  it("is judged where a reset ends the mode", () => {
    const otp = calibrating();
    shift(otp, "101");
    expect(resetSerialOtp(facts, otp, 1.12)?.message).toContain("after 3 bits");
  });
});

describe("programming", () => {
  it.each([
    ["a pulse of the least width", 1.1, {}, "1010"],
    ["no pause at all", 1, {}, "0000"],
    ["a pause of microseconds", 1.00002, {}, "0000"],
    ["an announced pulse", 2, { program: true }, "1010"],
    ["too short a pause", 1.099, {}, "0000"],
    ["a chip that is awake", 2, { poweredDown: false }, "0000"],
    ["a word that leaves the mode", 2, { stay: false }, "0000"],
    ["a word without the announcement that its chip needs", 2, { program: false }, "0000"],
  ])("after %s, ended at %d s with %j, leaves the cells at %s", (_, end, last, cells) => {
    const otp = calibrating();
    expect(shift(otp, "1010", last)).toEqual([]);
    resetSerialOtp(facts, otp, end);
    expect(otp.cells.join("")).toBe(cells);
  });

  it("adds one word to another", () => {
    const otp = calibrating();
    expect([...shift(otp, "1000"), ...shift(otp, "0001", {}, 1.1)]).toEqual([]);
    expect(resetSerialOtp(facts, otp, 1.3)).toBeUndefined();
    expect(otp.cells.join("")).toBe("1001");
  });

  it("finds no fault in words that nothing shows were meant to be burnt", () => {
    const otp = calibrating();
    expect([...shift(otp, "10001000"), ...shift(otp, "1000"), ...shift(otp, "0", {}, 1.02)]).toEqual([]);
    expect(otp.cells.join("")).toBe("0000");
  });

  it.each([
    [1.05, "50 ms for the programming voltage, which is too short"],
    [1.201, "the pulse was too long"],
  ])("reports a pulse that a reset ends at %d s", (end, words) => {
    const otp = calibrating();
    shift(otp, "1000");
    expect(resetSerialOtp(facts, otp, end)?.message).toContain(words);
  });

  it("reports a pulse that is still open at the end, and counts its cells once it has lasted", () => {
    const otp = calibrating();
    shift(otp, "1010");
    expect(stillCalibratingReport(facts, otp).message).toContain("the pulse has no end");
    expect(serialOtpContents(facts, layout, otp, 1.05)).toEqual({
      programmed: { trim: 0, seal: 0 },
      inUse: { trim: 5, seal: 0 },
    });
    expect(serialOtpContents(facts, layout, otp, 1.1).programmed).toEqual({ trim: 5, seal: 0 });
    expect(otp.cells.join("")).toBe("0000");
  });

  it("reports a temperature outside the range for programming", () => {
    expect(shift(calibrating(), "1000", { temperature: 40 })).toEqual([]);
    expect(shift(calibrating(), "1000", { temperature: 41 })).toEqual([expect.stringContaining("at 41 C")]);
  });

  it("reports a second pulse on a cell", () => {
    const otp = calibrating({ trim: 4 });
    shift(otp, "1000");
    expect(shift(otp, "0", {}, 2)).toEqual([expect.stringContaining("1 OTP cell got a second")]);
  });
});
