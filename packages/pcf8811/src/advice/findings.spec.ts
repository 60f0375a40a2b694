import type { ChipOptions } from "@lcdkit/core";
import { Pcf8811 } from "@lcdkit/pcf8811";
import { describe, expect, it } from "vitest";
import { afterReset, basic, codes, play, started } from "../chip.fixture.js";

describe("findings", () => {
  it.each<[string, string, string, ChipOptions?]>([
    ["unknown-command", "30", "0x30"],
    ["forbidden-command", "2C", "0x2C"],
    ["forbidden-command", "F1", "0xF1"],
    ["no-effect", "22", "setVoltageRange"],
    ["no-effect", "E8 01", "3-line SPI"],
    ["no-effect", "48 20 1B", "does nothing while 32 rows are driven"],
    ["incomplete-command", "81 / data 00", "0 of its 1"],
    ["incomplete-command", "81 10 22", "followed by another command", basic],
    ["out-of-range", "40 03", "startLine to 3"],
    ["out-of-range", "40 48", "startLine to 72"],
    ["out-of-range", "44 50", "startRow to 80"],
    ["out-of-range", "48 41", "activeRows to 65"],
    ["out-of-range", "19 0A", "lastBank to 10"],
    ["out-of-range", "spi E8 00", "length to 0"],
    ["out-of-range", "EF 48 18", "activeRows is 24"],
    ["out-of-range", "40 08 EF", "startLine is 8"],
    ["out-of-range", "EF 44 4F", "startRow is 79"],
    ["out-of-range", "3F", "TC7 needs a charge pump supply of 2.40 V", { vdd: 2.3 }],
    ["out-of-range", "", "add up to 16", { pins: { VOS0: 1 }, otp: { voltageOffset: 15 } }],
    ["overvoltage", "81 C9 81 96", "9.03 V"],
    ["overvoltage", "81 C8", "TC2 at 0 C", { temperature: 0 }],
    ["overvoltage", "81 00 26 E4 81 0F 22 E4", "(VPR) is 0 in range 6", basic],
    ["overvoltage", "81 00 26 B0 / data 00 / 81 0F 22 E4", "9.57 V", basic],
    ["overvoltage", `81 C8 / wait 5 / 82 80 80 80 80 81 80 80 80 80 ${"80 ".repeat(8)}00`, "9.03 V"],
  ])("include %s after %s", (code, steps, words, options) => {
    const chip = started(steps, options);
    expect(codes(chip)).toEqual([code]);
    expect(chip.findings()[0]?.message).toContain(words);
  });

  it.each<[string, string, ChipOptions?]>([
    ["a high setting while the generator is off", "29 81 FF 81 96 2F"],
    ["the icon row on its way to a legal size", "48 18 EF 48 20"],
    ["a pump that is raised after the voltage", "60 81 C0 61"],
    ["the moment between VPR and VOFF", "81 00 25 E4 81 3F 22 E4", basic],
    ["the bias command that is kept for compatibility", "55", basic],
  ])("leave out %s", (_, steps, options) => {
    expect(codes(started(steps, options))).toEqual([]);
  });

  it("do not take a reset command for the reset pulse", () => {
    const chip = new Pcf8811();
    play(chip, "E2 E1 AB 2F AF");
    expect(chip.findings().map(({ code }) => code)).toEqual(["no-reset", "unwritten-ram"]);
  });

  it("name the address that the pins give", () => {
    const chip = afterReset("", { pins: { SA0: 1 } });
    chip.send({ kind: "i2c-start", address: 0x3c, read: false }, { kind: "i2c-stop" });
    expect(chip.findings().find(({ code }) => code === "wrong-address")?.hint).toContain("0x3D");
  });
});

describe("hints", () => {
  it.each<[string, string, ChipOptions?]>([
    ["2F AF", "Send exitPowerSave (0xE1) and setOscillator (0xAB)."],
    ["E1 AB 2F A5", "Send setAllPixelsOn (0xA4)."],
    ["E1 AB 2F", "Send setDisplayOn (0xAF)."],
    ["E1 AB AF", "Send setGenerator (0x2F),"],
    ["E1 AB 81 FF 2F AF", "Send setVoltage (0x81 0xC8) for 9.00 V, or a lower"],
    ["E1 AB 81 00 27 2F AF", "(0x81 0x39), setVoltageRange (0x23) and noOperation (0xE4) for 9.00 V", basic],
    ["E1 AB 81 96 60 2F AF", "Send setMultiplier (0x61) for a factor of 3x."],
    [
      "E1 AB 81 96 2F AF",
      "(0x67) for a factor of 7x. That is not enough, so also raise the supply voltage, or send setVoltage (0x81 0x85) for 6.99 V",
      { vdd: 1 },
    ],
  ])("after %s say: %s", (steps, hint, options) => {
    expect(afterReset(steps, options).findings()[0]?.hint).toContain(hint);
  });
});
