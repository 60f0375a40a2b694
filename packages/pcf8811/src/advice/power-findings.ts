import { describeMessages, formatVolts, type Message } from "@lcdkit/core";
import type { Explanation, PowerProblem } from "@lcdkit/core/model";
import {
  exitPowerSave,
  setAllPixelsOn,
  setDisplayOn,
  setGenerator,
  setOscillator,
} from "../generated/commands.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { type Conditions, multiplierOf, voltsOf } from "../model/voltage.js";
import {
  changeMessages,
  multiplierFor,
  multiplierMessage,
  reaches,
  reachOf,
  settingNear,
} from "../model/voltage-codes.js";

// Why the display is blank or at risk, in this chip's own terms.

type Register = keyof Registers;

/** What the findings about voltages look at. */
export interface Situation {
  readonly registers: Registers;
  readonly conditions: Conditions;
  readonly vdd: number;
}

function explainSleep({ asleep, oscillatorOn, displayOn, allPixelsOn }: Registers): Explanation<Register> {
  const obstacles: [register: Register, cause: string, cure: Message][] = [];
  if (asleep) obstacles.push(["asleep", "power-save mode is on", exitPowerSave()]);
  if (!oscillatorOn)
    obstacles.push(["oscillatorOn", "the oscillator is off", setOscillator({ oscillatorOn: true })]);
  if (allPixelsOn && !displayOn) {
    const cause = "all pixels are forced on while the display is off, which means power-save mode";
    obstacles.push(["allPixelsOn", cause, setAllPixelsOn({ allPixelsOn: false })]);
  }
  return {
    cause: obstacles.map(([, cause]) => cause).join(", and "),
    hint: `Send ${describeMessages(...obstacles.map(([, , cure]) => cure))}.`,
    section: "12.4",
    registers: obstacles.map(([register]) => register),
  };
}

/** Completes "Send ..." with the highest voltage that stays within a limit. */
function lowerTo(limit: number, conditions: Conditions): string {
  const setting = settingNear(limit, conditions, limit);
  return `${describeMessages(...changeMessages(setting, conditions))} for ${formatVolts(voltsOf(setting, conditions))}`;
}

function explainOvervoltage({ registers, conditions }: Situation): Explanation<Register> {
  const { extended, offset, coefficient, temperature } = conditions;
  const range = extended ? "" : ` in range ${registers.voltageRange} (VOFF)`;
  const trim = offset === 0 ? "" : ` with an offset of ${offset}`;
  return {
    cause: `the voltage setting (VPR) is ${registers.voltage}${range}${trim}, and the temperature coefficient is TC${coefficient} at ${temperature} C`,
    hint: `Send ${lowerTo(spec.ratings.vlcd[1], conditions)}, or a lower setting, before the charge pump starts.`,
    section: "12.10",
    registers: ["voltage", "voltageRange", "temperatureCoefficient", "generator"],
  };
}

function explainWeakPump({ registers, conditions, vdd }: Situation): Explanation<Register> {
  const volts = voltsOf(registers, conditions);
  const best = multiplierFor(volts, vdd, conditions);
  const reach = reachOf(volts, vdd, conditions);
  const raise = `Send ${describeMessages(multiplierMessage(best, conditions))} for a factor of ${best}`;
  return {
    cause: `its factor is ${multiplierOf(registers, conditions)}, and its supply is ${formatVolts(vdd)}`,
    hint: reaches(reach, volts)
      ? `${raise}.`
      : `${raise}. That is not enough, so also raise the supply voltage, or send ${lowerTo(reach, conditions)}.`,
    section: "12.1",
    registers: ["multiplier", "basicMultiplier", "voltage", "voltageRange"],
  };
}

export function explain(problem: PowerProblem, situation: Situation): Explanation<Register> {
  switch (problem) {
    case "display-asleep":
      return explainSleep(situation.registers);
    case "display-off":
      return {
        cause: "it was never switched on, or was switched off again",
        hint: `Send ${describeMessages(setDisplayOn({ displayOn: true }))}.`,
        section: "12.5",
        registers: ["displayOn"],
      };
    case "overvoltage":
      return explainOvervoltage(situation);
    case "pump-too-weak":
      return explainWeakPump(situation);
    // No setting of this chip leaves DC, because the polarity always changes with the frame.
    default:
      return {
        cause: "the charge pump is off",
        hint: `Send ${describeMessages(setGenerator({ generator: "on" }))}, or give the external LCD voltage with --vlcd.`,
        section: "12.1.1",
        registers: ["generator"],
      };
  }
}
