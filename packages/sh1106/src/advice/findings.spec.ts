import { modulePresets, wiringOf } from "@lcdkit/glass";
import { spec } from "@lcdkit/sh1106";
import { expect, it } from "vitest";
import { codes, complaints, data, pages, started } from "../chip.fixture.js";

const panel = wiringOf(modulePresets["oled-1.3"], spec);

it.each([
  [
    "a frame in one run",
    "wrong-chip",
    `cmd 8D 14 20 00 21 00 7F 22 00 07 / ${data(1024)}`,
    /SSD1306.*1024 bytes/,
  ],
  [
    "a small window",
    "wrong-chip",
    `cmd A8 3F 21 08 0F 22 01 01 / ${data(8)}`,
    /SSD1306.*window with 0x21 and 0x22/,
  ],
  ["pages from column 0", "wrong-chip", `cmd 8D 14 / ${pages(0)}`, /SSD1306.*column 2 \(0x02 0x10\)/],
  ["those with no pump command", "wrong-chip", `cmd A8 3F / ${pages(0)}`, /SSD1306/],
  ["those from its own driver", "frame-offset", `cmd A8 3F AD 8B / ${pages(0)}`, /column 2/],
  ["sequential pads", "frame-offset", `cmd DA 02 / ${pages(2)}`, /interleaved.*0xDA 0x12/],
  ["too few rows", "frame-offset", `cmd A8 1F / ${pages(2)}`, /only 32 of its 64 rows.*0xA8 0x3F/],
])("reports %s as %s", (_, code, trace, says) => {
  const [finding] = complaints(started(trace, { panel }));
  expect(finding.code).toBe(code);
  expect(`${finding.message} ${finding.hint}`).toMatch(says);
});

it.each([
  ["A1", 2, 128],
  ["A0", 2, 128],
  ["A1", 0, 130],
  ["A1", 0, 132],
  ["A1", 0, 40],
])("accepts pages under %s from column %i of %i bytes", (mirror, column, count) => {
  expect(codes(started(`cmd 8D 14 ${mirror} / ${pages(column, count)}`, { panel }))).toEqual([]);
});
