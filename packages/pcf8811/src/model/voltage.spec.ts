import { commands } from "@lcdkit/pcf8811";
import { describe, expect, it } from "vitest";
import { basic, codes, started } from "../chip.fixture.js";

describe("VLCD", () => {
  it.each([
    ["00", 3],
    ["96", 7.5],
    ["C8", 9],
    ["FF", 10.65],
  ])("is 3 V plus 30 mV a step: VPR %sH gives %d V", (setting, volts) => {
    expect(started(`81 ${setting}`).display().vlcd).toBe(volts);
  });

  it.each([
    [2, 15, 6],
    [0, 0, 3.39],
    [1, 19, 4.98],
    [2, 31, 6.6],
    [3, 63, 9.27],
    [4, 58, 10.47],
    [5, 8, 9],
    [6, 16, 10.62],
    [7, 0, 10.59],
    [7, 63, 10.65],
  ])("follows Table 29: VOFF %d with VPR %d gives %d V", (voltageRange, voltage, volts) => {
    const chip = started("", basic);
    chip.send(commands.setBasicVoltage({ voltage }), commands.setVoltageRange({ voltageRange }));
    expect(chip.display().vlcd).toBe(volts);
  });

  it("lies close to a straight line in each range of the ROM", () => {
    // Each range is a straight line: 100 + VOP starts 34.25 higher than the last, and grows by 1/147 a step.
    const chip = started("", basic);
    for (let voltageRange = 0; voltageRange < 8; voltageRange++) {
      for (let voltage = 0; voltage < 64; voltage++) {
        chip.send(commands.setBasicVoltage({ voltage }), commands.setVoltageRange({ voltageRange }));
        const fit = Math.min(255, (113.3 + 34.25 * voltageRange) * (1 + voltage / 147) - 100);
        expect(Math.abs((chip.display().vlcd - 3) / 0.03 - fit)).toBeLessThan(1.3);
      }
    }
  });

  it("takes the offset pins as two's complement, and clamps the sum", () => {
    expect(started("", { pins: { VOS3: 1, VOS0: 1 } }).display().vlcd).toBe(7.77);
    expect(started("", { pins: { VOS4: 1, VOS2: 1, VOS1: 1 } }).display().vlcd).toBe(7.2);
    expect(started("81 05", { pins: { VOS4: 1 } }).display().vlcd).toBe(3);
    expect(started("81 FE", { pins: { VOS3: 1 } }).display().vlcd).toBe(10.65);
  });

  it.each([0, 0.16, 0.33, 0.5, 0.66, 0.833, 1.25, 1.66].map((perMille, number) => [number, perMille]))(
    "rises in the cold with TC%d, by %d per mille a kelvin",
    (temperatureCoefficient, perMille) => {
      const chip = started("", { temperature: -10 });
      chip.send(commands.setTemperatureCoefficient({ temperatureCoefficient }));
      expect(chip.display().vlcd).toBeCloseTo(7.5 * (1 + 0.05 * perMille), 5);
    },
  );
});

describe("the pump", () => {
  it.each([2, 3, 4, 5, 4, 5, 6, 7].map((factor, code) => [code, factor]))(
    "multiplies with S = %d by %d",
    (code, factor) => {
      expect(codes(started(`6${code}`, { vdd: 7.51 / factor }))).not.toContain("pump-too-weak");
      expect(codes(started(`6${code}`, { vdd: 7.49 / factor }))).toContain("pump-too-weak");
    },
  );

  it("has its own factors in the basic set", () => {
    expect(codes(started("", { ...basic, vdd: 1.2 }))).toEqual(["pump-too-weak", "out-of-rating"]);
    expect(codes(started("65", { ...basic, vdd: 1.2 }))).toEqual(["out-of-rating"]);
  });
});
