import { formatMessages } from "@lcdkit/core";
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
            cause: "setOscillator (EC) chose a clock from outside, and none is given",
            hint: `Unless the module has a clock on OSC, send ${formatMessages(commands.setOscillator({ externalClock: false }))}.`,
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
        cause: "boosterOff (BSTROFF) stopped the generator, and no outside supply is given",
        hint: `Send ${formatMessages(commands.boosterOn())}, or give the supply with --vlcd.`,
        section: "6.2.4",
        registers: ["generatorOn"],
      };
    case "overvoltage":
      return {
        cause: `VPR ${codeInUse(state, "voltage")}, VCON ${registers.contrast} and an offset of ${offsetOf(state)} at ${options.temperature} C add up to it`,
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
        cause: "FINV is 0, and an NLI of 0 never changes the polarity",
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
    ? "Raise VDD2, or lower the voltage with setContrast or setVoltage."
    : sendSettings(state, commands.setMultiplier({ multiplier: nameOf("multiplier", multiplier) }));
}
