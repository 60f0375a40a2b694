import { sourceOf } from "@lcdkit/capture";
import { modulePresets, render } from "@lcdkit/glass";
import { replay } from "@lcdkit/replay";
import { expect, it } from "vitest";
import { data, lit, span } from "./trace.fixture.js";

// Each frame has one pixel on, at (3, 2).
const firstPage = `data 00 00 00 04 / ${data(124, "00")}`;
const frame = (bytes) => `cmd 21 00 7F 22 00 07 / ${firstPage} / ${data(bytes - 128, "00")}`;
const pagesFrom = (column) =>
  span(0, 7)
    .map((page) => `cmd B${page} 10 0${column} / ${page === 0 ? firstPage : data(128, "00")}`)
    .join(" / ");

it.each([
  ["oled-128x64", "frame-offset", `cmd 8D 14 A1 C8 20 00 A8 1F DA 02 AF / ${frame(1024)}`],
  ["oled-128x32", "frame-offset", `cmd 8D 14 A1 C8 20 00 AF / ${frame(512)}`],
  ["oled-128x64", "frame-offset", `cmd 8D 14 A1 C8 AF / ${frame(1024)}`],
  ["oled-128x64", "wrong-chip", `cmd 8D 14 A1 C8 AF / ${pagesFrom(2)}`],
  ["oled-128x64", "wrong-chip", `cmd AD 8B A1 C8 AF / ${pagesFrom(2)}`],
  ["oled-1.3", "wrong-chip", `cmd A8 3F 8D 14 A1 C8 AF / ${pagesFrom(0)}`],
  ["oled-1.3", "frame-offset", `cmd AD 8B A1 C8 DA 02 AF / ${pagesFrom(2)}`],
  ["lcd-128x64", "frame-offset", `cmd A2 A0 C8 25 81 20 2F AF / ${pagesFrom(4)}`],
])("on the %s, the cure for %s puts the pixel where it was meant (%#)", async (name, code, traffic) => {
  const module = modulePresets[name];
  const trace = `reset / ${traffic}`.replaceAll(" / ", "\n");
  const session = await replay([sourceOf(trace, "fault.trace")], {
    chip: module.chip,
    module,
  });
  expect(session.findings()[0].code).toBe(code);
  const { chip, remaining } = await session.fix();
  expect(remaining.filter(({ severity }) => severity !== "info")).toEqual([]);
  expect(lit({ picture: () => render(chip, { look: "pixels", module }) })).toEqual(["3,2"]);
});

it("an OLED driver that sends a blank frame to an ST7565 is named, and its D/C line is not blamed", async () => {
  const blank = span(0, 7).map((page) => `cmd B${page} 10 02\n${data(128, "00")}`);
  const startUp = "reset\ncmd AE D5 80 A8 3F D3 00 40 AD 8B A1 C8 DA 12 81 FF D9 1F DB 40 33 A6 A4 AF";
  const session = await replay([sourceOf([startUp, ...blank].join("\n"), "fault.trace")], { chip: "st7565" });
  expect(session.findings()[0]).toMatchObject({
    code: "wrong-chip",
    message: expect.stringContaining("SH1106"),
  });
});
