import { Pce85133aug } from "@lcdkit/pce85133aug";
import { describe, expect, test } from "vitest";
import { faults, i2c, lit, play } from "../chip.fixture.js";

const findingOf = (chip: Pce85133aug, code: string) =>
  chip.findings().find((finding) => finding.code === code);

describe("power-on", () => {
  test("every register is undefined, and nothing shows", () => {
    const chip = new Pce85133aug();
    expect(new Set(Object.values(chip.state()))).toEqual(new Set([null]));
    expect(chip.display()).toEqual({ on: false, vlcd: 3, frameRate: 150 });
    expect(chip.findings()).toMatchObject([{ code: "display-off", section: "6.4" }]);
  });

  test("the start-up of 6.4 raises nothing", () => {
    const chip = play(["00", "38 00 C0 E0 00 F8", `38 40${" 5A".repeat(40)}`, "38 00 C8"]);
    expect(chip.findings()).toEqual([]);
    expect(lit(chip.picture())).toHaveLength(160);
  });

  test("there is no OTP", () => {
    expect(() => new Pce85133aug({ otp: { seal: 1 } })).toThrow("has no OTP");
  });
});

describe("I2C", () => {
  test("SA0 chooses between 38H and 39H, and reads are not acknowledged", () => {
    const chip = new Pce85133aug({ pins: { SA0: 1 } });
    expect([0x38, 0x39].map((address) => chip.acknowledges(address, false))).toEqual([false, true]);
    expect(chip.acknowledges(0x39, true)).toBe(false);
  });

  test("the three kinds of transfer in Fig 18 work, whatever the low bits of the control byte", () => {
    const chip = play(["38 BF C8 3F 02", "38 7F 80 80", "38 80 10 40 80 80"]);
    expect(lit(chip.picture())).toEqual(["S2/0", "S4/0", "S16/0", "S18/0"]);
    expect(faults(chip)).toEqual([]);
  });

  test("a repeated START ends a run of data", () => {
    const chip = new Pce85133aug();
    chip.transfer([...i2c("38 80 C0 80 00 40 80").slice(0, -1), ...i2c("38 00 C8")]);
    expect(lit(chip.picture())).toEqual(["S0/0"]);
  });
});

describe("the clock", () => {
  test.each([
    [0, 1536, 150],
    [1, 1536, 64],
    [1, undefined, 150],
  ] as const)("with OSC=%i and %s Hz on CLK gives %i frames a second", (OSC, clock, frameRate) => {
    const chip = play(["38 00 C8"], { pins: { OSC }, clock });
    expect(chip.display().frameRate).toBe(frameRate);
    expect(faults(chip)).toEqual([]);
  });

  test.each([799, 7001])("is outside its rating at %i Hz", (clock) => {
    expect(faults(play(["38 00 C8"], { pins: { OSC: 1 }, clock }))).toEqual(["out-of-rating"]);
  });
});

describe("findings", () => {
  test("display-off points at the command, and its hint keeps the mode", () => {
    const chip = play(["39 00 CE", "39 00 C6", "39 80 00 40 FF"], { pins: { SA0: 1 } });
    expect(chip.findings()).toMatchObject([{ code: "display-off", line: 2, hint: "Send setMode (0xCE)." }]);
    expect(lit(chip.picture())).toEqual([]);
  });

  test.each([
    [0, ["no-drive-voltage"]],
    [5.5, []],
    [5.6, ["overvoltage"]],
  ])("a supply of %d V gives %j", (vlcd, codes) => {
    expect(faults(play(["38 00 C8"], { vlcd }))).toEqual(codes);
  });

  test("the address byte is not the address", () => {
    expect(findingOf(play(["70 00 C8"]), "wrong-address")?.hint).toContain("0x70 is the address byte");
  });

  test.each(["E1", "E7", "F0", "F7"])(
    "%s, a command of related chips, is unknown and changes nothing",
    (byte) => {
      const chip = play([`38 00 C8 05 ${byte}`]);
      expect(faults(chip)).toEqual(["unknown-command"]);
      expect(chip.state()).toEqual(play(["38 00 C8 05"]).state());
    },
  );

  test("a pointer past S79 is out of range, is stored, and drops the data", () => {
    const chip = play(["38 80 C8 80 50 40 FF"]);
    expect(faults(chip)).toEqual(["out-of-range"]);
    expect(chip.state().column).toBe(80);
    expect(lit(chip.ramPicture())).toEqual([]);
  });

  test.each([
    ["38 80 00 40 80 00", "before any setMode"],
    ["38 80 C0 40 80 00", "before any setColumn"],
  ])("data that a real chip could store anywhere is reported once: %s", (transfer, words) => {
    const chip = play([transfer, "38 00 C8"]);
    expect(findingOf(chip, "stray-data")).toMatchObject({ line: 1, count: 1 });
    expect(findingOf(chip, "stray-data")?.message).toContain(words);
    expect(lit(chip.picture())).toEqual(["S0/0"]);
  });

  test.each([
    ["the traffic ends", ["38 00 C8", "38 00 FB", "38 00 E0"]],
    ["data follows", ["38 00 CB", "38 00 FA", "38 80 00 40 FF", "38 00 F8"]],
  ])("bank 1 in a mode without banks has no effect if %s", (_, transfers) => {
    expect(findingOf(play(transfers), "no-effect")).toMatchObject({
      line: 2,
      count: 1,
      command: "selectBanks",
    });
  });

  test.each(["C8 F8", "FB C9", "C8 FB CA", "C9 FB C8"])("the bank selection in %s is no fault", (bytes) => {
    expect(faults(play([`38 00 ${bytes}`]))).toEqual([]);
  });

  test("only RAM that the mode shows counts as unwritten", () => {
    const filled = `38 80 C9 80 00 40${" 00".repeat(10)}`;
    expect(play([filled]).findings()).toEqual([]);
    expect(findingOf(play([filled, "38 00 F9"]), "unwritten-ram")?.message).toContain("80 pixels");
  });
});
