import { channelsOf, InputError, levelRms, pixelAt, rmsMap } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyMessages, eachChip, noisePicture, started } from "./traffic.fixture.js";

const withDrive = eachChip.filter(({ definition }) => definition.create().hasDrive);

describe.each(withDrive)("the drive of the $title", ({ definition, spec }) => {
  const channels = channelsOf(spec.geometry);
  const anyOutput = fc.record({
    row: fc.nat(spec.geometry.height - 1),
    column: fc.nat(spec.geometry.width * channels - 1),
  });
  const showing = async (seed) => {
    const { chip, driver } = await started(definition);
    await driver.draw(noisePicture(spec, driver, seed));
    return chip;
  };

  it("gives a pixel an RMS voltage that depends on its own level alone, and no DC", async () => {
    const blank = (await started(definition)).chip.drive();
    const [off, on] = [levelRms(blank, 0), levelRms(blank, blank.greyLevels - 1)];
    const ownLevelAlone = fc.asyncProperty(fc.nat(), anyOutput, async (seed, { row, column }) => {
      const chip = await showing(seed);
      const isOn = pixelAt(chip.picture(), Math.floor(column / channels), row)[column % channels] === 255;
      const { rms, dc } = chip.waveform(row, column);
      expect(rms).toBeCloseTo(isOn ? on : off, 6);
      expect(dc).toBeCloseTo(0, 6);
    });
    await fc.assert(ownLevelAlone, { numRuns: 8 });
  });

  it("raises the RMS voltage with each level", async () => {
    const drive = (await started(definition)).chip.drive();
    const voltages = Array.from({ length: drive.greyLevels }, (_, level) => levelRms(drive, level));
    expect(voltages).toHaveLength(spec.geometry.levels);
    for (let level = 1; level < voltages.length; level++)
      expect(voltages[level]).toBeGreaterThan(voltages[level - 1] + 1e-4);
  });

  it("maps every pixel's RMS voltage as its own slots give it", async () => {
    const chip = await showing(5);
    const drive = chip.drive();
    const map = rmsMap(drive);
    for (const { row, column } of fc.sample(anyOutput, 6)) {
      const { slots } = chip.waveform(row, column);
      const meanSquare = slots.reduce((sum, slot) => sum + (slot.row - slot.column) ** 2, 0) / slots.length;
      expect(map[row * drive.columns + column]).toBeCloseTo(Math.sqrt(meanSquare), 6);
    }
  });

  it("takes only its own levels under any settings, and has DC only where it reports dc-bias", async () => {
    const running = (await showing(9)).snapshot();
    const keepsItOn = ({ purposes }) =>
      !purposes.some((purpose) => ["reset", "otp", "data-length"].includes(purpose));
    const ownLevels = fc.property(anyMessages(spec, keepsItOn), anyOutput, (messages, { row, column }) => {
      const chip = definition.create();
      chip.restore(running);
      chip.send(...messages);
      const { slots, dc } = chip.waveform(row, column);
      const allowed = [0, ...chip.drive().levels.map(({ volts }) => volts)];
      const taken = new Set(slots.flatMap((slot) => [slot.row, slot.column]));
      expect([...taken].filter((volts) => !allowed.some((level) => Math.abs(level - volts) < 1e-6))).toEqual(
        [],
      );
      // With N-line inversion, what is left rests on assumed row functions.
      if (Math.abs(dc) > 1e-6 && !chip.state().inversionSlots)
        expect(chip.findings().map(({ code }) => code)).toContain("dc-bias");
    });
    fc.assert(ownLevels, { numRuns: 30 });
  });

  const play = (plan, options) => {
    const chip = definition.create({ ...options, vlcd: plan.step === 0 ? plan.vlcd : undefined });
    chip.send(...(spec.resetPin ? [{ kind: "reset" }] : []), ...plan.messages);
    return chip;
  };

  it("plans bytes that, replayed, give the voltage asked for to within one step", async () => {
    const usual = (await started(definition)).chip.display().vlcd;
    const withinAStep = fc.property(
      fc.integer({ min: 85, max: 110 }),
      fc.integer({ min: -10, max: 60 }),
      (percent, temperature) => {
        const vlcd = (usual * percent) / 100;
        const plan = definition.planVoltage({ vlcd, temperature, vdd: 3 });
        const display = play(plan, { temperature }).display();
        expect(display.on).toBe(true);
        expect(display.vlcd).toBeCloseTo(plan.vlcd, 4);
        expect(Math.abs(display.vlcd - vlcd)).toBeLessThanOrEqual(plan.step + 1e-6);
      },
    );
    fc.assert(withinAStep, { numRuns: 30 });
  });

  it("holds off pixels at a crystal's threshold", () => {
    const plan = definition.planVoltage({ threshold: 1.25, temperature: 25, vdd: 3 });
    expect(Math.abs(levelRms(play(plan, {}).drive(), 0) - 1.25)).toBeLessThan(0.01);
  });

  it("gives the range that it can reach for a voltage that it cannot", () => {
    const plan = () => definition.planVoltage({ vlcd: 95, temperature: 25, vdd: 3 });
    expect(plan).toThrow(InputError);
    expect(plan).toThrow(/\d V to \d/);
  });
});
