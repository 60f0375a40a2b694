import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { command, connect, data, deselect, reset } from "./board.fixture.js";

vi.mock("./peers.js", async () => (await import("./board.fixture.js")).standIns);
vi.mock("./sleep.js", async () => (await import("./board.fixture.js")).standIns);

/** The 9-bit words of a message in hex, and any bits that are left over. */
function wordsIn(bytes) {
  const bits = bytes.map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return bits
    .match(/.{1,9}/g)
    .map((word) => (word.length < 9 ? `+${word}` : Number.parseInt(word, 2).toString(16).toUpperCase()))
    .join(" ");
}

async function sent(chip, events, options = {}) {
  const { board, device } = await connect(chip, "serial9", options);
  await device.transfer([reset, ...events]);
  return board.messages.map(wordsIn);
}

describe("9-bit words on an 8-bit controller", () => {
  it("packs eight words into nine bytes, the D/C bit first", async () => {
    const { board, device } = await connect("pcf8833", "serial9");
    await device.transfer([command(0x2c), data(0xff, 0x00, 0xff, 0x00, 0xaa, 0x55, 0x01)]);
    expect(board.messages).toEqual([[0x16, 0x7f, 0xe0, 0x1f, 0xf8, 0x06, 0xaa, 0xab, 0x01]]);
  });

  it("pads before a PCF8833's command, so that RAM writing can go on", async () => {
    expect(await sent("pcf8833", [command(0x2c), data(1, 2)])).toEqual(["0 0 0 0 0 2C 101 102"]);
  });

  it("pads a PCF8811 with E4H, because zero would set its column", async () => {
    expect(await sent("pcf8811", [command(0x81, 0x40), data(7)])).toEqual(["E4 E4 E4 E4 E4 81 40 107"]);
  });

  it("pads a PCF8832 with writes to register 0, and an odd word with its control byte alone", async () => {
    expect(await sent("pcf8832", [command(0x81, 0x00), deselect, data(1, 2, 3)])).toEqual([
      "81 0 80 0 80 0 80 0",
      "101 102 103 80 0 80 0 0",
    ]);
  });

  it("keeps padding out of a PCF8832's register stream", async () => {
    expect(await sent("pcf8832", [command(0x03, 1, 2, 3), deselect, command(0x03, 1, 2)])).toEqual([
      "80 0 80 0 3 1 2 3",
      "3 1 2 +00000",
    ]);
  });

  it("ends in a part-word where a no-operation would cut RAM data short", async () => {
    const messages = await sent("pcf8833", [command(0x2c), deselect, data(1, 2, 3)]);
    expect(messages[1]).toBe("101 102 103 +00000");
  });

  it("never pads between the two bytes of a command", async () => {
    expect(await sent("pcf8811", [command(0x81), deselect, command(0x40, 0xaf)])).toEqual([
      "E4 E4 E4 E4 E4 E4 E4 81",
      "40 E4 E4 E4 E4 E4 E4 AF",
    ]);
  });

  it("sends no padding first after a failure, when the chip could take it as a voltage", async () => {
    const { board, device } = await connect("pcf8811", "serial9");
    board.breakAfter = 8;
    await expect(device.transfer([reset, command(0x81, 0x40)])).rejects.toThrow();
    await device.transfer([command(0x10)]);
    expect(wordsIn(board.messages[1])).toBe("10 E4 E4 E4 E4 E4 E4 E4");
  });

  it("cuts long data into messages of 4095 bytes, with all the padding in the first", async () => {
    const { board, device } = await connect("pcf8833", "serial9");
    await device.transfer([command(0x2c), data(...new Uint8Array(7280))]);
    expect(board.messages.map(({ length }) => length)).toEqual([4095, 4095, 9]);
    expect(wordsIn(board.messages[2])).toBe("100 100 100 100 100 100 100 100");
  });

  // Whole commands, some with a second byte that looks like an opcode, and pixels.
  const pieces = {
    pcf8833: [
      [command(0x25), data(0x2c)],
      [command(0x21)],
      [command(0x2c), data(1, 2, 3, 4, 5)],
      [data(9, 8)],
    ],
    pcf8832: [[command(0x83, 0x01)], [command(0x03, 2, 3), deselect], [data(0x80)], [data(1, 2, 3)]],
    pcf8813: [
      [command(0x21)],
      [command(0x20)],
      [command(0x58, 0x08)],
      [command(0x60, 0x60)],
      [data(1, 2, 3)],
    ],
    pcf8811: [
      [command(0x81, 0x81)],
      [command(0x44, 0x19)],
      [command(0xa7)],
      [command(0x05)],
      [data(1, 2, 3)],
    ],
  };

  it.each(Object.keys(pieces))(
    "leaves a %s as it would be without padding, wherever frames end",
    async (chip) => {
      const traffic = fc.array(fc.constantFrom(...pieces[chip], [deselect]), {
        minLength: 20,
        maxLength: 60,
      });
      await fc.assert(
        fc.asyncProperty(traffic, async (steps) => {
          const events = [reset, ...steps.flat()];
          const { board, device } = await connect(chip, "serial9", { maxMessageBytes: 32 });
          const direct = new board.chip.constructor({ interface: "serial9" });
          direct.transfer(events);
          await device.transfer(events);
          expect(board.chip.state()).toEqual(direct.state());
          expect(
            Buffer.from(board.chip.ramPicture().data).equals(Buffer.from(direct.ramPicture().data)),
          ).toBe(true);
        }),
        { numRuns: 25 },
      );
    },
  );
});
