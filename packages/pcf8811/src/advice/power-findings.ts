import { formatMessages, formatVolts, type Message } from "@lcdkit/core";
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

// Why the glass is blank or at risk, in this chip's own terms.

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
    const cause = "all pixels on with the display off is power-save mode";
    obstacles.push(["allPixelsOn", cause, setAllPixelsOn({ allPixelsOn: false })]);
  }
  return {
    cause: obstacles.map(([, cause]) => cause).join(", and "),
    hint: `Send ${formatMessages(...obstacles.map(([, , cure]) => cure))}.`,
    section: "12.4",
    registers: obstacles.map(([register]) => register),
  };
}

/** Completes "Send ..." with the highest voltage that stays within a limit. */
function lowerTo(limit: number, conditions: Conditions): string {
  const setting = settingNear(limit, conditions, limit);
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
  const reach = reachOf(volts, vdd, conditions);
  const raise = `Send ${formatMessages(multiplierMessage(best, conditions))} for ${best}`;
  return {
    cause: `it is ${multiplierOf(registers, conditions)} on a supply of ${formatVolts(vdd)}`,
    hint: reaches(reach, volts)
      ? `${raise}.`
      : `${raise} and ${lowerTo(reach, conditions)}, or raise the supply.`,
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
        cause: "the generator is off",
        hint: `Send ${formatMessages(setGenerator({ generator: "on" }))}, or give an outside supply with --vlcd.`,
        section: "12.1.1",
        registers: ["generator"],
      };
  }
}
