import { describe, expect, it } from "vitest";
import { cmd, faults, played, running } from "../chip.fixture.js";

describe("VLCD", () => {
  it.each([
    ["04", 27, 4.57 + 132 * 0.0305],
    ["05", 27, 4.27 + 132 * 0.0285],
    ["06", 27, 4.01 + 132 * 0.0267],
    ["07", 27, 3.84 + 132 * 0.0256],
    ["04", -33, 8.596],
    ["05", -33, 8.032 * 1.015],
    ["06", 77, 7.5344 * 0.976],
    ["07", -23, 7.2192 * 1.032],
  ])("follows Table 17 with coefficient %s at %i C", (coefficient, temperature, volts) => {
    expect(running([cmd(`21 ${coefficient}`)], { temperature }).display().vlcd).toBeCloseTo(volts, 5);
  });

  it("runs on from the top of the low range into the high range", () => {
    expect(played([cmd("21 FF")]).display().vlcd).toBe(8.4435);
    expect(played([cmd("20 11")]).display().vlcd).toBe(8.474);
  });

  it.each([
    ["PC is 0", "12"],
    ["VPR and PRS are 0", "10 21 80"],
    ["the chip is powered down", "24"],
  ])("is the outside supply, or 0, while %s", (_, setting) => {
    expect(running([cmd(setting)]).display().vlcd).toBe(0);
    expect(running([cmd(setting)], { vlcd: 7 }).display().vlcd).toBe(7);
  });

  it.each([
    ["08", 2],
    ["09", 3],
    ["0A", 4],
    ["0B", 5],
  ])("is within the pump's reach under %s up to %i times the supply", (setting, factor) => {
    const at = (vdd: number) => running([cmd(`21 ${setting}`)], { vdd });
    expect(faults(at(8.6 / factor))).not.toContain("pump-too-weak");
    expect(faults(at(8.59 / factor))).toContain("pump-too-weak");
    expect(at(8.59 / factor).display().vlcd).toBe(8.596);
  });
});
