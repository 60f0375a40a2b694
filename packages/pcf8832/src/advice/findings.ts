import { formatMessages, formatVolts, type Pins } from "@lcdkit/core";
import type { Explanation, FinalReport, PowerProblem, ReadingAtStake, Report } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { pumpFactor } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { hasGenerator, pumpReaches, vcolOf } from "../model/voltage.js";

type Register = keyof Registers;
export type RegisterReport = FinalReport<Register>;

export const mirrorsAtStake: ReadingAtStake = {
  reading: "mirror-bits",
  hint: "Mirror in the host instead.",
  section: "Table 6",
};

export function explanationOf(
  problem: PowerProblem,
  registers: Registers,
  pins: Pins,
): Explanation<Register> {
  if (problem === "display-asleep") {
    return registers.asleep
      ? {
          cause: "PD is 1, as after a reset",
          hint: `Send ${wake(false)}.`,
          section: "8.1.4",
          registers: ["asleep"],
        }
      : {
          cause: "EC is 1, and no outside clock was given",
          hint: `Send ${formatMessages(commands.setOscillator({ ...registers, clock: "internal" }))}, unless a clock drives OSC.`,
          section: "7.3",
          registers: ["clock"],
        };
  }
  if (problem === "display-off") {
    return {
      cause: "DON and DIM are 0",
      hint: `Send ${formatMessages(commands.setDisplay({ ...registers, displayOn: true }))}.`,
      section: "8.1.6",
      registers: ["displayOn"],
    };
  }
  if (problem === "dc-bias") {
    return {
      cause: `FI is 0, and NLI is ${registers.inversionLines}`,
      hint: `Send ${formatMessages(commands.setFrameControl({ ...registers, frameInversion: true }))}.`,
      section: "7.16",
      registers: ["frameInversion", "inversionLines"],
    };
  }
  if (hasGenerator(registers, pins)) {
    return {
      cause: `VPR is ${registers.voltage}`,
      hint: `Send a ${problem === "overvoltage" ? "lower" : "higher"} value with setVoltage.`,
      section: "8.6",
      registers: ["voltage", "voltageLimit"],
    };
  }
  const cure = formatMessages(commands.setSupplies({ ...registers, columnOutput: true, middleOutput: true }));
  return {
    cause: pins.AOFF ? "pin AOFF is high" : `${registers.columnOutput ? "VMOE" : "VCOE"} is 0`,
    hint: `${pins.AOFF ? "Strap AOFF low" : `Send ${cure}`}, or give the voltage that is supplied from outside.`,
    section: "7.2",
    registers: ["columnOutput"],
  };
}

export function pumpReport({ columnVoltage }: Registers, vdd: number): RegisterReport | undefined {
  if (pumpReaches(columnVoltage, vdd)) return undefined;
  return {
    code: "pump-too-weak",
    section: "7.8",
    message: `The pump reaches ${formatVolts(pumpFactor * vdd)} of the ${formatVolts(vcolOf(columnVoltage))} asked for VCOL.`,
    hint: "Raise VDD2, or send a lower value with setColumnVoltage.",
    registers: ["columnVoltage"],
  };
}

export function writeWhileReadingReport(name: string): Report {
  return {
    code: "no-effect",
    subject: "read mode",
    section: "11.1.2",
    message: `${name} was ignored: RSTA is 1, so the chip answers.`,
    hint: "Raise chip select after a read.",
  };
}

export function readHint(): string {
  return `Send the register's control byte without a value, and then read. On a serial interface, send ${wake(true)} before it, and raise chip select after every read. The RAM cannot be read.`;
}

function wake(readBack: boolean): string {
  return formatMessages(commands.setPower({ asleep: false, readBack }));
}
