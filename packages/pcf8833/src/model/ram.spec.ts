import { pixelAt } from "@lcdkit/core";
import { commands, type Pcf8833 } from "@lcdkit/pcf8833";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { awake, colourAt, faults, play } from "../chip.fixture.js";

const window = "cmd 2A / data 0A 0C / cmd 2B / data 14 15";
const fourPixels = "cmd 2C / data 10 02 00 30 04 00";

describe("addressing", () => {
  it.each([
    ["00", "10,20 11,20 12,20 10,21"],
    ["20", "10,20 10,21 11,20 11,21"],
    ["40", "121,20 120,20 119,20 121,21"],
    ["A0", "10,111 10,110 11,111 11,110"],
    ["E0", "121,111 121,110 120,111 120,110"],
  ])("follows Figs 34 to 36 with MADCTL %sH", (access, places) => {
    const chip = awake(`cmd 36 / data ${access} / ${window} / ${fourPixels}`);
    const colours = places
      .split(" ")
      .map((place) => colourAt(chip, ...(JSON.parse(`[${place}]`) as [number, number])));
    expect(colours).toEqual(["100", "200", "300", "400"]);
  });

  it("goes back to the start after the window's last pixel, and at RAMWR", () => {
    const chip = awake(`${window} / ${fourPixels} 50 06 00 70 08 00`);
    expect([colourAt(chip, 10, 20), colourAt(chip, 11, 20)]).toEqual(["700", "800"]);
    play(chip, "cmd 2C / data AB C0");
    expect(colourAt(chip, 10, 20)).toBe("ABC");
    expect(faults(chip)).toEqual([]);
  });

  it("leaves the picture as it is when the mirrors change", () => {
    expect(colourAt(awake("cmd 2C / data 12 30 / cmd 36 / data C0"), 2, 2)).toBe("123");
  });

  it("keeps parameters and half a pixel while chip select is high", () => {
    const chip = awake(
      "cmd 2A / deselect / data 05 / deselect / data 09 / cmd 2C / data 12 / deselect / data 30",
    );
    expect(chip.state()).toMatchObject({ columnStart: 5, columnEnd: 9 });
    expect(colourAt(chip, 5, 2)).toBe("123");
  });

  it.each(["0F FE", "51 08"])("starts at the start of the bad window %s, and reports it", (columns) => {
    const chip = awake(`cmd 2A / data ${columns} / cmd 2C / data 12 30`);
    expect(colourAt(chip, Number.parseInt(columns.slice(0, 2), 16), 2)).toBe("123");
    expect(faults(chip)).toEqual(["out-of-range"]);
  });

  it("names the command that wrote a pixel", () => {
    const chip = awake("cmd 00 2C / data 12 30");
    expect([chip.lastWrite(2, 2), chip.lastWrite(3, 2)]).toEqual([2, undefined]);
  });
});

describe("the reading vertical-swaps-axes", () => {
  const trace = `cmd 36 / data 60 / ${window} / ${fourPixels}`;
  const isUncertain = (chip: Pcf8833) => chip.findings().some(({ code }) => code === "uncertain-reading");

  it("lets CASET bound the rows, which still count first, while MX mirrors the columns", () => {
    const chip = awake(trace, { readings: { "vertical-swaps-axes": "yes" } });
    expect([10, 11, 12].map((y) => colourAt(chip, 111, y))).toEqual(["100", "200", "300"]);
    expect(colourAt(chip, 110, 10)).toBe("400");
  });

  it("is reported only where it changes the picture", () => {
    expect(isUncertain(awake(trace))).toBe(true);
    expect(isUncertain(awake(`${window} / ${fourPixels}`))).toBe(false);
    expect(isUncertain(awake(`cmd 36 / data 20 / ${fourPixels}`))).toBe(false);
  });
});

describe("pixel formats", () => {
  it("stores a 12-bit pixel with its third nibble, and drops a spare one", () => {
    const chip = awake("cmd 2C / data 12");
    expect(colourAt(chip, 2, 2)).toBe("000");
    play(chip, "data 3F / cmd 2C / data 45 67 89");
    expect([colourAt(chip, 2, 2), colourAt(chip, 3, 2)]).toEqual(["456", "789"]);
  });

  it("maps 8-bit pixels through the table as they are written", () => {
    const chip = awake("cmd 3A / data 02 / cmd 2C / data F0 0E");
    chip.send(
      commands.setColourTable({ red: Array(8).fill(1), green: Array(8).fill(2), blue: [3, 4, 5, 6] }),
    );
    expect([colourAt(chip, 2, 2), colourAt(chip, 3, 2)]).toEqual(["F90", "06B"]);
    play(chip, "cmd 2C / data 02");
    expect(colourAt(chip, 2, 2)).toBe("125");
  });

  it("dithers 16-bit pixels so that four of them average to the colour", () => {
    fc.assert(
      fc.property(fc.nat(31), fc.nat(63), fc.nat(31), (red, green, blue) => {
        const chip = awake("cmd 3A / data 05 / cmd 2A / data 00 01");
        const word = (red << 11) | (green << 5) | blue;
        chip.send(
          commands.writeRam({
            data: Array(4)
              .fill([word >> 8, word & 255])
              .flat(),
          }),
        );
        const picture = chip.picture();
        const mean = (channel: number) =>
          [0, 1, 2, 3].reduce((sum, at) => sum + (pixelAt(picture, at & 1, 2 + (at >> 1))[channel] ?? 0), 0) /
          68;
        expect([0, 1, 2].map(mean)).toEqual(
          [red / 2, green / 4, blue / 2].map((level) => Math.min(15, level)),
        );
      }),
      { numRuns: 30 },
    );
  });

  it("reverses the bits of RAM data, and of nothing else, with DOR", () => {
    expect(colourAt(awake("cmd BB 2A / data 01 01 / cmd 2C / data 12 0C"), 1, 2)).toBe("483");
  });

  it("keeps its format on a code that Table 45 marks as no action", () => {
    const chip = awake("cmd 3A / data 02 / cmd 3A / data 06");
    expect(chip.state().pixelFormat).toBe("8-bit");
    expect(faults(chip)).toEqual(["out-of-range"]);
  });

  it.each(["02", "03", "05"])("stores a long run in format %s as it stores single bytes", (format) => {
    const data = Uint8Array.from({ length: 13001 }, (_, at) => (at * at) % 251);
    const [whole, single] = [0, 1].map(() => awake(`cmd 3A / data ${format} / cmd 2C / data 5A`));
    whole?.send({ kind: "data", bytes: data });
    for (const byte of data) single?.send({ kind: "data", bytes: Uint8Array.of(byte) });
    expect(whole?.picture().data.join()).toBe(single?.picture().data.join());
  });
});
