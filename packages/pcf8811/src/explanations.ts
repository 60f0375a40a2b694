import { formatMessages, formatVolts } from "@lcdkit/core";
import type { Explanation, PowerProblem } from "@lcdkit/core/model";
import {
  exitPowerSave,
  setAllPixelsOn,
  setDisplayOn,
  setGenerator,
  setOscillator,
} from "./generated/commands.js";
import type { Registers } from "./generated/registers.js";
import { spec } from "./generated/spec.js";
import { changeMessages, multiplierFor, multiplierMessage, reaches, settingWithin } from "./tuning.js";
import { type Conditions, factorOf, multiplierOf, voltsOf } from "./voltage.js";

// Why the glass is blank or at risk, in this chip's own terms.

type Register = keyof Registers;

/** What the findings about voltages look at. */
export interface Situation {
  readonly registers: Registers;
  readonly conditions: Conditions;
  readonly vdd: number;
}

function explainSleep({ asleep, oscillatorOn, displayOn, allPixelsOn }: Registers): Explanation<Register> {
  const obstacles = [
    { holds: asleep, register: "asleep", cause: "power-save mode is on", cure: exitPowerSave() },
    {
      holds: !oscillatorOn,
      register: "oscillatorOn",
      cause: "the oscillator is off",
      cure: setOscillator({ oscillatorOn: true }),
    },
    {
      holds: allPixelsOn && !displayOn,
      register: "allPixelsOn",
      cause: "all pixels on with the display off means power-save mode",
      cure: setAllPixelsOn({ allPixelsOn: false }),
    },
  ] as const;
  const present = obstacles.filter(({ holds }) => holds);
  return {
    cause: present.map(({ cause }) => cause).join(", and "),
    hint: `Send ${formatMessages(...present.map(({ cure }) => cure))}.`,
    section: "12.4",
    registers: present.map(({ register }) => register),
  };
}

/** Completes "Send ..." with the highest voltage that stays within a limit. */
function lowerTo(limit: number, conditions: Conditions): string {
  const setting = settingWithin(limit, conditions);
  return `${formatMessages(...changeMessages(setting, conditions))} (${formatVolts(voltsOf(setting, conditions))}) or less`;
}

function explainOvervoltage({ registers, conditions }: Situation): Explanation<Register> {
  const { extended, offset, coefficient, temperature } = conditions;
  const range = extended ? "" : ` and VOFF ${registers.voltageRange}`;
  const trim = offset === 0 ? "" : `, the offset ${offset}`;
  return {
    cause: `VPR is ${registers.voltage}${range}${trim}, with TC${coefficient} at ${temperature} C`,
    hint: `Send ${lowerTo(spec.ratings.vlcd[1], conditions)} before the generator starts.`,
    section: "12.10",
    registers: ["voltage", "voltageRange", "temperatureCoefficient", "generator"],
  };
}

function explainWeakPump({ registers, conditions, vdd }: Situation): Explanation<Register> {
  const volts = voltsOf(registers, conditions);
  const best = multiplierFor(volts, vdd, conditions);
  const reach = factorOf(best) * vdd;
  const raise = `Send ${formatMessages(multiplierMessage(best, conditions))} for ${best}`;
  return {
    cause: `it multiplies ${formatVolts(vdd)} by ${factorOf(multiplierOf(registers, conditions))}`,
    hint: reaches(reach, volts)
      ? `${raise}.`
      : `${raise} and ${lowerTo(reach, conditions)}, or raise the supply.`,
    section: conditions.extended ? "12.1.3" : "12.1.1",
    registers: ["multiplier", "basicMultiplier", "voltage", "voltageRange"],
  };
}

export function explain(problem: PowerProblem, situation: Situation): Explanation<Register> {
  switch (problem) {
    case "display-asleep":
      return explainSleep(situation.registers);
    case "display-off":
      return {
        cause: "DON is 0",
        hint: `Send ${formatMessages(setDisplayOn({ displayOn: true }))}.`,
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
        cause: "the generator is off and no outside supply was given",
        hint: `Send ${formatMessages(setGenerator({ generator: "on" }))}, or give the module's supply with --vlcd.`,
        section: "12.1.1",
        registers: ["generator"],
      };
  }
}
