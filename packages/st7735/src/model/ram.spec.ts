import { commands } from "@lcdkit/st7735";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { faults, levelsAt, lit, play } from "../chip.fixture.js";

describe("pixel data", () => {
  it.each([
    ["12-bit", "3A 03 / 2C 48 F1 70", [17, 34, 63], [4, 29, 0]],
    ["16-bit", "3A 55 / 2C 80 2F 7F F0", [33, 1, 30], [30, 63, 33]],
    ["18-bit", "2C 07 80 FF FC 03 40", [1, 32, 63], [63, 0, 16]],
  ])("of %s goes through the default table of 9.17", (_, traffic, first, second) => {
    const chip = lit(traffic);
    expect([levelsAt(chip, 0, 0), levelsAt(chip, 1, 0), faults(chip)]).toEqual([first, second, []]);
  });

  it("stores a 12-bit pixel at its third nibble, and drops what is left at the next command", () => {
    const chip = lit("3A 03 / 2C FF FF / 2A 00 05 00 06 / 2C 00 F0");
    expect([0, 1, 5].map((x) => levelsAt(chip, x, 0))).toEqual([
      [63, 63, 63],
      [0, 0, 0],
      [0, 0, 63],
    ]);
  });

  it("is the same in one run as byte by byte", () => {
    const anyData = fc.uint8Array({ minLength: 60, maxLength: 400, size: "max" });
    const sameRam = fc.property(
      fc.constantFrom("03", "05", "06"),
      anyData,
      fc.nat(3),
      (format, data, head) => {
        const [whole, pieces] = [lit(`3A ${format} / 2C`), lit(`3A ${format} / 2C`)];
        whole.send(
          { kind: "data", bytes: data.subarray(0, head) },
          { kind: "data", bytes: data.subarray(head) },
        );
        for (const byte of data) pieces.send({ kind: "data", bytes: Uint8Array.of(byte) });
        const readBack = (chip) => play(chip, "2E / read 900");
        expect(readBack(whole)).toEqual(readBack(pieces));
      },
    );
    fc.assert(sameRam, { numRuns: 20 });
  });

  it("takes the host's colour table on write, until a reset pulse", () => {
    const chip = lit("3A 05 / 2C 08 41");
    chip.send(
      commands.setColourTable({ data: Array.from({ length: 128 }, (_, entry) => 63 - (entry >> 1)) }),
    );
    // Red 1, green 2 and blue 1 are entries 1, 34 and 97.
    play(chip, "01 / 11 / 29 / 2A 00 01 00 01 / 2C 08 41");
    play(chip, "reset / 11 / 29 / 3A 05 / 2A 00 02 00 02 / 2C 08 41");
    expect([0, 1, 2].map((x) => levelsAt(chip, x, 0))).toEqual([
      [2, 2, 2],
      [63, 46, 15],
      [2, 2, 2],
    ]);
  });

  it("takes 12-bit levels from the first 16 entries of each colour, and 18-bit ones as they are", () => {
    const chip = lit();
    chip.send(commands.setColourTable({ data: Array.from({ length: 128 }, (_, entry) => entry >> 1) }));
    // Red 15, green 2 and blue 4 are entries 15, 34 and 100.
    play(chip, "3A 03 / 2C F2 40 / 3A 06 / 2A 00 01 00 01 / 2C 04 08 0C");
    expect([levelsAt(chip, 0, 0), levelsAt(chip, 1, 0), faults(chip)]).toEqual([[7, 17, 50], [1, 2, 3], []]);
  });

  it("reports a colour table that is cut short, until a reset pulse restores it", () => {
    expect(faults(lit("2D 00 01 02 / 00"))).toEqual(["incomplete-command"]);
    expect(faults(lit("2D 00 01 02 / reset / 11 / 29"))).toEqual([]);
  });

  it("keeps its format when COLMOD gets a code that has none", () => {
    const chip = lit("3A 05 / 3A 02");
    expect([chip.state().pixelFormat, faults(chip)]).toEqual(["16-bit", ["out-of-range"]]);
  });
});

describe("addressing", () => {
  // Table 9.10.2, for the second pixel of a window at CASET 3, RASET 7.
  it.each([
    ["00", 4, 7],
    ["80", 4, 154],
    ["40", 127, 7],
    ["C0", 127, 154],
    ["20", 7, 4],
    ["A0", 7, 157],
    ["60", 124, 4],
    ["E0", 124, 157],
  ])("with MADCTL %s writes to column %d of row %d, and reads it back", (madctl, x, y) => {
    const chip = lit(`36 ${madctl} / 2A 00 03 00 04 / 2B 00 07 00 08 / 2C 00 00 00 FC 80 04`, {
      variant: "132x162",
    });
    expect(levelsAt(chip, x, y)).toEqual([63, 32, 1]);
    expect([...play(chip, "2E / read 4"), ...play(chip, "read 2")]).toEqual([0, 0, 0, 0xfc, 0x80, 0x04]);
  });

  it.each([
    ["128x160", 127, 159],
    ["132x162", 131, 161],
    ["132x132", 131, 131],
  ])("mirrors over the whole RAM of variant %s", (variant, x, y) => {
    const chip = lit("36 C0 / 2C FC FC FC", { variant });
    expect([levelsAt(chip, x, y), chip.state().columnEnd, chip.state().rowEnd]).toEqual([[63, 63, 63], x, y]);
  });

  it("takes only the low byte of an address", () => {
    expect(lit("2A 02 02 02 81").state()).toMatchObject({ columnStart: 2, columnEnd: 129 });
  });

  it("reports a window that starts after its end, once pixels are sent", () => {
    expect(faults(lit("2A 00 14 00 0A / 2C / 00"))).toEqual([]);
    expect(lit("2B 00 14 00 0A / 2C FC FC FC").findings()[0]).toMatchObject({
      code: "out-of-range",
      message: expect.stringContaining("RASET set a window from 20 to 10"),
    });
  });

  it("points to MV when a frame has the width and height of the other orientation", () => {
    const hintAfter = (traffic) => lit(`${traffic} / 2C${" FC".repeat(3 * 129)}`).findings()[0].hint;
    expect(hintAfter("2A 00 00 00 9F / 2B 00 00 00 7F")).toContain("MV bit of MADCTL is 1");
    expect(hintAfter("36 20 / 2A 00 00 00 00 / 2B 00 00 00 9F")).toContain("MV bit of MADCTL is 0");
    expect(hintAfter("2A 00 00 00 80 / 2B 00 00 00 7F")).not.toContain("MV");
  });

  it("reports a window beyond the RAM only once a pixel is lost", () => {
    const chip = lit("3A 05 / 2A 00 7F 00 80 / 2C FF FF");
    expect(faults(chip)).toEqual([]);
    play(chip, "2C 00 00 FF FF F8 00");
    expect(chip.findings()[0]).toMatchObject({
      code: "out-of-range",
      count: 1,
      hint: expect.stringContaining("CASET within 0 to 127"),
    });
    expect(levelsAt(chip, 127, 1)).toEqual([63, 0, 0]);
  });
});
