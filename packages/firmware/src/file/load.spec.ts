import { InputError } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { boardFor } from "../board/boards.js";
import { hexOf, record } from "../program.fixture.js";
import { loadFirmware, memoryOf } from "./load.js";

const load = (content) => loadFirmware(Buffer.from(content), "a.hex");
const END = ":00000001FF";
const withStackAt = (high, low) =>
  hexOf(`nop; ldi r28, ${low}; ldi r29, ${high}; out 0x3e, r29; out 0x3d, r28`);

function elfFor(machine, type = 2) {
  const header = Buffer.alloc(52);
  header.write("\x7fELF\x01\x01", "latin1");
  header.writeUInt16LE(type, 16);
  header.writeUInt16LE(machine, 18);
  return header;
}

describe("Intel HEX", () => {
  const text = `:020000000C945E\n${END}\n`;

  it.each([
    ["Unix line ends", text],
    ["Windows line ends, a byte-order mark and Ctrl-Z", `\ufeff${text.replaceAll("\n", "\r\n")}\x1a`],
    ["lower case, indents and blank lines", `\n ${text.toLowerCase().replace("\n", " \n\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("is read with %s", (_, content) => {
    expect([...memoryOf(load(content).segments, 0, 3)]).toEqual([0x0c, 0x94, 0xff]);
  });

  it("follows segment and linear bases, and ignores the start record", () => {
    const lines = [record(0, 0, [1]), record(2, 0, [0x30, 0]), record(0, 0xe000, [2]), record(4, 0, [0, 1])];
    const { segments } = load([...lines, record(0, 4, [3]), record(3, 0, [0, 0, 0x7e, 0]), END].join("\n"));
    expect(segments.map(({ address }) => address)).toEqual([0, 0x3e000, 0x10004]);
  });

  it.each([
    [`:020000000C945E\n:020002000C945E\n${END}`, /a.hex:2: .*checksum/],
    [`:020000000C945E\n:0200020\n${END}`, /a.hex:2: .*should have 14 digits, but has 7/],
    [`:020000000C9Z5E\n${END}`, /a.hex:1: .*hex digits/],
    [":020000000C945E\n", /a.hex:1: The file is cut short/],
    [text + text, /a.hex:3: .*two files/],
    [END, /no program/],
    [`${record(0, 0x7e00, [1, 2])}\n${END}`, /only a boot loader/],
  ])("refuses %j with the place and the cause", (content, message) => {
    expect(() => load(content)).toThrow(message);
  });
});

describe("the processor", () => {
  it("is told from where the stack starts", () => {
    expect(boardFor(load(withStackAt(0x08, 0xff))).name).toBe("uno");
    expect(boardFor(load(withStackAt(0x21, 0xff))).name).toBe("mega");
    expect(boardFor(load(withStackAt(0x08, 0xff)), "Pro Mini 8MHz").clock).toBe(8e6);
    expect(() => boardFor(load(withStackAt(0x21, 0xff)), "nano")).toThrow(/ATmega2560.*--board mega/);
  });

  it.each([
    ["Leonardo", withStackAt(0x0a, 0xff)],
    ["STM32", [record(4, 0, [8, 0]), record(0, 0, [0, 0x50, 0, 0x20, 0xc1, 1, 0, 8]), END].join("\n")],
    ["ARM", elfFor(40)],
    ["ESP32", elfFor(94)],
    ["ESP32", [0xe9, 5, 2, 0x20, 0, 0]],
    ["RP2040", "UF2\nWQ]"],
  ])("is named if it is that of a %s, with what to do instead", (name, content) => {
    expect(() => load(content)).toThrow(new RegExp(`${name}.*lcdkit trace-header`));
  });
});

describe("ELF", () => {
  it("refuses an object file, and a file that is cut short", () => {
    expect(() => load(elfFor(83, 1))).toThrow(/object file/);
    expect(() => load(elfFor(83).subarray(0, 30))).toThrow(/ends after 30 bytes/);
  });

  it("refuses any damage as bad input", () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (rest) => {
        expect(() => load(Buffer.concat([elfFor(83).subarray(0, 20), rest]))).toThrow(InputError);
      }),
    );
  });
});
