import { formatPlace, formatSeconds, TextStream } from "@lcdkit/core";
import { describe, expect, it } from "vitest";

const text = "wait 5 µs\n";
const littleEndian = (content) => Buffer.from(content, "utf16le");

describe("text", () => {
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16 with a mark", littleEndian(`\uFEFF${text}`)],
    ["UTF-16 without one", littleEndian(text)],
    ["big-endian UTF-16", littleEndian(`\uFEFF${text}`).swap16()],
  ])("is read from %s, even a byte at a time", (_, bytes) => {
    const stream = new TextStream();
    expect([...bytes].map((byte) => stream.push(Uint8Array.of(byte))).join("") + stream.end()).toBe(text);
  });

  it("gives times in the unit that suits them", () => {
    expect([0, 2, 0.00125, 1e-6, -3e-9].map(formatSeconds)).toEqual([
      "0 s",
      "2 s",
      "1.25 ms",
      "1 us",
      "-3 ns",
    ]);
  });

  it("gives places as editors and analysers do", () => {
    expect(
      [{ file: "a", line: 3, column: 2 }, { line: 3 }, { file: "a", time: 0.5 }].map(formatPlace),
    ).toEqual(["a:3:2", "line 3", "a at 500 ms"]);
  });
});
