import { openTraffic, sourceOf } from "@lcdkit/capture";
import { nodeInflate } from "@lcdkit/capture/node";
import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { ByteReader } from "../byte-reader.js";
import { csvOf, played, sigrokOf, vcdOf } from "../files.fixture.js";
import { serialHost, someWords, spelled } from "../host.fixture.js";
import { Archive } from "./archive.js";

const words = someWords(7);
const names = ["SCK", "MOSI", "CS#"];
const rows = serialHost("serial9", words).rows(["clk", "data", "cs"]);

/** The same archive as a tool writes one of over 4 GB: every size, offset and count is in a 64-bit field alone. */
function asZip64(plain: Uint8Array): Buffer {
  const zip = Buffer.from(plain);
  const u64 = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
  const hex = (text) => Buffer.from(text, "hex");
  const start = zip.readUInt32LE(zip.length - 6);
  const entries = [];
  for (let at = start; zip.readUInt32LE(at) === 0x02014b50; at += 46 + zip.readUInt16LE(at + 28)) {
    const entry = Buffer.from(zip.subarray(at, at + 46 + zip.readUInt16LE(at + 28)));
    const values = [24, 20, 42].map((field) => entry.readUInt32LE(field));
    entry.fill(0xff, 20, 28).fill(0xff, 42, 46).writeUInt16LE(34, 30);
    // Another extra field comes first.
    entries.push(Buffer.concat([entry, hex("feca0200abcd"), hex("01001800"), u64(...values)]));
  }
  const directory = Buffer.concat(entries);
  return Buffer.concat([
    zip.subarray(0, start),
    directory,
    ...[
      hex("504b0606"),
      u64(44),
      hex("2d002d00"),
      u64(0, entries.length, entries.length, directory.length, start),
    ],
    ...[hex("504b060700000000"), u64(start + directory.length), hex("01000000")],
    hex(`504b050600000000${"ff".repeat(12)}0000`),
  ]);
}

test("a ZIP64 archive is read", async () => {
  expect((await played(asZip64(sigrokOf(names, rows)))).words).toEqual(spelled(words));
});

test.each([-1, 0, 1])(
  "an entry of two pieces and %i bytes is read to its end, though pieces are freed",
  async (extra) => {
    const content = Uint8Array.from({ length: 2 * 4096 + extra }, (_, index) => index >> 6);
    const archive = await Archive.open(sourceOf(zipSync({ content })), nodeInflate);
    const reader = new ByteReader(archive.unpack(archive.entries, 4096));
    expect(await reader.take(9000)).toEqual(content);
    expect(await reader.take(1)).toHaveLength(0);
  },
);

describe("gzip", () => {
  const trace = words.map(({ data, byte }) => `${data ? "data" : "cmd"} ${byte.toString(16)}\n`).join("");
  const packed = (text) => gzipSync(strToU8(text));

  test.each([
    ["trace", trace],
    ["log", `Starting up\n${trace}`],
    ["vcd", vcdOf(names, rows)],
    ["csv", csvOf(names, rows)],
  ])("a packed %s file is read, with either inflater", async (format, text) => {
    for (const inflate of [undefined, nodeInflate])
      expect(await played(packed(text), { inflate })).toMatchObject({ format, words: spelled(words) });
  });

  test("a long file can be left early, and played again", async () => {
    const traffic = await openTraffic(sourceOf(packed(trace.repeat(400))));
    let count = 0;
    for (let round = 0; round < 3; round++) await traffic.play(() => {}, { stopped: () => true });
    await traffic.play(() => count++);
    expect(count).toBe(400 * words.length);
  });

  test("a mistake inside has its line", async () => {
    await expect(played(packed("cmd 21\ncmd 2G\n"))).rejects.toThrow('file:2: "2G" is not a byte');
  });

  test("a file that is cut short is refused", async () => {
    for (const inflate of [undefined, nodeInflate])
      await expect(played(packed(csvOf(names, rows)).subarray(0, -20), { inflate })).rejects.toThrow(
        "damaged or cut short",
      );
  });

  test("a packed binary file must be unpacked first", async () => {
    for (const inner of [sigrokOf(names, rows), packed(trace)])
      await expect(played(gzipSync(inner))).rejects.toThrow("unpack it first");
  });
});
