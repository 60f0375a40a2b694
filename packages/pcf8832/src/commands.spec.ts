import { hex, hexBytes } from "@lcdkit/core";
import { commands, decode, Pcf8832, replies, spec } from "@lcdkit/pcf8832";
import { expect, it } from "vitest";
import { bytesOf, eventsOf, faultsOf, running } from "./chip.fixture.js";

const off = { scrolling: false, partial: false, inverted: false, displayOn: false };
const oscillator = { startUpBit: false, resistor: "external", clock: "internal" };
const supplies = { middleOutput: false, columnOutput: false, regulatorClock: "300kHz" };
const frames = { frameInversion: false, inversionInStep: false, greyScale: "7-frame" };
const rows = {
  doubleLine: false,
  half: "first",
  firstRows: "R80-R159",
  bottomRowSwap: false,
  topRowSwap: false,
};

// Tables 5 and 6, behind a control byte with CO set.
const table: [keyof typeof commands, object, string][] = [
  ["noOperation", {}, "80 00"],
  ["setPower", { readBack: false, asleep: true }, "81 01"],
  ["setPower", { readBack: true, asleep: false }, "81 02"],
  ["setMirrors", { mirrorY: true, mirrorX: false }, "82 08"],
  ["setMirrors", { mirrorY: false, mirrorX: true }, "82 04"],
  ["setDirection", { landscape: true, vertical: false }, "83 02"],
  ["setDirection", { landscape: false, vertical: true }, "83 01"],
  ["setDisplay", { ...off, scrolling: true }, "84 08"],
  ["setDisplay", { ...off, partial: true }, "84 04"],
  ["setDisplay", { ...off, inverted: true }, "84 02"],
  ["setDisplay", { ...off, displayOn: true }, "84 01"],
  ["setOscillator", { ...oscillator, startUpBit: true, resistor: "internal" }, "85 06"],
  ["setOscillator", { ...oscillator, resistor: "internal" }, "85 02"],
  ["setOscillator", { ...oscillator, clock: "external" }, "85 01"],
  ["setColumnStart", { columnStart: 10 }, "86 0A"],
  ["setColumnEnd", { columnEnd: 127 }, "87 7F"],
  ["setRowStart", { rowStart: 20 }, "88 14"],
  ["setRowEnd", { rowEnd: 167 }, "89 A7"],
  ["setSupplies", { ...supplies, middleOutput: true }, "8A 04"],
  ["setSupplies", { ...supplies, columnOutput: true }, "8A 02"],
  ["setSupplies", { ...supplies, regulatorClock: "600kHz" }, "8A 01"],
  ["setLineInversion", { inversionLines: 100 }, "8B 64"],
  ["setLowBlues", { blue0: 0, blue1: 1 }, "8C 01"],
  ["setHighBlues", { blue2: 4, blue3: 7 }, "8D 27"],
  ["setColourOrder", { colourOrder: "bgr" }, "8E 01"],
  ["setArea1Start", { area1Start: 8 }, "8F 08"],
  ["setArea1End", { area1End: 79 }, "90 4F"],
  ["setArea2Start", { area2Start: 80 }, "91 50"],
  ["setArea2End", { area2End: 159 }, "92 9F"],
  ["setScrollStart", { scrollStart: 8 }, "93 08"],
  ["setScrollEnd", { scrollEnd: 151 }, "94 97"],
  ["setScrollEntry", { scrollEntry: 167 }, "95 A7"],
  ["setFrameRate", { frameRate: "120Hz" }, "96 05"],
  ["setFrameRate", { frameRate: "400Hz" }, "96 13"],
  ["setFrameControl", { ...frames, frameInversion: true }, "97 08"],
  ["setFrameControl", { ...frames, inversionInStep: true }, "97 04"],
  ["setFrameControl", { ...frames, greyScale: "9-frame" }, "97 01"],
  ["setVoltage", { voltage: 162 }, "98 A2"],
  ["setColumnVoltage", { columnVoltage: 15 }, "99 0F"],
  ["setSlopesAB", { slopeB: 1, slopeA: 7 }, "9A 0F"],
  ["setSlopesCD", { slopeD: 2, slopeC: 1 }, "9B 11"],
  ["setVoltageLimit", { voltageLimit: 209 }, "9C D1"],
  ["setRowDriver", { ...rows, doubleLine: true }, "9D 10"],
  ["setRowDriver", { ...rows, half: "second" }, "9D 08"],
  ["setRowDriver", { ...rows, firstRows: "R0-R79" }, "9D 04"],
  ["setRowDriver", { ...rows, bottomRowSwap: true }, "9D 02"],
  ["setRowDriver", { ...rows, topRowSwap: true }, "9D 01"],
  ["readIdentity", {}, "9E 00"],
  ["readTemperature", {}, "9F 00"],
  ["initialise", {}, "A2 00"],
  ["softwareReset", {}, "BF 3F"],
];

it.each(table)("%s with %j is %s", (name, fields, bytes) => {
  const message = commands[name](fields as never);
  expect(hexBytes(message.command)).toBe(bytes);
  expect(decode([message])).toEqual([{ name, ...fields }]);
});

it("has bytes above for every command but RAM data, which has no control byte of its own", () => {
  expect(new Set([...table.map(([name]) => name), "writeRam"])).toEqual(
    new Set(spec.commands.map(({ name }) => name)),
  );
  expect(commands.writeRam({ data: [0xad] })).toEqual({ command: bytesOf(""), data: bytesOf("AD") });
});

const defaults =
  "00 01 00 00 00 02 00 7F 00 A7 07 00 01 27 00 00 4F 50 9F 00 00 00 05 0D A2 05 07 10 D1 04 00 20";

it.each(["reset", "cmd BF 3F"])("holds the defaults of Table 6 after %s", (reset) => {
  const chip = running(`cmd 02 0C 03 0F 07 01 02 03 04 00 05 3F 3F 01 / deselect / cmd 98 01 / ${reset}`);
  expect(hexBytes(chip.transfer(eventsOf("cmd 00 / read 32")))).toBe(defaults);
});

it("takes all of Table 6 as one stream, with no fault but that it is powered down", () => {
  expect(faultsOf(running(`cmd 00 ${defaults}`))).toEqual(["display-asleep"]);
});

it("sets the same window by a stream as by single writes", () => {
  expect(running("cmd 06 0A 14").state()).toMatchObject({ columnStart: 10, columnEnd: 20 });
  expect(running("cmd 86 0A 87 14").state()).toEqual(running("cmd 06 0A 14").state());
});

it("knows no register from 20H to 3EH but that of Table 5", () => {
  const isKnown = (address: number) => faultsOf(running(`cmd ${hex(0x80 + address)} 00`)).length === 0;
  expect(Array.from({ length: 31 }, (_, index) => 0x20 + index).filter(isKnown)).toEqual([0x22]);
});

it("decodes its two replies", () => {
  expect(replies.decodeIdentity([0x05])).toEqual({ maker: 5 });
  expect(replies.decodeTemperature([0x20])).toEqual({ code: 32 });
});

it("refuses an OTP, and a divider that cannot be", () => {
  expect(() => new Pcf8832({ otp: { seal: 1 } })).toThrow("has no OTP");
  expect(() => new Pcf8832({ dividerRatio: 0 })).toThrow("dividerRatio must be from 1 to 100");
});
