import { hex } from "@lcdkit/core";
import { Pcf8833 } from "@lcdkit/pcf8833";
import { describe, expect, it } from "vitest";
import { awake, faults, play } from "../chip.fixture.js";

const enter = "cmd F0 / data 01";
const leave = "cmd F0 / data 00";
const fill = (last: string) => `cmd F1 / data ${`${"00 ".repeat(16)}${last}`.slice(-47)}`;
const pulse = (row: number, milliseconds = 50) => {
  const [off, on] = [1, 3].map((bits) => `cmd F0 / data ${hex(row * 8 + bits)}`);
  return `${off} / ${on} / wait ${milliseconds} / ${off}`;
};
/** Table 97. */
const program = (last: string) =>
  [enter, fill(last), ...[0, 1, 2, 3, 4, 5, 6].map((row) => pulse(row)), leave].join(" / ");

// The bytes of Table 96, and what Table 92 wants of them.
const example = "07 11 1A";
const desired = { calibration: 13, dividerA: 41, dividerB: 36, dividerC: 30, seal: 0 };

describe("the OTP", () => {
  it("reads as all zeros once the defaults of Table 91 are inverted", () => {
    const chip = awake(`${enter} / cmd F1 / data 3C 2C 13 2C 01 3D 1C 3C 07 00 23 19 1E 23 38 00`);
    expect(new Set(Object.values(chip.otp))).toEqual(new Set([0]));
  });

  it("takes the example of Table 96, and forgets it at the next refresh", () => {
    const chip = awake(`${enter} / ${fill(example)} / cmd 11 / ${leave}`);
    expect(chip.otp).toMatchObject(desired);
    play(chip, "cmd 11");
    expect(chip.otp).toEqual(new Pcf8833().otp);
    expect(faults(chip)).toEqual([]);
  });

  it("keeps what Table 97 programs, through a reset", () => {
    const chip = awake(`reset / wait 1 / ${program(example)} / reset / cmd 11`);
    expect(chip.otp).toMatchObject(desired);
    expect(chip.display().vlcd).toBe(14.4);
    expect(faults(chip)).toEqual([]);
  });

  it("takes Table 97 from a log that holds no waits", () => {
    const chip = awake(`${program(example).replaceAll(" / wait 50", "")} / reset / cmd 11`);
    expect(chip.otp).toMatchObject(desired);
    expect(faults(chip)).toEqual([]);
  });

  it("programs only the row that is chosen", () => {
    const chip = awake(`${enter} / ${fill(example)} / ${pulse(1)} / reset`);
    expect(chip.otp).toMatchObject({ calibration: 1, dividerA: 56, dividerB: 33 });
    expect(chip.findings().at(-1)?.message).toMatch(/^Rows 0, 2, 3, 4 of the OTP got no programming pulse/);
  });

  it("programs nothing with a pulse that is too short, and shows what is only shifted in", () => {
    const { programmed, inUse } = awake(`${enter} / ${fill(example)} / ${pulse(1, 44)}`).otpContents();
    expect([programmed.calibration, inUse.calibration]).toEqual([0, 13]);
  });

  it("lets MMVOP be tried out as in Table 95", () => {
    const chip = awake(`cmd 01 EE 28 B0 / data 08 01 / cmd C2 / data 03 / ${enter} / cmd 11`);
    const volts = ["3E", "7E", "40"].map((byte) => {
      play(chip, `cmd F1 / data ${byte}`);
      return chip.display().vlcd;
    });
    expect(volts).toEqual([15.12, 13.84, 12.6]);
  });

  it("sees an overvoltage that lasts for one byte of a shift", () => {
    expect(faults(awake(`cmd EE B0 / data 0C 10 / ${enter} / cmd F1 / data 3E 00 / ${leave}`))).toEqual([
      "overvoltage",
    ]);
  });

  it("refuses calibration once it is sealed", () => {
    const chip = awake(program("01"));
    expect(faults(chip)).toEqual([]);
    play(chip, `reset / ${program(example)} / cmd 11`);
    expect(chip.otp).toMatchObject({ calibration: 0, seal: 1 });
    expect(faults(chip)).toEqual(["otp-sealed"]);
  });

  it("always wins with EFD", () => {
    const chip = awake("cmd EE B0 / data 09 00", {
      otp: { forceDefaults: 1, voltage: 260, calibration: -2 },
    });
    expect(chip.display().vlcd).toBe(13.92);
    expect(faults(chip)).toEqual(["setting-overridden", "no-effect"]);
  });

  it("refuses a field that it lacks, and a value that does not fit", () => {
    expect(() => new Pcf8833({ otp: { vop: 1 } })).toThrow(/no field "vop"/);
    expect(() => new Pcf8833({ otp: { calibration: 32 } })).toThrow(/-32 to 31/);
  });

  const filled = `${enter} / ${fill(example)}`;
  it.each([
    [/OTPSHTIN\) came outside/, fill(example), {}],
    [/was on outside/, "cmd F0 / data 02", {}],
    [/from 0 to 1 while programming/, `${filled} / cmd F0 / data 0B / wait 50 / cmd F0 / data 09`, {}],
    [/came while programming/, `${filled} / cmd F0 / data 03 / cmd F1 / data 00 / wait 50 / ${enter}`, {}],
    [/lasted 44 ms/, `${filled} / ${pulse(0, 44)}`, {}],
    [/lasted 0 s/, `wait 1 / ${filled} / ${pulse(0, 0)}`, {}],
    [/lasted 56 ms/, `${filled} / ${pulse(0, 56)}`, {}],
    [/0 of its 16 bytes/, pulse(0), {}],
    [/1 of its 16 bytes/, `${enter} / cmd F1 / data 01 / ${pulse(1)}`, { otp: { calibration: 1 } }],
    [/2 cells in row 0/, `${filled} / ${pulse(0)} / ${pulse(0)}`, {}],
    [/at 41 C/, `${filled} / ${pulse(0)}`, { temperature: 41 }],
    [/lasted 2 s, which is too long/, `${filled} / cmd F0 / data 03 / wait 2000 / reset / cmd 11`, {}],
    [/ends in calibration mode/, filled, {}],
    [/ends while programming/, `${filled} / cmd F0 / data 03`, {}],
  ])("reports a sequence with %s", (message, trace, options) => {
    const findings = awake(trace, options)
      .findings()
      .filter(({ severity }) => severity !== "info");
    expect(findings[0]).toMatchObject({ code: "otp-sequence", message: expect.stringMatching(message) });
    expect(findings.filter(({ code }) => code !== "otp-sequence")).toEqual([]);
  });
});
