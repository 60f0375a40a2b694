import { levelRms } from "@lcdkit/core";
import { Pcf8814 } from "@lcdkit/pcf8814";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const bytes = (text) => Uint8Array.from(text.split(" "), (byte) => Number.parseInt(byte, 16));
const hex = (byte) => byte.toString(16);

/** A chip that was started and then took commands and data in turn, with " / " between them. */
function running(traffic, options) {
  const chip = new Pcf8814(options);
  const parts = `2F A4 AF ${traffic}`.trim().split(" / ");
  chip.send(
    { kind: "reset" },
    ...parts.map((part, index) => ({ kind: index % 2 ? "data" : "command", bytes: bytes(part) })),
  );
  return chip;
}

const lit = (chip) =>
  [...chip.picture().data].flatMap((value, at) =>
    at % 4 === 0 && value ? `${(at / 4) % 96},${Math.floor(at / 384)}` : [],
  );
const codes = (chip) => chip.findings().flatMap(({ code }) => (code === "unwritten-ram" ? [] : code));
const answerTo = (chip, command) =>
  chip.send({ kind: "command", bytes: bytes(command) }, { kind: "read", count: 1 })[0];

describe("the picture", () => {
  it("has byte n of a run where Figs 4 and 5 put it, and wraps after 864", () => {
    const lands = fc.property(fc.nat(1800), fc.boolean(), (skipped, vertical) => {
      const n = skipped % 864;
      const [x, bank] = vertical ? [Math.floor(n / 9), n % 9] : [n % 96, Math.floor(n / 96)];
      expect(lit(running(`${vertical ? "AB" : "AA"} / ${"00 ".repeat(skipped)}01`))).toEqual([
        `${x},${bank * 8}`,
      ]);
    });
    fc.assert(lands, { numRuns: 15 });
  });

  it.each([
    ["the data order", "A9 / 01", {}, "0,7"],
    ["MY, at once", "B0 / 01 / C8", {}, "0,64"],
    ["the MX pad", "B0 / 01", { pins: { MX: 1 } }, "95,0"],
    ["BRS in the first block", "E1 / 02", {}, "0,30"],
    ["BRS in the second block", "E1 B4 / 01", {}, "0,64"],
    ["the start line", "48 / 01", {}, "0,57"],
    ["no initial row at the full rate", "AC 07 / 01", {}, "0,0"],
    [
      "the initial row under the other reading",
      "AC 07 / 01",
      { readings: { "initial-row": "always" } },
      "0,56",
    ],
    ["a partial display", "D6 AC 02 41 / 01", {}, "0,31"],
    ["68 rows on the STE2007", "B8 / 08", { variant: "ste2007" }, "0,67"],
    ["MY over 68 rows", "C8 E1 05 / 01", { variant: "ste2007" }, "0,67"],
    ["0xA1 on the HX1230", "A1 / 01", { variant: "hx1230" }, "95,0"],
    ["no 0xA1 on the others", "A1 / 01", { variant: "ste2007" }, "0,0"],
  ])("follows %s", (_, traffic, options, pixel) => {
    expect(lit(running(traffic, options))).toEqual([pixel]);
  });
});

describe("the findings", () => {
  it.each([
    ["A1 C0 F9 E3 C7 1F 10 EF 04", []],
    ["27 9F", ["factory-defaults"]],
    ["24 96", []],
    ["A5", []],
    ["E2 2F AF", ["no-effect"]],
    ["C8 A1", ["no-effect"]],
    ["AC 07 / 01", ["uncertain-reading"]],
    ["AE", ["display-off"]],
    ["AE A5", ["display-asleep"]],
    ["3B", ["display-asleep"]],
    ["28", ["no-drive-voltage"]],
    ["E4", ["forbidden-command"]],
    ["16 00 / 01", ["out-of-range"]],
    ["D4 AC 06", ["out-of-range"]],
    ["D4 60", ["out-of-range"]],
    ["3E", ["poor-contrast"]],
    ["24 90 3E", ["pump-too-weak"]],
    ["3D 03 26 89 3E", ["overvoltage"]],
    ["3D 03 24 90 AD 00 3E", ["dc-bias"]],
    ["B8 / 02", ["other-module"]],
    ["E1 00", ["other-module"]],
    ["B8 / FF", []],
  ])("after %s are %j", (traffic, expected) => {
    expect(codes(running(traffic))).toEqual(expected);
  });

  it("take a mirror image for right if the MX pad is high", () => {
    expect(codes(running("C8 A1", { pins: { MX: 1 } }))).toEqual([]);
  });
});

describe("the LCD voltage", () => {
  it("is the module maker's until the factory defaults are switched off", () => {
    expect(running("24 90").display().vlcd).toBe(7.5);
    expect(running("24 90", { otp: { voltage: 100, calibration: -2 } }).display().vlcd).toBe(5.94);
    expect(running("24 90 3E").display().vlcd).toBe(7.32);
  });

  it.each([
    [-10, "38 50", 0.6],
    [-40, "38 24", 0.72],
    [20, "38 77 39 77", 0],
    [85, "39 42", -0.69],
    [85, "39 42 EA", 0],
  ])("at %i C under %s moves by %d V, as in Table 23", (temperature, slopes, change) => {
    expect(running(`24 90 3E ${slopes}`, { temperature }).display().vlcd).toBeCloseTo(7.32 + change, 6);
  });

  it.each([
    [0, 68, 4, 0, 4.3],
    [3, 40, 4, 7, 6.7],
    [4, 32, 2, 3, 2.6],
  ])("with P=%i gives the RMS voltages of section 11.8", (rate, lines, p, bias, a) => {
    const drive = running(`3D 03 24 90 3E ${hex(0xd0 + rate)} ${hex(0x30 + bias)}`).drive();
    const rms = (sign) => (7.32 / 2 / a) * Math.sqrt((p * (a * a + lines + sign * 2 * a)) / lines);
    expect(levelRms(drive, 1)).toBeCloseTo(rms(1), 6);
    expect(levelRms(drive, 0)).toBeCloseTo(rms(-1), 6);
  });

  it("takes a row through the levels of Table 25", () => {
    const { slots } = running("AD 80").waveform(1, 0);
    const selected = slots.filter((_, slot) => slot % 17 === 0).map(({ row }) => row / 7.5);
    expect(selected).toEqual([0, 1, 0, 0, 1, 0, 1, 1]);
  });
});

describe("the order of the rows", () => {
  it.each([
    ["D0", [0, 4, 8, 12, 16, 20, 24, 28, 32, 64], [0, 2, 1, 3, 4, 6, 5, 7, 8, 16]],
    ["D5", [0, 2, 4, 6, 8, 10, 12, 14, 16, 20], [0, 1, 4, 5, 2, 3, 6, 7, 8, 10]],
  ])("after %s is that of Fig 38", (rate, rows, slots) => {
    const chip = running(rate);
    const firstSlot = (row) => chip.waveform(row, 0).slots.findIndex((slot) => slot.row !== 3.75);
    expect(rows.map(firstSlot)).toEqual(slots);
  });
});

describe("a read", () => {
  it.each([
    ["DA", {}, 0x0f],
    ["DB", {}, 0x70],
    ["DC", { pins: { SA0: 1 } }, 0x70],
    ["DD", { pins: { SA0: 1 } }, 0x0f],
    ["DF", {}, 0x70],
    ["28 DF", {}, 0x0f],
    ["DE", { temperature: 20 }, 32],
  ])("after %s gives the byte of Table 2 or 3", (command, options, answer) => {
    expect(answerTo(running("", options), command)).toBe(answer);
  });

  it("on I2C gives the three bits of Table 6", () => {
    const start = (read) => ({ kind: "i2c-start", address: 0x3c, read });
    const answer = running("").send(start(false), { kind: "i2c-write", bytes: bytes("00 DA") }, start(true), {
      kind: "i2c-read",
      count: 1,
    });
    expect([...answer]).toEqual([0b110]);
  });
});
