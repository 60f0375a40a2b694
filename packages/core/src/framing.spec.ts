import { frame, hexBytes, wireBytes } from "@lcdkit/core";
import { describe, expect, it } from "vitest";

const length = {
  name: "length",
  patterns: ["1110 1000", "nnnn nnnn"],
  fields: [{ letter: "n", name: "n", bits: 8, range: [1, 3] }],
};
const opcodeChip = {
  title: "Opcodes",
  style: "command-parameters",
  pins: { SA1: 0, SA0: 0 },
  commands: [length],
  interfaces: {
    spi4: {},
    spi3: { lengthCommand: "length" },
    i2c: { address: 0x3c, addressPins: ["SA1", "SA0"] },
  },
};
const registerChip = { ...opcodeChip, style: "register-file", interfaces: { spi3: {} } };

const message = (command, data = []) => ({ command: Uint8Array.from(command), data: Uint8Array.from(data) });
const describeEvents = (events) =>
  events.map((event) =>
    event.bytes
      ? `${event.kind} ${hexBytes(event.bytes)}`
      : event.address
        ? `to ${hexBytes([event.address])}`
        : event.kind,
  );

describe("framing", () => {
  it("keeps D/C apart on 4-line SPI", () => {
    const events = frame(opcodeChip, [message([0xb0]), message([], [1, 2])], { interface: "spi4" });
    expect(describeEvents(events)).toEqual(["command B0", "data 01 02", "deselect"]);
  });

  it("announces data on 3-line SPI, in runs that the length field can hold", () => {
    const events = frame(opcodeChip, [message([0xb0]), message([], [1, 2, 3, 4])], { interface: "spi3" });
    expect(describeEvents(events)).toEqual(["spi B0 E8 03 01 02 03 E8 01 04", "deselect"]);
  });

  it("puts two commands and their data in one I2C transfer, at the address that the pins give", () => {
    const events = frame(opcodeChip, [message([0xb0, 0x10]), message([], [1])], {
      interface: "i2c",
      pins: { SA1: 1 },
    });
    expect(describeEvents(events)).toEqual(["to 3E", "i2c-write 80 B0 80 10 40 01", "i2c-stop"]);
    expect(wireBytes(events)).toBe(7);
  });

  it("streams more commands than that in a transfer of their own", () => {
    const events = frame(opcodeChip, [message([1, 2, 3]), message([], [4])], { interface: "i2c" });
    expect(describeEvents(events).filter((text) => text.startsWith("i2c-write"))).toEqual([
      "i2c-write 00 01 02 03",
      "i2c-write 40 04",
    ]);
  });

  it("gives each piece of a split stream its own control byte", () => {
    const events = frame(registerChip, [message([0x86, 0]), message([], [1, 2, 3, 4, 5, 6, 7, 8])], {
      interface: "spi3",
      maxFrameBytes: 8,
    });
    expect(describeEvents(events).filter((text) => text !== "deselect")).toEqual([
      "spi 86 00",
      "spi 40 01 02 03 04 05 06 07",
      "spi 40 08",
    ]);
  });

  it("refuses an interface that the chip lacks", () => {
    expect(() => frame(registerChip, [], { interface: "i2c" })).toThrow("has no i2c interface; it has spi3");
  });
});
