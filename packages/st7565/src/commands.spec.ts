import { hexBytes } from "@lcdkit/core";
import { commands } from "@lcdkit/st7565";
import { expect, it } from "vitest";

it.each([
  ["AF", "setDisplayOn", { displayOn: true }],
  ["7E", "setStartLine", { startLine: 62 }],
  ["B8", "setPage", { page: 8 }],
  ["18", "setColumnHigh", { high: 8 }],
  ["03", "setColumnLow", { low: 3 }],
  ["A1", "setMirrorX", { mirrorX: true }],
  ["A7", "setInverted", { inverted: true }],
  ["A5", "setAllPixelsOn", { allPixelsOn: true }],
  ["A3", "setBias", { wideBias: true }],
  ["E0", "beginReadModifyWrite", undefined],
  ["EE", "endReadModifyWrite", undefined],
  ["E2", "softwareReset", undefined],
  ["C8", "setMirrorY", { mirrorY: true }],
  ["2E", "setPowerControl", { booster: true, regulator: true, follower: false }],
  ["2C", "setPowerControl", { booster: true, regulator: false, follower: false }],
  ["22", "setResistorRatio", { resistorRatio: 2 }],
  ["81 25", "setVolume", { volume: 37 }],
  ["AC", "stopIndicator", undefined],
  ["AD 01", "setIndicator", { indicator: "slow-blink" }],
  ["E3", "noOperation", undefined],
])("%s is %s, as in Table 16", (bytes, name, fields) => {
  expect(hexBytes(commands[name](fields).command)).toBe(bytes);
});
