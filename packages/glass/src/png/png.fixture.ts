import { crc32, deflateSync } from "node:zlib";

const words = (...values) =>
  Buffer.from(values.flatMap((value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255)));

export function chunk(type, data = []) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([words(data.length), body, words(crc32(body))]);
}

export function pngOf({ width, height, depth = 8, colourType = 0, interlaced = false }, lines, ...extras) {
  const packed = deflateSync(Buffer.from(lines));
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", [...words(width, height), depth, colourType, 0, 0, Number(interlaced)]),
    ...extras,
    chunk("IDAT", packed.subarray(0, 5)),
    chunk("IDAT", packed.subarray(5)),
    chunk("IEND"),
  ]);
}

/** The pass of each pixel of an 8 x 8 tile, as the PNG specification draws it. */
const adam7 = [
  "16462646",
  "77777777",
  "56565656",
  "77777777",
  "36463646",
  "77777777",
  "56565656",
  "77777777",
];

/** Packs rows of pixels, each a list of samples, with each of the five filters in turn. */
export function linesOf(rows, { depth, interlaced }) {
  const step = Math.ceil((rows[0][0].length * depth) / 8);
  let filter = rows.length;
  return [...(interlaced ? "1234567" : "-")].flatMap((pass) => {
    const lines = rows
      .map((row, y) => row.filter((_, x) => !interlaced || adam7[y % 8][x % 8] === pass))
      .filter((row) => row.length > 0)
      .map((row) =>
        row
          .flat()
          .map((sample) => sample.toString(2).padStart(depth, "0"))
          .join(""),
      )
      .map((bits) => bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2)));
    return lines.flatMap((line, y) => {
      filter = (filter + 1) % 5;
      const filtered = line.map((byte, x) => {
        const [a = 0, b = 0, c = 0] = [line[x - step], lines[y - 1]?.[x], lines[y - 1]?.[x - step]];
        const [paeth] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
        return (byte - [0, a, b, (a + b) >> 1, paeth][filter]) & 255;
      });
      return [filter, ...filtered];
    });
  });
}
