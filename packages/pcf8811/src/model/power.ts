import type { Power, Surroundings } from "@lcdkit/core/model";
import { typicalClock } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { type Conditions, factorOf, multiplierOf, voltsOf } from "./voltage.js";

/** Section 12.4: by command, or by all pixels on with the display off. */
export function isInPowerSave({ asleep, displayOn, allPixelsOn }: Registers): boolean {
  return asleep || (allPixelsOn && !displayOn);
}

/** Table 14. */
export function powerOf(
  registers: Registers,
  conditions: Conditions,
  { vdd, clock = typicalClock }: Surroundings,
): Power {
  const awake = registers.oscillatorOn && !isInPowerSave(registers);
  // The basic set has no EC bit; there the wiring of the OSC pad decides alone.
  const pace = registers.externalClock || !conditions.extended ? clock / typicalClock : 1;
  return {
    awake,
    switchedOn: registers.displayOn,
    frameRate: Number.parseInt(registers.frameRate, 10) * pace,
    generator:
      awake && registers.generator !== "off"
        ? { vlcd: voltsOf(registers, conditions), reach: factorOf(multiplierOf(registers, conditions)) * vdd }
        : undefined,
  };
}
