import { Pcf8811 } from "@lcdkit/pcf8811";
import { describe, expect, it } from "vitest";
import { afterReset, basic, codes, play, started } from "../chip.fixture.js";

const blank = { voltageOffset: 0, temperatureCoefficient: 0, seal: 0 };
const example = { voltageOffset: -4, temperatureCoefficient: 2, seal: 0 };
/** MMVOPCAL = -4 and MMTC = 2, without the seal bit. */
const eightBits = "81 81 81 80 80 80 81 80";
const otpCodes = (chip: Pcf8811) => codes(chip).filter((code) => code.startsWith("otp"));

describe("Table 40", () => {
  it.each(["00", "80"])("fills the shift register and burns nothing, ending with %s", (last) => {
    const chip = afterReset(`E1 / wait 5 / 82 ${eightBits} ${last} / wait 120`);
    expect(chip.otp.shiftRegister).toEqual(example);
    expect(chip.registers.calibrating).toBe(last === "80");
    play(chip, "reset");
    expect([chip.otp, otpCodes(chip)]).toEqual([{ cells: blank, shiftRegister: blank }, []]);
  });

  it("moves VLCD until the next refresh", () => {
    const chip = started(`wait 5 / 82 ${eightBits} 00`);
    expect([chip.display().vlcd, codes(chip)]).toEqual([7.38, []]);
    play(chip, "E1");
    expect(chip.display().vlcd).toBe(7.38);
    play(chip, "2F");
    expect(chip.display().vlcd).toBe(7.5);
  });
});

describe("Table 41", () => {
  it.each([
    ["with its pulse", "A9", "wait 120 / reset"],
    ["leaving the mode first", "A9", "wait 120 / 00 / reset"],
    ["powered down by DAL", "A5", "wait 120 / reset"],
  ])("burns the cells %s", (_, powerDown, ending) => {
    const chip = afterReset(`E1 / wait 5 / ${powerDown} 82 ${eightBits} 80 / ${ending} / E1 AB 81 96 2F AF`);
    expect([chip.otp.cells, chip.display().vlcd, codes(chip)]).toEqual([example, 7.38, []]);
  });

  it.each(["wait 10 / reset", "reset"])("burns nothing if the word is followed by %s", (ending) => {
    const chip = afterReset(`E1 / wait 5 / A9 82 ${eightBits} 80 / ${ending}`);
    expect([chip.otp.cells, otpCodes(chip)]).toEqual([blank, ["otp-sequence"]]);
  });

  it("burns only the last of two words, which alone had a pulse (18.1.4)", () => {
    const chip = afterReset(`E1 / wait 5 / A9 82 ${"81 ".repeat(9)}${eightBits} 80 / wait 120 / reset`);
    expect([chip.otpContents(), otpCodes(chip)]).toEqual([{ programmed: example, inUse: blank }, []]);
  });

  it("locks calibration mode as soon as it is left with the seal burnt (18.1.7)", () => {
    const chip = afterReset(`E1 / wait 5 / A9 82 ${"80 ".repeat(8)}81 / wait 120 / 00 82`);
    expect([chip.registers.calibrating, otpCodes(chip)]).toEqual([false, ["otp-sealed"]]);
  });

  it("can seal the chip for good", () => {
    const chip = afterReset(`E1 / wait 5 / A9 82 ${"80 ".repeat(8)}81 / wait 120 / reset / E1 / wait 5 / 82`);
    expect([chip.registers.calibrating, otpCodes(chip)]).toEqual([false, ["otp-sealed"]]);
  });
});

describe("the OTP", () => {
  it.each([
    ["before any refresh", "wait 5 / 82"],
    ["after a refresh in power-save mode", "2F / wait 5 / 82"],
    ["during the first refresh", "E1 / wait 4 / 82"],
    ["after a reset command", "E1 / wait 5 / E2 82"],
    ["with too few bits", "E1 / wait 5 / 82 81 00"],
    ["that is never left", `E1 / wait 5 / 82 ${eightBits} 80`],
    ["with a pulse above 200 ms", `E1 / wait 5 / A9 82 ${eightBits} 80 / wait 250 / reset`],
    ["that is never finished", "E1 / wait 5 / 82 AB AF"],
  ])("reports calibration %s", (_, steps) => {
    expect(otpCodes(afterReset(steps))).toEqual(["otp-sequence"]);
  });

  it("gives the temperature coefficient of the basic set only", () => {
    const cold = { temperature: 0, otp: { temperatureCoefficient: 3 } };
    expect(started("", { ...basic, temperature: 0 }).display().vlcd).toBe(6);
    expect(started("", { ...basic, ...cold }).display().vlcd).toBe(6.12);
    expect(started("", cold).display().vlcd).toBe(7.599);
  });

  it("adds its offset to that of the pins", () => {
    expect(started("", { pins: { VOS1: 1 }, otp: { voltageOffset: 8 } }).display().vlcd).toBe(7.8);
  });

  it("has no other fields", () => {
    expect(() => new Pcf8811({ otp: { identity: 1 } })).toThrow('no field "identity"');
  });
});
