import { formatMessages, pixelAt } from "@lcdkit/core";
import { commands, decode, Pcf8833, resetRegisters } from "@lcdkit/pcf8833";
import { describe, expect, it } from "vitest";
import { awake, faults, play } from "./chip.fixture.js";

const access = { mirrorY: true, mirrorX: false, vertical: true, bottomToTop: false, swapRedBlue: true };
const table = { red: [0, 1, 2, 3, 4, 5, 6, 7], green: [8, 9, 10, 11, 12, 13, 14, 15], blue: [0, 4, 11, 15] };

// Table 1.
const examples: [keyof typeof commands, object, string][] = [
  ["noOperation", {}, "cmd 00"],
  ["softwareReset", {}, "cmd 01"],
  ["boosterOff", {}, "cmd 02"],
  ["boosterOn", {}, "cmd 03"],
  ["readIdentity", {}, "cmd 04"],
  ["readStatus", {}, "cmd 09"],
  ["sleepIn", {}, "cmd 10"],
  ["sleepOut", {}, "cmd 11"],
  ["partialMode", {}, "cmd 12"],
  ["normalMode", {}, "cmd 13"],
  ["inversionOff", {}, "cmd 20"],
  ["inversionOn", {}, "cmd 21"],
  ["allPixelsOff", {}, "cmd 22"],
  ["allPixelsOn", {}, "cmd 23"],
  ["setContrast", { contrast: -62 }, "cmd 25 / data 42"],
  ["displayOff", {}, "cmd 28"],
  ["displayOn", {}, "cmd 29"],
  ["setColumnAddress", { start: 2, end: 129 }, "cmd 2A / data 02 81"],
  ["setRowAddress", { start: 0, end: 131 }, "cmd 2B / data 00 83"],
  ["writeRam", { data: Uint8Array.of(0x12, 0x34, 0x56) }, "cmd 2C / data 12 34 56"],
  ["setColourTable", table, "cmd 2D / data 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 00 04 0B 0F"],
  ["setPartialArea", { start: 0, end: 31 }, "cmd 30 / data 00 1F"],
  ["setScrollArea", { top: 6, rows: 114, bottom: 10 }, "cmd 33 / data 06 72 0A"],
  ["tearingEffectOff", {}, "cmd 34"],
  ["tearingEffectOn", {}, "cmd 35 / data 00"],
  ["setMemoryAccess", access, "cmd 36 / data A8"],
  ["setScrollStart", { line: 14 }, "cmd 37 / data 0E"],
  ["idleOff", {}, "cmd 38"],
  ["idleOn", {}, "cmd 39"],
  ["setPixelFormat", { pixelFormat: "16-bit" }, "cmd 3A / data 05"],
  ["setVoltage", { voltage: 257 }, "cmd B0 / data 08 01"],
  ["setBottomRowSwap", { bottomRowSwap: false }, "cmd B4"],
  ["setTopRowSwap", { topRowSwap: true }, "cmd B7"],
  ["setFrameInversion", { frameInversion: true }, "cmd B9"],
  ["setDataOrder", { lsbFirst: false }, "cmd BA"],
  ["setFrameRateCompensation", { frameRateCompensated: true }, "cmd BD"],
  ["setVoltageCompensation", { voltageCompensated: true }, "cmd BF"],
  ["setOscillator", { externalClock: false }, "cmd C0"],
  ["setMultiplier", { multiplier: "4x" }, "cmd C2 / data 02"],
  ["setColdSlopes", { slopeA: "32mV/K", slopeB: "27mV/K" }, "cmd C3 / data 34"],
  ["setWarmSlopes", { slopeC: "37mV/K", slopeD: "53mV/K" }, "cmd C4 / data 75"],
  ["setDividers", { dividerA: 56, dividerB: 35, dividerC: 30, dividerD: 25 }, "cmd C5 / data 38 23 1E 19"],
  ["setIdleDivider", { idleDivider: 35 }, "cmd C6 / data 23"],
  ["setBias", { bias: "2.500" }, "cmd C7 / data 0B"],
  ["readTemperature", {}, "cmd C8"],
  ["setLineInversion", { slots: 19 }, "cmd C9 / data 13"],
  ["readManufacturer", {}, "cmd DA"],
  ["readVersion", {}, "cmd DB"],
  ["readModule", {}, "cmd DC"],
  ["setFactoryDefaults", { factoryDefaults: true }, "cmd EF"],
  ["setCalibration", { otpRow: 1, programming: true, calibrating: true }, "cmd F0 / data 0B"],
  ["shiftOtp", { data: Uint8Array.of(0x07, 0x11) }, "cmd F1 / data 07 11"],
];

describe("commands", () => {
  it.each(examples)("%s has the datasheet's bytes", (name, fields, trace) => {
    const message = commands[name](fields as never);
    expect(formatMessages(message)).toBe(trace);
    expect(decode([message])).toMatchObject([{ name, ...fields }]);
  });

  it("are all listed above", () => {
    expect(examples.map(([name]) => name).sort()).toEqual(Object.keys(commands).sort());
  });

  it("refuse a bad value by name and range", () => {
    expect(() => commands.setVoltage({ voltage: 411 })).toThrow(/voltage .* 5 to 410/);
    expect(() => commands.setPartialArea({ start: 2, end: 33 })).toThrow(/start .* steps of 4/);
  });

  it("are forbidden in the gaps of B0H to B9H and DEH to FFH, and unknown in the other gaps", () => {
    for (const opcode of ["B1", "B3", "DE", "ED", "F2", "FF"]) {
      expect(faults(awake(`cmd ${opcode}`))).toEqual(["forbidden-command"]);
    }
    for (const opcode of ["05", "AF", "CA", "DD"]) {
      expect(faults(awake(`cmd ${opcode}`))).toEqual(["unknown-command"]);
    }
  });
});

describe("reset", () => {
  it("gives the defaults of Tables 1, 4 and 32", () => {
    const tones = "00 02 04 06 09 0B 0D 0F";
    const chip = awake(
      [
        "cmd 03 10 13 20 29 34 38 B4 B6 B9 BA BD BF C0 EF / cmd 25 / data 00 / cmd 2A / data 02 81",
        `cmd 2B / data 02 81 / cmd 2D / data ${tones} ${tones} 00 04 0B 0F / cmd 30 / data 00 1F`,
        "cmd 33 / data 00 82 00 / cmd 36 / data 00 / cmd 37 / data 00 / cmd 13 3A / data 03",
        "cmd B0 / data 08 01 / cmd C2 / data 03 / cmd C3 / data 34 / cmd C4 / data 75",
        "cmd C5 / data 38 23 1E 19 / cmd C6 / data 23 / cmd C7 / data 0B / cmd C9 / data 13 / cmd F0 / data 00",
      ].join(" / "),
    );
    expect(chip.state()).toEqual(resetRegisters());
  });

  it.each(["reset", "cmd 01"])("by %s restores the registers and keeps the RAM", (reset) => {
    const chip = awake("cmd 2C / data F0 00 / cmd 21 39 EE 36 / data F8");
    play(chip, reset);
    expect(chip.state()).toEqual(new Pcf8833().state());

    expect(pixelAt(chip.ramPicture(), 2, 2)).toEqual([255, 0, 0]);
  });
});
