import { hexBytes } from "@lcdkit/core";
import { commands } from "@lcdkit/ssd1306";
import { expect, it } from "vitest";

const pages = { firstPage: 1, lastPage: 6, interval: "2-frames" };

it.each([
  ["81 7F", "setContrast", { contrast: 127 }],
  ["A5", "setAllPixelsOn", { allPixelsOn: true }],
  ["A7", "setInverted", { inverted: true }],
  ["AF", "setDisplayOn", { displayOn: true }],
  ["27 00 01 07 06 00 FF", "setHorizontalScroll", { ...pages, left: true, firstColumn: 0, lastColumn: 255 }],
  ["29 00 01 07 06 3F", "setDiagonalScrollRight", { ...pages, rows: 63 }],
  ["2A 00 01 07 06 01", "setDiagonalScrollLeft", { ...pages, rows: 1 }],
  ["2E", "setScrolling", { scrolling: false }],
  ["A3 08 38", "setScrollArea", { fixedRows: 8, scrollAreaRows: 56 }],
  ["03", "setColumnLow", { low: 3 }],
  ["17", "setColumnHigh", { high: 7 }],
  ["20 01", "setAddressingMode", { mode: "vertical" }],
  ["21 02 7D", "setColumnWindow", { first: 2, last: 125 }],
  ["22 01 06", "setPageWindow", { first: 1, last: 6 }],
  ["B2", "setPage", { page: 2 }],
  ["7F", "setStartLine", { startLine: 63 }],
  ["A1", "setMirrorX", { mirrorX: true }],
  ["A8 3F", "setMultiplex", { lastRow: 63 }],
  ["C8", "setMirrorY", { mirrorY: true }],
  ["D3 10", "setDisplayOffset", { rowOffset: 16 }],
  ["DA 22", "setComPins", { alternativePins: false, swappedPins: true }],
  ["D5 81", "setClock", { oscillator: 8, divider: 1 }],
  ["D9 F1", "setPrecharge", { prechargeClocks: 15, dischargeClocks: 1 }],
  ["DB 30", "setDeselectLevel", { deselectLevel: 3 }],
  ["E3", "noOperation", undefined],
  ["8D 14", "setChargePump", { chargePump: true, pumpVoltage: "7.5V" }],
])("%s is %s, as in Table 9-1", (bytes, name, fields) => {
  expect(hexBytes(commands[name](fields).command)).toBe(bytes);
});
