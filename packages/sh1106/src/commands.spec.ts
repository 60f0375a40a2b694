import { hexBytes } from "@lcdkit/core";
import { commands } from "@lcdkit/sh1106";
import { expect, it } from "vitest";

it.each([
  ["03", "setColumnLow", { low: 3 }],
  ["18", "setColumnHigh", { high: 8 }],
  ["32", "setPumpVoltage", { pumpVoltage: "8V" }],
  ["5D", "setStartLine", { startLine: 29 }],
  ["81 80", "setContrast", { contrast: 128 }],
  ["A1", "setMirrorX", { mirrorX: true }],
  ["A5", "setAllPixelsOn", { allPixelsOn: true }],
  ["A7", "setInverted", { inverted: true }],
  ["A8 00", "setMultiplex", { lastRow: 0 }],
  ["AD 8B", "setChargePump", { chargePump: true }],
  ["AF", "setDisplayOn", { displayOn: true }],
  ["B7", "setPage", { page: 7 }],
  ["C8", "setMirrorY", { mirrorY: true }],
  ["D3 10", "setDisplayOffset", { rowOffset: 16 }],
  ["D5 50", "setClock", { oscillator: 5, divider: 0 }],
  ["D9 1F", "setPrecharge", { dischargeClocks: 1, prechargeClocks: 15 }],
  ["DA 12", "setComPins", { alternativePins: true }],
  ["DB 35", "setDeselectLevel", { deselectLevel: 0x35 }],
  ["E0", "beginReadModifyWrite", undefined],
  ["EE", "endReadModifyWrite", undefined],
  ["E3", "noOperation", undefined],
])("%s is %s, as in the command table", (bytes, name, fields) => {
  expect(hexBytes(commands[name](fields).command)).toBe(bytes);
});
