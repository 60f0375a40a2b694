import { hexBytes, type Message } from "@lcdkit/core";
import { commands, decode, Pcf8813, replies } from "@lcdkit/pcf8813";
import { describe, expect, it } from "vitest";
import { bytes, cmd, data, lit, played, reset, running, span } from "./chip.fixture.js";

const functionBits = {
  mirrorX: false,
  mirrorY: false,
  asleep: false,
  vertical: false,
  page: "basic",
} as const;

/** Table 5, and section 17.5.2. */
const table: Record<keyof typeof commands, [Message, string][]> = {
  noOperation: [[commands.noOperation(), "00"]],
  setFunction: [
    [commands.setFunction({ ...functionBits, mirrorX: true }), "30"],
    [commands.setFunction({ ...functionBits, mirrorY: true }), "28"],
    [commands.setFunction({ ...functionBits, asleep: true }), "24"],
    [commands.setFunction({ ...functionBits, vertical: true }), "22"],
    [commands.setFunction({ ...functionBits, page: "extended" }), "21"],
  ],
  readStatus: [[commands.readStatus(), "18"]],
  writeRam: [[commands.writeRam({ data: [0x1f, 0x05] }), "| 1F 05"]],
  setDisplayMode: [
    [commands.setDisplayMode({ displayMode: "blank" }), "08"],
    [commands.setDisplayMode({ displayMode: "all-on" }), "09"],
    [commands.setDisplayMode({ displayMode: "normal" }), "0C"],
    [commands.setDisplayMode({ displayMode: "inverse" }), "0D"],
  ],
  setVoltageRange: [[commands.setVoltageRange({ voltageRange: "high" }), "11"]],
  setGenerator: [[commands.setGenerator({ generatorOn: true }), "13"]],
  setConfiguration: [
    [commands.setConfiguration({ msbOnTop: true, bottomRowSwap: false }), "16 04"],
    [commands.setConfiguration({ msbOnTop: false, bottomRowSwap: true }), "16 01"],
  ],
  setBank: [[commands.setBank({ bank: 10 }), "4A"]],
  setLastBank: [[commands.setLastBank({ lastBank: 5 }), "50 05"]],
  setLastColumn: [[commands.setLastColumn({ lastColumn: 83 }), "60 53"]],
  setDataLength: [[commands.setDataLength({ length: 7 }), "70 07"]],
  setColumn: [[commands.setColumn({ column: 101 }), "E5"]],
  setTemperatureCoefficient: [[commands.setTemperatureCoefficient({ temperatureCoefficient: "TC2" }), "06"]],
  setMultiplier: [[commands.setMultiplier({ multiplier: "4x" }), "0A"]],
  setBias: [
    [commands.setBias({ bias: "1/9" }), "12"],
    [commands.setBias({ bias: "1/4" }), "17"],
  ],
  disableOtp: [[commands.disableOtp(), "1C"]],
  enterCalibration: [[commands.enterCalibration(), "1E"]],
  setStartRow: [[commands.setStartRow({ startRow: 16 }), "48 10"]],
  setRowMode: [[commands.setRowMode({ rowMode: "normal" }), "50 01"]],
  setStartLine: [[commands.setStartLine({ startLine: 66 }), "58 42"]],
  setRowMask: [[commands.setRowMask({ rowMask: 0x8d }), "68 8D"]],
  softwareReset: [[commands.softwareReset(), "71"]],
  setVoltage: [[commands.setVoltage({ voltage: 16 }), "90"]],
  shiftOtp: [
    [commands.shiftOtp({ stay: true, program: false, bit: true }), "81"],
    [commands.shiftOtp({ stay: true, program: true, bit: false }), "C0"],
  ],
};

const names = (text: string) => decode([{ command: bytes(text), data: bytes("") }]).map(({ name }) => name);

describe("commands", () => {
  it.each(Object.entries(table))("%s has the datasheet's bytes", (_, examples) => {
    for (const [{ command, data }, expected] of examples)
      expect(hexBytes(command) + (data.length ? `| ${hexBytes(data)}` : "")).toBe(expected);
  });

  it("are all listed above", () => {
    expect(Object.keys(table).sort()).toEqual(Object.keys(commands).sort());
  });

  it("refuse a value by name and range", () => {
    expect(() => commands.setColumn({ column: 102 })).toThrow("column must be a whole number from 0 to 101");
  });

  it("mean one thing on the basic page and another on the extended page", () => {
    expect(names("11 90 21 11 90").join(" ")).toBe(
      "setVoltageRange setColumn setFunction setBias setVoltage",
    );
  });

  it("ignore the bits that do not matter", () => {
    expect(names("1B 17 00 5F 08 6F 65").join(" ")).toBe(
      "readStatus setConfiguration setLastBank setLastColumn",
    );
  });

  it.each([
    ["20", span(4, 7), [1, 2, 3, 0x0a, 0x0b, 0x0e, 0x0f, 0x14, 0x15, ...span(0x1c, 0x1f)]],
    [
      "21",
      [1, 2, 3, ...span(0x60, 0x67)],
      [...span(0x0c, 0x0f), 0x1d, 0x1f, ...span(0x40, 0x47), 0x70, ...span(0x72, 0x7f)],
    ],
  ])("leave the gaps of Table 5 reserved or unknown after %s", (page, reserved, unknown) => {
    const opcodes = (name: string) =>
      span(0, 255).filter((byte) => names(`${page} ${hexBytes([byte])}`)[1] === name);
    expect(opcodes("reserved")).toEqual(reserved);
    expect(opcodes("unknown")).toEqual(unknown);
  });

  it("read the status byte as Table 7 lays it out", () => {
    const status = { busy: true, displayOn: false, resetting: true, manufacturer: 4, device: 1 };
    expect(replies.decodeStatus([0b1011_0001])).toEqual(status);
  });
});

describe("reset", () => {
  const section11_2 = {
    ...functionBits,
    asleep: true,
    displayMode: "blank",
    msbOnTop: null,
    bottomRowSwap: false,
    column: 0,
    bank: 0,
    lastColumn: 101,
    lastBank: 8,
    startLine: 0,
    startRow: 0,
    rowMode: "normal",
    rowMask: 255,
    generatorOn: true,
    voltageRange: "low",
    voltage: 0,
    temperatureCoefficient: "TC0",
    multiplier: "2x",
    bias: "1/11",
    otpEnabled: true,
    calibrating: false,
  };

  it("is the state in which a model starts", () => {
    expect(new Pcf8813().state()).toEqual(section11_2);
    expect(played([]).display()).toEqual({ on: false, vlcd: 0, frameRate: 69 });
  });

  it.each([
    ["a pulse", reset],
    ["the command", cmd("71")],
  ])("by %s clears the registers and keeps the RAM", (_, event) => {
    const chip = running([data("02"), cmd("60 05 3B 58 03 1C"), event]);
    expect(chip.state()).toEqual(section11_2);
    chip.send(cmd("21 90 20 0C"));
    expect(lit(chip)).toEqual(["0,1"]);
  });
});
