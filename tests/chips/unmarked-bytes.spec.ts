import { replay } from "@lcdkit/replay";
import { describe, expect, it } from "vitest";
import { pinsOf, vcdOf } from "./faults.fixture.js";

const frameOf = (bytes) => [{ kind: "spi", bytes: Uint8Array.from(bytes) }, { kind: "deselect" }];

describe("a start-up that is followed by bytes with no D/C signal", () => {
  const start = [0xe1, 0xab, 0x81, 0x96, 0x2f, 0xaf, 0xb0, 0x10, 0x00];
  const pixels = Array.from({ length: 96 }, (_, index) => 0xff - index).filter((byte) => byte !== 0xe8);
  const codesFor = async (...bytes) => {
    const events = frameOf([...start, ...bytes]);
    const session = await replay([vcdOf(pinsOf(undefined, events, "spi3"), false)], { chip: "pcf8811" });
    return session.findings().map(({ code }) => code);
  };

  it("lacks its D/C line if nothing announces the pixels", async () => {
    expect((await codesFor(...pixels))[0]).toBe("data-command-line");
  });

  it("is 3-line SPI if a command announces them, whatever else is wrong", async () => {
    const unknown = pixels.slice(0, 12);
    expect(await codesFor(...unknown, 0xe8, 0x02, 0xaa, 0x55)).not.toContain("data-command-line");
  });

  it("is 3-line SPI also if the announced length is too short", async () => {
    expect(await codesFor(0xe8, 0x02, ...pixels)).not.toContain("data-command-line");
  });

  it("has an inverted D/C line if one channel falls between the two", async () => {
    const events = [
      { kind: "data", bytes: Uint8Array.from(start) },
      { kind: "command", bytes: Uint8Array.of(0x7f, 0x09, 0x09, 0x06, 0x00, 0x3e, 0x41, 0x22) },
    ];
    const capture = pinsOf(undefined, events, "spi4");
    const session = await replay([vcdOf(capture, false)], { chip: "pcf8811" });
    expect(session.findings()[0]).toMatchObject({
      code: "data-command-line",
      cure: { edits: [{ action: "undo" }] },
    });
  });
});

describe("a stuck D/C line, with no name for the chip or the channels", () => {
  // An SSD1306 start-up that clears the RAM before it switches the display on.
  const start = [
    0xae, 0xd5, 0x80, 0xa8, 0x3f, 0xd3, 0x00, 0x8d, 0x14, 0xa1, 0xc8, 0xda, 0x12, 0x81, 0xcf, 0xb0,
  ];
  const captureWith = (...levels) => {
    const capture = pinsOf(undefined, frameOf([...start, ...new Array(1024).fill(0), 0xaf]), "spi3");
    const { clk, data, cs } = capture.signals;
    const still = Object.fromEntries(levels.map((level, index) => [`still${index}`, [[0, level]]]));
    return vcdOf({ ...capture, signals: { clk, data, cs, ...still } }, false);
  };

  it.each([[[0]], [[1]], [[1, 1, 0, 1]]])("is found among channels that rest at %j", async (levels) => {
    const session = await replay([captureWith(...levels)]);
    expect([session.chip.spec.name, session.findings()[0].code]).toEqual(["ssd1306", "data-command-line"]);
    expect(session.verdict()).toContain("only a guess");
  });

  it("cannot be told from a missing probe if several channels rest high", async () => {
    await expect(replay([captureWith(1, 1, 1)])).rejects.toThrow(/probe on D\/C.*may be stuck/);
  });
});

it("names the bit order where a reversed byte is a read command and chip select is tied low", async () => {
  // ST7735 commands, reversed. INVOFF becomes RDDID (0x04), whose dummy clock then turns INVON into RDDST (0x09).
  const drawing = [[0x5c, 0xa0], [0x54, 0, 0, 0, 0xfe], [0xd4, 0, 0, 0, 0xf9], [0x94], [0x34, 0x1f, 0x00]];
  const words = [[0x88], [0x04], ...drawing, [0x84], [0x94], ...drawing, ...drawing];
  const events = words.flatMap(([opcode, ...data]) => [
    { kind: "command", bytes: Uint8Array.of(opcode) },
    { kind: "data", bytes: Uint8Array.from(data) },
  ]);
  const capture = pinsOf(undefined, events, "spi4");
  capture.signals.cs = [[0, 0]];
  const session = await replay([vcdOf(capture, true)], { chip: "st7735" });
  expect(session.findings()[0].code).toBe("bit-order");
});
