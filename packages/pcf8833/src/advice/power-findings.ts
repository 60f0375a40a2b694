import { describeMessages } from "@lcdkit/core";
import type { Explanation, PowerProblem } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { multipliers } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { codeInUse, nameOf, type State, usesDefaults } from "../model/settings.js";
import { driveModeOf, exceeds, generatorOf, offsetOf, reachOf } from "../model/voltage.js";
import { coldRise, multiplierFor } from "../model/voltage-codes.js";
import { send, sendSettings, sendVoltage } from "./hints.js";

/** The registers that can move VLCD. */
export function voltageRegisters(state: State): (keyof Registers)[] {
  return usesDefaults(state) ? ["contrast"] : ["contrast", "voltage", "factoryDefaults"];
}

export function explain(problem: PowerProblem, state: State): Explanation<keyof Registers> {
  const { registers, options } = state;
  switch (problem) {
    case "display-asleep":
      return registers.asleep
        ? {
            cause: "no sleepOut followed the last reset or sleepIn",
            hint: send(commands.sleepOut()),
            section: "6.2.9",
            registers: ["asleep"],
          }
        : {
            cause: "setOscillator (EC) chose an external clock, and none is given",
            hint: `Unless the module has a clock on the OSC pin, send ${describeMessages(commands.setOscillator({ externalClock: false }))}.`,
            section: "6.2.38",
            registers: ["externalClock"],
          };
    case "display-off":
      return {
        cause: "no displayOn (DISPON) followed the last displayOff",
        hint: send(commands.displayOn()),
        section: "6.2.17",
        registers: ["displayOn"],
      };
    case "no-drive-voltage":
      return {
        cause: "boosterOff (BSTROFF) stopped the charge pump, and no external LCD voltage is given",
        hint: `Send ${describeMessages(commands.boosterOn())}, or give the external LCD voltage with --vlcd.`,
        section: "6.2.4",
        registers: ["generatorOn"],
      };
    case "overvoltage":
      return {
        cause: `the voltage setting is ${codeInUse(state, "voltage")}, the contrast is ${registers.contrast} and the offset at ${options.temperature} C is ${offsetOf(state)}`,
        hint: `${sendVoltage(state, driveModeOf(registers).vlcd[1] - coldRise(state))} That is the highest voltage that is safe at every temperature. The firmware must stay below it at every step.`,
        section: "6.2.31",
        registers: voltageRegisters(state),
      };
    case "pump-too-weak":
      return {
        cause: `it multiplies ${options.vdd} V by ${multipliers[codeInUse(state, "multiplier")]}${registers.mode === "partial" ? ", and does not double that in partial mode" : ", and doubles that"}`,
        hint: pumpHint(state),
        section: "7.8",
        registers: [...voltageRegisters(state), ...(usesDefaults(state) ? [] : (["multiplier"] as const))],
      };
    case "dc-bias":
      return {
        cause: "frame inversion and line inversion are both off, so the polarity never changes",
        hint: send(commands.setFrameInversion({ frameInversion: true })),
        section: "6.2.45",
        registers: ["frameInversion", "inversionSlots"],
      };
  }
}

function pumpHint(state: State): string {
  const [mode, { vlcd }, { vdd }] = [driveModeOf(state.registers), generatorOf(state), state.options];
  const multiplier = multiplierFor(mode, vlcd, vdd);
  return exceeds(vlcd, reachOf(mode, multiplier, vdd))
    ? "Raise the supply voltage (VDD2), or lower the voltage with setContrast or setVoltage."
    : sendSettings(state, commands.setMultiplier({ multiplier: nameOf("multiplier", multiplier) }));
}
