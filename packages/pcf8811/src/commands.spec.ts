import { hexBytes, type Message } from "@lcdkit/core";
import { commands as c, decode, replies, resetRegisters, spec } from "@lcdkit/pcf8811";
import { describe, expect, it } from "vitest";
import { afterReset, bytesOf } from "./chip.fixture.js";

const table: Record<keyof typeof c, [Message, string]> = {
  noOperation: [c.noOperation(), "E4"],
  alternativeNoOperation: [c.alternativeNoOperation(), "4C"],
  softwareReset: [c.softwareReset(), "E2"],
  writeRam: [c.writeRam({ data: [1] }), ""],
  setDataLength: [c.setDataLength({ length: 255 }), "E8 FF"],
  readStatus: [c.readStatus(), "DA"],
  setDisplayOn: [c.setDisplayOn({ displayOn: true }), "AF"],
  setInverted: [c.setInverted({ inverted: true }), "A7"],
  setAllPixelsOn: [c.setAllPixelsOn({ allPixelsOn: true }), "A5"],
  setMirrorX: [c.setMirrorX({ mirrorX: true }), "A1"],
  setMirrorY: [c.setMirrorY({ mirrorY: true }), "C8"],
  setIconRow: [c.setIconRow({ iconRow: true }), "EF"],
  setVertical: [c.setVertical({ vertical: true }), "A3"],
  setDataOrder: [c.setDataOrder({ msbOnTop: true }), "EB"],
  setBottomRowSwap: [c.setBottomRowSwap({ bottomRowSwap: true }), "ED"],
  setBank: [c.setBank({ bank: 9 }), "B9"],
  setColumnHigh: [c.setColumnHigh({ high: 7 }), "17"],
  setColumnLow: [c.setColumnLow({ low: 13 }), "0D"],
  setLastBank: [c.setLastBank({ lastBank: 7 }), "19 07"],
  setLastColumn: [c.setLastColumn({ lastColumn: 95 }), "18 5F"],
  setStartLine: [c.setStartLine({ startLine: 64 }), "40 40"],
  setStartRow: [c.setStartRow({ startRow: 79 }), "44 4F"],
  setPartialDisplay: [c.setPartialDisplay({ activeRows: 80 }), "48 50"],
  setVoltage: [c.setVoltage({ voltage: 150 }), "81 96"],
  setBasicVoltage: [c.setBasicVoltage({ voltage: 63 }), "81 3F"],
  setVoltageRange: [c.setVoltageRange({ voltageRange: 2 }), "22"],
  setGenerator: [c.setGenerator({ generator: "on-01" }), "2B"],
  setMultiplier: [c.setMultiplier({ multiplier: "3x" }), "61"],
  setBasicMultiplier: [c.setBasicMultiplier({ multiplier: "6x" }), "66"],
  setFrameRate: [c.setFrameRate({ frameRate: "40Hz" }), "1D"],
  setTemperatureCoefficient: [c.setTemperatureCoefficient({ temperatureCoefficient: 6 }), "3E"],
  setBias: [c.setBias({ bias: 5 }), "55"],
  setFourRowsAtOnce: [c.setFourRowsAtOnce({ fourRowsAtOnce: true }), "1B"],
  enterPowerSave: [c.enterPowerSave(), "A9"],
  exitPowerSave: [c.exitPowerSave(), "E1"],
  setOscillator: [c.setOscillator({ oscillatorOn: true }), "AB"],
  setExternalClock: [c.setExternalClock({ externalClock: true }), "E7"],
  enterCalibration: [c.enterCalibration(), "82"],
  shiftOtpBit: [c.shiftOtpBit({ stay: true, bit: 1 }), "81"],
};

const names = (bytes: string, EXT: 0 | 1) =>
  decode([{ command: bytesOf(bytes), data: bytesOf("") }], { EXT }).map(({ name }) => name);

describe("Table 11", () => {
  it.each(Object.entries(table))("gives %s its bytes", (_, [message, bytes]) => {
    expect(hexBytes(message.command)).toBe(bytes);
  });

  it("has no command that is missing above", () => {
    expect(Object.keys(table).sort()).toEqual(spec.commands.map(({ name }) => name).sort());
  });

  it("ignores the bits that do not matter", () => {
    expect(names("4F DB CF 43 88 47 80 4B D0", 1)).toEqual([
      "alternativeNoOperation",
      "readStatus",
      "setMirrorY",
      "setStartLine",
      "setStartRow",
      "setPartialDisplay",
    ]);
  });

  it("switches off the commands of the other set", () => {
    expect(names("EF A3 EB ED 60 63 1C 38 1B E7", 0)).toEqual(Array(10).fill("inactive"));
    expect(names("20 27 50 57", 1)).toEqual(Array(4).fill("inactive"));
  });

  it("reserves 28H to 2EH when even, the 70s and the F0s", () => {
    expect(names("28 2A 2C 2E 70 7F F0 FF", 1)).toEqual(Array(8).fill("reserved"));
  });

  it("refuses values that the chip does not allow", () => {
    expect(() => c.setBasicVoltage({ voltage: 64 })).toThrow("voltage must be a whole number from 0 to 63");
    expect(() => c.setStartLine({ startLine: 72 })).toThrow("from 0 to 64 in steps of 8");
  });

  it("lays the status byte out as BUSY, DON, RES, MF, DS1, DS0", () => {
    expect(replies.decodeStatus([0b0101_1001])).toEqual({
      busy: false,
      displayOn: true,
      resetting: false,
      manufacturer: 6,
      eightyRows: true,
    });
  });
});

describe("a reset", () => {
  it("gives the state of section 12.3, where everything else is 0", () => {
    const set = Object.entries(resetRegisters()).filter(([, value]) => value);
    expect(Object.fromEntries(set)).toEqual({
      asleep: true,
      lastColumn: 127,
      lastBank: 9,
      activeRows: 80,
      generator: "off",
      multiplier: "4x",
      basicMultiplier: "4x",
      temperatureCoefficient: 2,
      frameRate: "60Hz",
    });
  });

  it("selects 64 rows with DS0 low", () => {
    expect(afterReset("48 20 E2", { pins: { DS0: 0 } }).registers.activeRows).toBe(64);
  });

  it.each(["E2", "reset"])("by %s keeps the RAM", (reset) => {
    const chip = afterReset(`data 01 / E1 AB A1 C8 / ${reset}`);
    expect(chip.state()).toEqual(resetRegisters());
    expect(chip.ramPicture().data[0]).toBe(255);
  });
});
