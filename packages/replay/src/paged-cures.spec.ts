import { hexBytes } from "@lcdkit/core";
import { render } from "@lcdkit/glass";
import { describe, expect, it } from "vitest";
import { pattern, played, problemsOf } from "./traces.fixture.js";

const startUp = "reset / cmd AE D5 80 A8 3F 8D 14 20 00 A1 C8 DA 12 AF";
const frame = `cmd 21 00 7F 22 00 FF / data ${pattern(1024)}`;
const marks = (count) => `data ${hexBytes(Array.from({ length: count }, (_, index) => 255 - index))}`;

/** The same traffic as Arduino's I2C library sends it, with at most 31 bytes after each control byte. */
const overI2c = (text) =>
  text.replace(/cmd/g, "i2c 3C 00").replace(/data((?: \w\w)+)/g, (_, bytes) =>
    bytes
      .match(/( \w\w){1,31}/g)
      .map((part) => `i2c 3C 40${part}`)
      .join(" / "),
  );

const seen = (chip, { module }) =>
  Buffer.from(render(chip, { look: "pixels", module }).data).toString("base64");

async function expectCured(text, meant, code) {
  const [session, good] = [await played(text), await played(meant)];
  expect([problemsOf(session)[0], problemsOf(good)]).toEqual([code, []]);
  const repair = await session.fix();
  expect(repair.remaining.filter(({ severity }) => severity !== "info")).toEqual([]);
  expect(seen(repair.chip, session)).toBe(seen(good.chip, good));
}

describe.each([
  ["SPI", (text) => text],
  ["I2C", overI2c],
])("an SSD1306 driver on an SH1106, over %s, is cured", (_, send) => {
  it.each([
    ["one frame", frame],
    ["frames with no address at all", `data ${pattern(1024)} / data ${pattern(1025).slice(3)}`],
    ["a frame and a window", `${frame} / cmd 21 1E 2F 22 02 04 / ${marks(54)}`],
    ["a window in vertical mode", `${frame} / cmd 20 01 21 10 13 22 05 07 / ${marks(12)}`],
    ["a frame and a page address", `${frame} / cmd B2 0F 13 / ${marks(20)}`],
  ])("to the picture of an SSD1306: %s", async (_, drawing) => {
    const traffic = send(`${startUp} / ${drawing}`);
    await expectCured(`chip sh1106 / ${traffic}`, `chip ssd1306 / ${traffic}`, "wrong-chip");
  });
});

const bytes = pattern(1024).split(" ");
const pagesFrom = (column) =>
  Array.from(
    { length: 8 },
    (_, page) => `cmd B${page} 10 0${column} / data ${bytes.slice(128 * page, 128 * page + 128).join(" ")}`,
  ).join(" / ");

it("cuts a frame into pages for the ST7565", async () => {
  const start = "chip st7565 / reset / cmd A2 A0 C8 25 81 20 2F AF";
  await expectCured(
    `${start} / cmd B0 10 00 / data ${pattern(1024)}`,
    `${start} / ${pagesFrom(0)}`,
    "frame-offset",
  );
});

it("leaves nothing of an SH1106 driver on an SSD1306", async () => {
  const traffic = `reset / cmd AE A8 3F A1 C8 AD 8B 33 AF / ${pagesFrom(2)}`;
  await expectCured(`chip ssd1306 / ${traffic}`, `chip sh1106 / ${traffic}`, "wrong-chip");
});

it("finds a missing control byte although the display lights", async () => {
  const traffic = `chip ssd1306 / ${overI2c(`${startUp} / ${frame.replace("FF", "07")}`)}`;
  await expectCured(traffic.replaceAll("3C 00 ", "3C "), traffic, "missing-control-byte");
});

it("starts the SSD1306's charge pump before the display is switched on", async () => {
  const session = await played(`chip ssd1306 / ${startUp.replace("8D 14 ", "")} / ${frame}`);
  expect(session.findings()[0].hint).toMatch(/0x8D 0x14\) before .*0xAF/);
});
