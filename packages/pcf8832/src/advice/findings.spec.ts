import { Pcf8832, type Pcf8832Options } from "@lcdkit/pcf8832";
import { expect, it } from "vitest";
import { eventsOf, faultsOf, running } from "../chip.fixture.js";

it.each<[string, string, string, Pcf8832Options?]>([
  ["cmd 81 01", "display-asleep", "(0x81 0x00)"],
  ["cmd 85 07", "display-asleep", "(0x85 0x06)"],
  ["cmd 84 00", "display-off", "(0x84 0x01)"],
  ["cmd 8A 05", "no-drive-voltage", "(0x8A 0x07)"],
  ["cmd 8A 03", "no-drive-voltage", "(0x8A 0x07)"],
  ["cmd 97 04", "dc-bias", "(0x97 0x0C)"],
  ["cmd 99 0F", "pump-too-weak", "lower value with setColumnVoltage", { vdd: 1.8 }],
  ["cmd 87 80", "out-of-range", "portrait mode the last address is 127"],
  ["cmd 84 0D", "out-of-range", "(0x84 0x05)"],
])("%s raises %s, and the hint is %s", (trace, code, cure, options) => {
  const chip = running(trace, options);
  // The pump is too weak only on a supply below its rating.
  expect(faultsOf(chip)).toEqual(code === "pump-too-weak" ? [code, "out-of-rating"] : [code]);
  expect(chip.findings()[0]).toMatchObject({ line: 1, hint: expect.stringContaining(cure) });
});

it.each<[string, string, string, Pcf8832Options?]>([
  ["cmd", "no-drive-voltage", "AOFF", { pins: { AOFF: 1 } }],
  ["cmd 98 00", "no-drive-voltage", "(VPR) is 0", { dividerRatio: 7 }],
  ["cmd", "overvoltage", "60.00 V", { pins: { AOFF: 1 }, vlcd: 60 }],
  ["cmd 98 D1 98 A2", "overvoltage", "(VPR) is 209", { dividerRatio: 20 }],
  ["i2c 3D 40 FF", "wrong-address", "0x3D"],
  ["cmd A5 00", "unknown-command", "0x25"],
  ["cmd 96 14", "out-of-range", "20"],
  ["cmd 8B A0", "out-of-range", "160"],
  ["cmd 99 15", "out-of-range", "0x15"],
  ["cmd BF 00", "out-of-range", "0x00"],
  ["cmd 89 A8 / data FF", "out-of-range", "168"],
  ["cmd 87 80", "out-of-range", "X addresses run from 0 to 128"],
  ["cmd 87 80 / data FF / data FF / cmd 87 7F", "out-of-range", "0 to 128"],
  ["cmd 87 9F 89 7F 83 02 / data FF / cmd 83 00 / data FF", "out-of-range", "0 to 159"],
  ["cmd 83 02 89 9F / data FF", "out-of-range", "Y addresses run from 0 to 159"],
  ["cmd 88 14 89 13 / data FF", "out-of-range", "from 20 to 19"],
  ["cmd 91 4F 84 05", "out-of-range", "0 to 79 and 79 to 159"],
  ["cmd 91 4F 84 05 84 01", "out-of-range", "not allowed"],
  ["cmd 84 0D 84 05", "out-of-range", "cannot scroll in partial mode"],
  ["cmd 93 08 84 09", "out-of-range", "from 8 to 0"],
])("%s raises one %s, which says %s", (trace, code, words, options) => {
  const chip = running(trace, options);
  expect(faultsOf(chip)).toEqual([code]);
  expect(chip.findings()[0]).toMatchObject({ count: 1, message: expect.stringContaining(words) });
});

it.each([
  ["a window of one pixel", "cmd 06 05 05 07 07 / data FF FF"],
  ["a window that is backwards for a moment", "cmd 87 05 / data FF / cmd 86 10 87 20 / data FF"],
  ["a landscape window that is set before L", "cmd 87 9F 89 7F 83 02 / data FF / cmd 83 00"],
  ["active areas that move while they are shown", "cmd 84 05 90 60 91 61"],
  ["a scroll area that names the hidden rows", "cmd 9D 14 94 A7 95 58 84 09"],
  ["areas that are not in use", "cmd 93 08 91 00"],
  ["bits that do not matter", "cmd 81 04 83 04 84 61 8A FF 8E 08 96 25"],
  ["the highest voltage", "cmd 9C FF 98 FF 99 00"],
])("finds no fault in %s", (_, trace) => {
  expect(faultsOf(running(trace))).toEqual([]);
});

it("wants a reset pulse first, even before the reset command", () => {
  const chip = new Pcf8832();
  chip.transfer(eventsOf("cmd BF 3F 81 00 84 01"));
  expect(faultsOf(chip)).toEqual(["no-reset"]);
});

it("tells of unwritten RAM only while the glass shows RAM", () => {
  expect(running("data FF").findings()).toMatchObject([
    { code: "unwritten-ram", message: expect.stringContaining("20479 pixels") },
  ]);
  expect(running("cmd 84 02").findings()).toEqual([]);
});
