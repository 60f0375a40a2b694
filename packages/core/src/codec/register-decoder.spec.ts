import type { ChipSpec, CommandDefinition } from "@lcdkit/core";
import { type Decoded, joinPayloads, type Origin, RegisterDecoder } from "@lcdkit/core/codec";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const register = (name: string, address: string): CommandDefinition => ({
  name,
  section: "1",
  purposes: [],
  patterns: [address, "vvvv vvvv"],
  fields: [{ letter: "v", name: "value", bits: 8 }],
});

const spec: ChipSpec = {
  name: "file4",
  title: "FILE4",
  geometry: { kind: "monochrome", width: 8, height: 8, ramWidth: 8, ramHeight: 8, levels: 2, section: "1" },
  ratings: { logic: [2, 3], vlcd: [2, 6], temperature: [0, 70], section: "1" },
  style: "register-file",
  section: "1",
  interfaces: { spi4: { section: "1" } },
  defaultInterface: "spi4",
  pins: {},
  readings: {},
  commands: [
    register("first", "0000 0000"),
    register("second", "0000 0001"),
    register("last", "0011 1111"),
    { name: "writeRam", section: "1", purposes: [], patterns: [], payload: true },
  ],
  reserved: [{ opcodes: [0x10, 0x11], section: "2" }],
};

function start() {
  const commands: Decoded[] = [];
  const origins: Origin[] = [];
  const decoder = new RegisterDecoder<Decoded>(
    spec,
    () => undefined,
    (command, origin) => {
      commands.push(command);
      origins.push(origin);
    },
  );
  return { decoder, commands, origins };
}

const lostValue = { name: "incomplete", command: "second", received: 0, expected: 1 };
const pixel = { name: "writeRam", data: Uint8Array.of(9), continued: false };

describe("writes", () => {
  it("takes one value after a control byte with CO set", () => {
    const { decoder, commands } = start();
    decoder.command([0x81, 7, 0x80, 8]);
    expect(commands).toEqual([
      { name: "second", value: 7 },
      { name: "first", value: 8 },
    ]);
  });

  it("steps through the registers with CO clear, and wraps after the last", () => {
    const { decoder, commands } = start();
    decoder.command([0x3f, 1, 2, 3, 4]);
    expect(commands).toEqual([
      { name: "last", value: 1 },
      { name: "first", value: 2 },
      { name: "second", value: 3 },
      { name: "unknown", opcode: 2 },
    ]);
  });

  it("swallows the value of a reserved register", () => {
    const { decoder, commands } = start();
    decoder.command([0x90, 0x81, 0x80, 5]);
    expect(commands).toEqual([
      { name: "reserved", opcode: 0x10, section: "2" },
      { name: "first", value: 5 },
    ]);
  });

  it("ends a stream with its frame, or with RAM data", () => {
    const { decoder, commands } = start();
    decoder.command([0x00, 1]);
    decoder.deselect();
    decoder.command([0x00, 2]);
    decoder.data(Uint8Array.of(9));
    decoder.command([0x00, 3]);
    expect(commands.map(({ name }) => name)).toEqual(["first", "first", "writeRam", "first"]);
  });

  it("places a single write at its control byte, and each value of a stream at itself", () => {
    const { decoder, origins } = start();
    for (const [index, byte] of [0x81, 7, 0x00, 1, 2].entries())
      decoder.commandByte(byte, { line: index + 1 });
    expect(origins.map(({ at }) => at?.line)).toEqual([1, 4, 5]);
  });

  it.each([0x00, 0x40, 0xc0])("takes control byte %i before RAM data", (control) => {
    const { decoder, commands } = start();
    decoder.commandByte(control);
    decoder.data(Uint8Array.of(9));
    expect(commands).toEqual([pixel]);
  });

  it("does not know a control byte that announces data and is followed by a command", () => {
    const { decoder, commands } = start();
    decoder.command([0xc1, 0x80, 5]);
    expect(commands).toEqual([
      { name: "unknown", opcode: 0xc1 },
      { name: "first", value: 5 },
    ]);
  });
});

describe("a control byte without its value", () => {
  it("may stand before RAM data", () => {
    const { decoder, commands } = start();
    decoder.commandByte(0x81);
    decoder.data(Uint8Array.of(9));
    expect(commands).toEqual([pixel]);
  });

  it("is incomplete when RAM data follows in the next frame", () => {
    const { decoder, commands } = start();
    decoder.commandByte(0x81);
    decoder.deselect();
    decoder.data(Uint8Array.of(9));
    expect(commands).toEqual([lostValue, pixel]);
  });

  it("is reported at its own place, once the next frame turns out to be a write", () => {
    const { decoder, commands, origins } = start();
    decoder.commandByte(0x81, { line: 1 });
    decoder.deselect();
    expect(commands).toEqual([]);
    expect(decoder.unfinished()).toEqual(lostValue);
    decoder.command([0x80, 5], { line: 2 });
    expect(commands).toEqual([lostValue, { name: "first", value: 5 }]);
    expect(origins[0]?.at).toEqual({ line: 1 });
  });

  it("is forgiven by a reset only while its frame lasts", () => {
    const { decoder, commands } = start();
    decoder.commandByte(0x80);
    decoder.reset();
    decoder.commandByte(0x81);
    decoder.deselect();
    decoder.reset();
    expect(commands).toEqual([lostValue]);
  });

  it("names a register that is not in the table by its address", () => {
    const { decoder } = start();
    decoder.commandByte(0xa5);
    expect(decoder.unfinished()).toMatchObject({ command: "register 0x25" });
  });
});

describe("reads", () => {
  it("have no address until a control byte gives one", () => {
    const { decoder } = start();
    expect(decoder.turnToRead()).toBeUndefined();
    decoder.commandByte(0x41);
    expect(decoder.turnToRead()).toBeUndefined();
  });

  it("take the control byte of an earlier frame, which is then no fault", () => {
    const { decoder, commands } = start();
    decoder.commandByte(0x81);
    decoder.deselect();
    expect(decoder.turnToRead()).toBe(1);
    expect(decoder.access()).toEqual({ single: true, ended: true, reading: true });
    decoder.end();
    expect(commands).toEqual([]);
  });

  it("step through a stream, and the next write begins with a control byte", () => {
    const { decoder, commands } = start();
    decoder.commandByte(0x3f);
    expect(decoder.turnToRead()).toBe(0x3f);
    decoder.step();
    expect(decoder.turnToRead()).toBe(0);
    decoder.command([0x81, 7]);
    expect(commands).toEqual([{ name: "second", value: 7 }]);
  });
});

it("decodes alike when its state passes through JSON after every byte", () => {
  const byte = fc.constantFrom(0x00, 0x01, 0x3f, 0x40, 0x80, 0x81, 0x90);
  const step = fc.tuple(fc.constantFrom("command", "data", "deselect"), fc.array(byte, { maxLength: 5 }));
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const [whole, cut] = [start(), start()];
      for (const [kind, bytes] of steps) {
        whole.decoder[kind](Uint8Array.from(bytes));
        for (const piece of kind === "deselect" ? [0] : bytes) {
          cut.decoder[kind](Uint8Array.of(piece));
          cut.decoder.state = JSON.parse(JSON.stringify(cut.decoder.state));
        }
      }
      expect(joinPayloads(cut.commands)).toEqual(joinPayloads(whole.commands));
    }),
  );
});
