import type { BusEvent, ChipOptions } from "@lcdkit/core";
import { Pcf8813 } from "@lcdkit/pcf8813";
import { describe, expect, it } from "vitest";
import { cmd, data, faults, i2c, played, running, spi, startUp } from "../chip.fixture.js";

function findingOf(chip: Pcf8813, code: string) {
  return chip.findings().find((finding) => finding.code === code);
}

/** Sends the bytes that a finding's hint names. */
function followHint(chip: Pcf8813, code: string) {
  const traffic = findingOf(chip, code)?.hint.match(/(?<=0x)[0-9A-F]{2}/g) ?? [];
  chip.send(cmd(traffic.join(" ")));
}

describe("findings", () => {
  it("are none for a chip that was started and filled", () => {
    expect(running([data("55".repeat(918)), cmd("4A"), data("01".repeat(102))]).findings()).toEqual([]);
  });

  it.each<[string, string, RegExp, ChipOptions?]>([
    ["display-asleep", "3C", /\(PD\) is 1/],
    ["display-off", "08", /blank/],
    ["display-off", "08 21", /blank/],
    ["no-drive-voltage", "12 21", /PC is 0/],
    ["no-drive-voltage", "10 21 80 08 20", /VPR.*PRS.* are both 0/],
    ["pump-too-weak", "21 08 20", /5\.60 V.* ask for 8\.60 V.*2x/, { vdd: 2.8 }],
    ["pump-too-weak", "", /7\.50 V.* ask for 8\.60 V.*5x/, { vdd: 1.5 }],
    ["out-of-range", "10 21 10 81", /bias of 1\/11 at 4\.60 V puts the drive level V4 at 0\.84 V/],
    ["out-of-range", "21 17 68 01 50 00", /V5 at 2\.15 V, but it must be below 1\.90 V/],
  ])("explain %s after %s, with a hint that cures it", (code, traffic, message, options) => {
    const chip = running([cmd(traffic)], options);
    const { page, mirrorX } = chip.state();
    const lowSupply = (options?.vdd ?? 3) < 2.4 ? ["out-of-rating"] : [];
    expect(faults(chip)).toEqual([code, ...lowSupply]);
    expect(findingOf(chip, code)?.message).toMatch(message);
    followHint(chip, code);
    expect(faults(chip)).toEqual(lowSupply);
    expect(chip.state()).toMatchObject({ page, mirrorX });
  });

  it("point at the command that caused the final state", () => {
    const chip = running([
      { ...cmd("08"), at: { line: 7 } },
      { ...cmd("80 40"), at: { line: 8 } },
    ]);
    expect(findingOf(chip, "display-off")).toMatchObject({ line: 7, command: "setDisplayMode" });
  });

  it("remember an overvoltage, and give the highest voltage that is allowed", () => {
    const chip = running([cmd("21 C0")]);
    expect(findingOf(chip, "overvoltage")?.message).toMatch(/10\.43 V.*\(VPR\) is 64 in the high range/);
    followHint(chip, "overvoltage");
    expect([chip.display().vlcd, faults(chip)]).toEqual([8.9925, ["overvoltage"]]);
  });

  it("see an overvoltage that only the cold brings", () => {
    const at = (temperature: number) => faults(running([cmd("21 07 C6")], { temperature }));
    expect([at(27), at(-20)]).toEqual([[], ["overvoltage"]]);
  });

  it("see no overvoltage in a code that is lowered before the chip wakes", () => {
    expect(faults(running([cmd("25 FF 84 20")]))).toEqual([]);
  });

  it("call a chip that was only reset asleep, and nothing else", () => {
    expect(faults(played([]))).toEqual(["display-asleep"]);
  });

  it("accept a mask in normal mode, as Table 14 has it", () => {
    expect(faults(running([cmd("21 68 89")]))).toEqual([]);
  });

  it.each<[string, string, BusEvent[]]>([
    ["unknown-command", "a gap in the table", [cmd("0E")]],
    ["unknown-command", "a command of the other page", [cmd("1E")]],
    ["forbidden-command", "a reserved code", [cmd("04")]],
    ["forbidden-command", "a reserved code, whose second byte is no command", [cmd("21 60 0C")]],
    ["out-of-range", "bank 9", [cmd("49")]],
    ["out-of-range", "Ymax 9", [cmd("50 09")]],
    ["out-of-range", "Xmax 102", [cmd("60 66")]],
    ["out-of-range", "line 67", [cmd("21 58 43")]],
    ["out-of-range", "row 67", [cmd("21 48 43")]],
    ["out-of-range", "a fixed bit", [cmd("16 02")]],
    ["out-of-range", "a length of 0", [spi("70 00")]],
    ["incomplete-command", "data in place of a second byte", [cmd("60"), data("01")]],
    ["incomplete-command", "less data than was announced", [spi("70 02 01")]],
    ["no-effect", "a length outside 3-line SPI", [cmd("70 01"), data("01")]],
    ["wrong-address", "another I2C address", i2c(0x3d, "00 0D")],
  ])("have %s for %s", (code, _, events) => {
    expect(faults(running(events))).toEqual([code]);
  });

  it("do not take the reset command for a reset pulse", () => {
    const chip = new Pcf8813();
    chip.send(cmd(`21 71 ${startUp}`));
    expect(faults(chip)).toEqual(["no-reset"]);
  });

  it("count an icon row that was never written", () => {
    expect(findingOf(running([data("00".repeat(918))]), "unwritten-ram")?.message).toMatch(
      /102 pixels.*\(0, 67\)/,
    );
  });
});
