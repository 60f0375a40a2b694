import { InputError } from "@lcdkit/core";
import { testCard } from "@lcdkit/glass";
import { decodePng, encodePng } from "@lcdkit/glass/png";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { paint, samePicture } from "../pictures.fixture.js";
import { chunk, linesOf, pngOf } from "./png.fixture.js";

const entry = (index) => [index, 255 - index, (index * 7) % 256];

describe.each([
  ["grey", 0, 1, [1, 2, 4, 8, 16]],
  ["RGB", 2, 3, [8, 16]],
  ["palette", 3, 1, [1, 2, 4, 8]],
  ["grey with alpha", 4, 2, [8, 16]],
  ["RGBA", 6, 4, [8, 16]],
])("a %s PNG", (_, colourType, channels, depths) => {
  it.each(depths)("of %d bits is read, interlaced or not, with any filter and transparency", (depth) => {
    const top = 2 ** depth - 1;
    const side = fc.integer({ min: 1, max: 11 });
    const samples = fc.uint16Array({ minLength: 484, maxLength: 484, max: top });
    fc.assert(
      fc.property(side, side, fc.boolean(), samples, (width, height, interlaced, values) => {
        const pixel = (x, y) => [...values.subarray((y * 11 + x) * 4).subarray(0, channels)];
        const rows = Array.from({ length: height }, (_, y) =>
          Array.from({ length: width }, (_, x) => pixel(x, y)),
        );
        const header = { width, height, depth, colourType, interlaced };
        const key = pixel(0, 0);
        const extras = [chunk("tEXt", "Title\0any")];
        if (colourType === 3) {
          extras.push(
            chunk("PLTE", Array.from({ length: top + 1 }, (_, index) => entry(index)).flat()),
            chunk("tRNS", [40]),
          );
        } else if (colourType < 3)
          extras.push(
            chunk(
              "tRNS",
              key.flatMap((sample) => [sample >> 8, sample & 255]),
            ),
          );

        const expected = paint(width, height, (x, y) => {
          const own = pixel(x, y);
          if (colourType === 3) return [...entry(own[0]), own[0] === 0 ? 40 : 255];
          const bytes = own.map((sample) => Math.round((sample * 255) / top));
          const alpha = channels % 2 === 0 ? bytes.at(-1) : String(own) === String(key) ? 0 : 255;
          return [...(channels < 3 ? Array(3).fill(bytes[0]) : bytes.slice(0, 3)), alpha];
        });
        expect(
          samePicture(decodePng(pngOf(header, linesOf(rows, header), ...extras), "a.png"), expected),
        ).toBe(true);
      }),
      { numRuns: 20 },
    );
  });
});

it("a picture is written as 8-bit RGB, not interlaced, and read back unchanged", () => {
  const card = testCard(50, 30, { colour: true });
  const bytes = encodePng(card);
  expect([...bytes.subarray(16, 29)]).toEqual([0, 0, 0, 50, 0, 0, 0, 30, 8, 2, 0, 0, 0]);
  expect(samePicture(decodePng(bytes, "a.png"), card)).toBe(true);
});

describe("a file that cannot be read", () => {
  const one = { width: 1, height: 1 };
  const good = pngOf(one, [0, 9]);
  const latin1 = (text) => Buffer.from(text, "latin1");

  it.each([
    ["a JPEG file", latin1("\xff\xd8\xff\xe0")],
    ["a GIF file", latin1("GIF89a")],
    ["a WebP file", latin1("RIFF\0\0\0\nWEBP")],
    ["an SVG file", latin1('<?xml version="1.0"?>\n<svg>')],
    ["not a PNG", latin1("cmd 2A")],
    ["empty", latin1("")],
    ["copying it as text", latin1(good.toString("latin1").replace("\r\n", "\n"))],
    ["100000 x 100000, and the limit is 64 million", pngOf({ width: 100_000, height: 100_000 }, [0])],
    ["more pixels than its header says", pngOf(one, new Uint8Array(1 << 22))],
    ["fewer pixels than its header says", pngOf({ width: 1, height: 2 }, [0, 9])],
    ["no colour type 2 with 4 bits", pngOf({ ...one, colourType: 2, depth: 4 }, [0, 9])],
    ["unknown filter 5", pngOf(one, [5, 9])],
    ["palette is missing", pngOf({ ...one, colourType: 3 }, [0, 0])],
    ["colour 1, which its palette lacks", pngOf({ ...one, colourType: 3 }, [0, 1], chunk("PLTE", [1, 2, 3]))],
    ["cannot be decompressed", pngOf(one, [0, 9], chunk("IDAT", "not deflated"))],
  ])("is refused by name and cause: %s", (cause, bytes) => {
    expect(() => decodePng(bytes, "a.png")).toThrow(new RegExp(`^a.png: .*${cause}`));
  });

  it("is refused wherever it is cut off, and whichever byte before the end is spoilt", () => {
    for (let at = 0; at < good.length; at++) {
      expect(() => decodePng(good.subarray(0, at), "a.png")).toThrow(InputError);
      const spoilt = good.map((byte, index) => (index === at ? byte ^ 0x20 : byte));
      if (at < good.length - 4) expect(() => decodePng(spoilt, "a.png")).toThrow(InputError);
    }
  });
});
