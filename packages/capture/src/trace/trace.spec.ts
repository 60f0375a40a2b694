import { formatTrace, limits, openTraffic, parseTrace, sourceOf } from "@lcdkit/capture";
import type { BusEvent } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { played, utf16, wordsOf } from "../files.fixture.js";

const bytes = (...values: number[]) => Uint8Array.from(values);
const plain = (events: readonly BusEvent[]) => events.map(({ at: _, ...event }) => event);
const clean = "chip pcf8811\npin EXT=1 SA0=0\nreset\nwait 5ms\ncmd 2A\ndata 00 83\ndeselect\nread 3\n";

describe("reading", () => {
  test("each kind of line gives its events, with its line number", () => {
    const { chip, pins, events } = parseTrace(`${clean}spi E8 02\ni2c 3C 00 AF\ni2c-read 3C 10`);
    expect(chip).toEqual({ name: "pcf8811", at: { line: 1 } });
    expect(pins.map(({ name, level }) => `${name}=${level}`)).toEqual(["EXT=1", "SA0=0"]);
    expect(events.map(({ at }) => at.line)).toEqual([3, 4, 5, 6, 7, 8, 9, 9, 10, 10, 10, 11, 11, 11]);
    expect(plain(events)).toEqual([
      { kind: "reset" },
      { kind: "wait", seconds: 0.005 },
      { kind: "command", bytes: bytes(0x2a) },
      { kind: "data", bytes: bytes(0, 0x83) },
      { kind: "deselect" },
      { kind: "read", count: 3 },
      { kind: "spi", bytes: bytes(0xe8, 2) },
      { kind: "deselect" },
      { kind: "i2c-start", address: 0x3c, read: false },
      { kind: "i2c-write", bytes: bytes(0, 0xaf) },
      { kind: "i2c-stop" },
      { kind: "i2c-start", address: 0x3c, read: true },
      { kind: "i2c-read", count: 10 },
      { kind: "i2c-stop" },
    ]);
  });

  test.each([
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", utf16(clean)],
    ["CR LF", clean.replaceAll("\n", "\r\n")],
    ["lone CR", clean.replaceAll("\n", "\r")],
    ["no last line end", clean.trimEnd()],
    ["upper case", clean.toUpperCase()],
    ["non-breaking spaces", clean.replaceAll(" ", "\u00a0")],
    ["tabs, indents and comments", clean.replaceAll(" ", "\t").replaceAll("\n", " # é\n  ")],
    ["0x, commas and single digits", clean.replace("00 83", "0x0,0X83,")],
    ["microseconds, spaced", clean.replace("5ms", "5000.0 µs")],
    ["Latin-1", Uint8Array.from(clean.replace("5ms", "5000µs"), (char) => char.charCodeAt(0))],
  ])("a trace with %s reads as a clean one does", async (_, content) => {
    const [found, wanted] = [await played(content), await played(clean)];
    expect(found.events).toEqual(wanted.events);
    expect([found.chip, found.pins]).toEqual([wanted.chip, wanted.pins]);
  });

  test.each([
    ["cmd 2G", '"2G" is not a byte'],
    ["data 2A00", "put a space between bytes"],
    ["wait 5", "a number and ns, us, ms or s"],
    ["wait 1,5ms", "is not a time"],
    ["wait 1e9s", "past the limit"],
    ["read 1F", "in decimal"],
    ["read 99999999999", "past the limit"],
    ["i2c F0 00", "without its read/write bit it is 78"],
    ["reset 5ms", "takes nothing after it"],
    ["chip pcf8813", 'but "pcf8811" on line 1'],
    ["pin EXT=0", "a strap pin cannot change"],
    ["pin DS0=1", "before the first bytes"],
    ["send \u001b[2J", 'cannot start with "send"'],
    ["cmd \u001b[2J", '"?[2J"'],
  ])("%j is refused with its line and cause", async (line, cause) => {
    const error = await played(`${clean}${line}\n`).catch((thrown) => thrown);
    expect(error.message).toMatch(/^file:9: /);
    expect(error.message).toContain(cause);
  });

  test("lines for another interface than the one given are refused", async () => {
    await expect(played("cmd 00\ni2c 3C 00", { interface: "spi4" })).rejects.toThrow(
      "file:2: i2c lines belong to i2c",
    );
  });

  test("an empty file is refused", async () => {
    await expect(played("\n")).rejects.toThrow("the file is empty");
  });

  test("a line past the limit is refused", async () => {
    const long = `reset\ndata${" 00".repeat(limits.lineLength / 3 + 1)}\n`;
    await expect(played(long)).rejects.toThrow("file:2: the line is longer than the limit");
  });

  test("line numbers hold wherever the chunks are cut", async () => {
    for (const padding of [0, 1, 2, 3, 4, 5, 6, 7]) {
      const { events } = await played(`${" ".repeat(padding)}${"cmd 00\r\n".repeat(3000)}`);
      expect([events.length, events.at(-1).at.line]).toEqual([3000, 3000]);
    }
  });

  test("playing can be stopped, and begun again", async () => {
    const traffic = await openTraffic(sourceOf("data 00\n".repeat(20_000)));
    const counts = [0, 0];
    const fractions = [];
    await traffic.play(() => counts[0]++, { stopped: () => true });
    await traffic.play(() => counts[1]++, { onProgress: (fraction) => fractions.push(fraction) });
    expect(counts[0]).toBeLessThan(20_000);
    expect([counts[1], fractions.at(-1)]).toEqual([20_000, 1]);
  });
});

describe("writing", () => {
  test("a clean trace is written back as it was", () => {
    const text = `${clean}read-data 2\nspi E8 02\ni2c 3C 00 AF\ni2c 3D\ni2c-read 3C 10\n`;
    expect(formatTrace(parseTrace(text).events, { chip: "pcf8811", pins: { EXT: 1, SA0: 0 } })).toBe(text);
  });

  test("a read or a wait inside a frame keeps the frame open", () => {
    const events = [{ kind: "spi", bytes: bytes(0xdb) }, { kind: "read", count: 1 }, { kind: "deselect" }];
    expect(formatTrace(events)).toBe("select\nspi DB\nread 1\ndeselect\n");
    expect(plain(parseTrace(formatTrace(events)).events)).toEqual(events);
  });

  test.each([
    [[], "spi", { kind: "deselect" }],
    [[{ kind: "i2c-start", address: 0x3c, read: false }], "i2c-write", { kind: "i2c-stop" }],
  ])("a frame too long for a line stays one frame (%#)", (opening, kind, closing) => {
    const piece = { kind, bytes: new Uint8Array(300_001).fill(7) };
    const text = formatTrace([...opening, piece, piece, piece, piece, closing]);
    const events = plain(parseTrace(text).events);
    expect(events.filter((event) => event.kind !== kind)).toEqual([...opening, closing]);
    expect(events.reduce((sum, event) => sum + (event.bytes?.length ?? 0), 0)).toBe(1_200_004);
    expect(text.split("\n").every((line) => line.length < 200)).toBe(true);
  });

  test("any traffic reads back with the same bytes, frames and time", () => {
    const event = fc.oneof(
      fc.record({
        kind: fc.constantFrom("command", "data"),
        bytes: fc.uint8Array({ minLength: 1, maxLength: 80 }),
      }),
      fc.record({ kind: fc.constantFrom("deselect", "reset") }),
      fc.record({
        kind: fc.constant("wait"),
        seconds: fc.integer({ min: 1, max: 1e9 }).map((ns) => ns / 1e9),
      }),
    );
    const steps = (events) =>
      events.flatMap((one) => (one.bytes ? wordsOf([one]) : [`${one.kind} ${one.seconds?.toFixed(9)}`]));
    fc.assert(
      fc.property(fc.array(event), (events) => {
        expect(steps(parseTrace(formatTrace(events)).events)).toEqual(steps(events));
      }),
    );
  });
});
