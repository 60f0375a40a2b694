import { type BusEvent, pixelAt } from "@lcdkit/core";
import { describe, expect, it } from "vitest";
import { cmd, data, faults, i2c, lit, played, read, running, spi, startUp } from "../chip.fixture.js";

/** The top left corner of the glass, with # for a pixel that is on. */
function corner(chip: ReturnType<typeof played>) {
  const picture = chip.picture();
  const row = (y: number) =>
    [0, 1, 2, 3, 4, 5, 6].map((x) => (pixelAt(picture, x, y)[0] ? "#" : ".")).join("");
  return [0, 1, 2, 3, 4].map(row);
}

const letters = ["###.#.#", "#.#.#.#", "###.###", "#...#.#", "#...#.#"];
const invertedWithoutStem = ["#..#.#.", "##.#.#.", "#..#...", "####.#.", "####.#."];

describe("the programming examples", () => {
  it("Table 25 writes PH on a serial interface, inverts it and clears its first column", () => {
    const chip = played([cmd("21 11 90 20 0C 16 00"), data("1F 05 07 00 1F 04 1F")]);
    expect(corner(chip)).toEqual(letters);
    chip.send(cmd("0D 80"), data("00"));
    expect(corner(chip)).toEqual(invertedWithoutStem);
  });

  it("Table 25 works on 3-line SPI, where a length announces the data", () => {
    const chip = played([spi("21 11 90 20 0C 16 00 70 07 1F 05 07 00 1F 04 1F 0D 80 70 01 00")]);
    expect([corner(chip), faults(chip)]).toEqual([invertedWithoutStem, []]);
  });

  it("Table 26 does the same on I2C, and then writes the first column again", () => {
    const chip = played([...i2c(0x3c, "00 21 11 90 20 0C 16 00"), ...i2c(0x3c, "40 1F 05 07 00 1F 04 1F")]);
    expect(corner(chip)).toEqual(letters);
    chip.send(...i2c(0x3c, "80 0D 80 80 C0 00 80 80"));
    expect(corner(chip)).toEqual(invertedWithoutStem);
    chip.send(...i2c(0x3c, "C0 F8 80"));
    expect(corner(chip).map((row) => row[0])).toEqual(["#", "#", "#", ".", "."]);
  });

  it("Table 26 raises nothing as it is printed, with DO set", () => {
    const transfers = [
      "00 21 11 90 20 0C 16 04",
      "40 1F 05 07 00 1F 04 1F",
      "80 0D 80 80 C0 00 80 80",
      "C0 F8 80",
    ];
    expect(faults(played(transfers.flatMap((transfer) => i2c(0x3c, transfer))))).toEqual([]);
  });

  it("give 5.058 V as printed, and 8.596 V once PRS is sent on its own page", () => {
    expect(played([cmd("21 11 90 20 0C")]).display().vlcd).toBe(5.058);
    expect(played([cmd("21 84 20 11 0C")]).display().vlcd).toBe(8.596);
  });
});

describe("interfaces", () => {
  it("takes commands again when chip select cuts announced data short (Fig 18)", () => {
    const chip = played([spi(`${startUp} 70 03 01`), { kind: "deselect" }, spi("85 70 01 02")]);
    expect(lit(chip)).toEqual(["0,0", "5,1"]);
  });

  it("answers at the I2C address that SA1 and SA0 give", () => {
    const chip = played([], { pins: { SA1: 1, SA0: 0 } });
    expect([0x3c, 0x3d, 0x3e, 0x3f].filter((address) => chip.acknowledges(address, false))).toEqual([0x3e]);
  });

  it("takes a transfer that follows the Hs-mode master code", () => {
    const chip = played([{ kind: "i2c-start", address: 0x04, read: false }, ...i2c(0x3c, `00 ${startUp}`)]);
    expect([chip.display().on, faults(chip)]).toEqual([true, []]);
  });
});

describe("the status byte", () => {
  const i2cRead: BusEvent[] = [
    { kind: "i2c-start", address: 0x3c, read: true },
    { kind: "i2c-read", count: 1 },
  ];

  it.each([
    ["0C", 0x40],
    ["09", 0x40],
    ["21", 0x40],
    ["08", 0],
    ["24", 0],
  ])("after %s is %i", (setting, status) => {
    expect([...running().send(cmd(`${setting} 18`), read)]).toEqual([status]);
  });

  it.each(["8080", "6800"] as const)("needs no command on the %s bus", (name) => {
    expect([...running([], { interface: name }).send(read, read)]).toEqual([0x40, 0x40]);
  });

  it.each(["spi4", "serial9"] as const)("needs its command on %s", (name) => {
    const chip = running([], { interface: name });
    expect([...chip.send(read)]).toEqual([]);
    expect([...chip.send(cmd("18"), read)]).toEqual([0x40]);
  });

  it("needs its command only where PS2 to PS0 pick a serial interface (Table 1)", () => {
    const straps = [{ PS0: 1 }, { PS1: 1 }, { PS1: 1, PS0: 1 }, { PS2: 1, PS1: 1, PS0: 1 }] as const;
    expect(straps.map((pins) => [...running([], { pins }).send(read)])).toEqual([[], [0x40], [0x40], []]);
  });

  it("is read on I2C after a control byte for commands, but RAM is not (Table 4)", () => {
    const chip = played(i2c(0x3c, `00 ${startUp}`));
    expect([...chip.send(...i2cRead)]).toEqual([0x40]);
    expect([...chip.send(...i2c(0x3c, "40"), ...i2cRead)]).toEqual([]);
    expect(faults(chip)).toEqual(["no-effect"]);
  });
});
