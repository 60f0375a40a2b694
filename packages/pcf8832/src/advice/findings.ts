import { describeMessages, formatVolts, type Pins } from "@lcdkit/core";
import type { Explanation, FinalReport, PowerProblem, ReadingAtStake, Report } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { pumpFactor } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { hasGenerator, pumpReaches, vcolOf } from "../model/voltage.js";

type Register = keyof Registers;
export type RegisterReport = FinalReport<Register>;

export const mirrorsAtStake: ReadingAtStake = {
  reading: "mirror-bits",
  hint: "Mirror the picture in your firmware instead.",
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
          cause: "the power-down bit (PD) is 1, as it is after a reset",
          hint: `Send ${wake(false)}.`,
          section: "8.1.4",
          registers: ["asleep"],
        }
      : {
          cause: "setOscillator chose an external clock (EC), and none is given",
          hint: `Send ${describeMessages(commands.setOscillator({ ...registers, clock: "internal" }))}, unless the module has a clock on the OSC pin.`,
          section: "7.3",
          registers: ["clock"],
        };
  }
  if (problem === "display-off") {
    return {
      cause: "the display-on bit (DON) and the bit DIM are both 0",
      hint: `Send ${describeMessages(commands.setDisplay({ ...registers, displayOn: true }))}.`,
      section: "8.1.6",
      registers: ["displayOn"],
    };
  }
  if (problem === "dc-bias") {
    return {
      cause: `frame inversion (FI) is off, and line inversion (NLI) is ${registers.inversionLines}`,
      hint: `Send ${describeMessages(commands.setFrameControl({ ...registers, frameInversion: true }))}.`,
      section: "7.16",
      registers: ["frameInversion", "inversionLines"],
    };
  }
  if (hasGenerator(registers, pins)) {
    return {
      cause: `the voltage setting (VPR) is ${registers.voltage}`,
      hint: `Send a ${problem === "overvoltage" ? "lower" : "higher"} value with setVoltage.`,
      section: "8.6",
      registers: ["voltage", "voltageLimit"],
    };
  }
  const cure = describeMessages(
    commands.setSupplies({ ...registers, columnOutput: true, middleOutput: true }),
  );
  return {
    cause: pins.AOFF
      ? "the AOFF pin is high, which turns the chip's own supplies off"
      : `the ${registers.columnOutput ? "middle voltage (VMOE)" : "column voltage (VCOE)"} is switched off`,
    hint: `${pins.AOFF ? "Tie the AOFF pin low" : `Send ${cure}`}, or give the external LCD voltage with --vlcd.`,
    section: "7.2",
    registers: ["columnOutput"],
  };
}

export function pumpReport({ columnVoltage }: Registers, vdd: number): RegisterReport | undefined {
  if (pumpReaches(columnVoltage, vdd)) return undefined;
  return {
    code: "pump-too-weak",
    section: "7.8",
    message: `The charge pump reaches only ${formatVolts(pumpFactor * vdd)}, but the settings ask for a column voltage (VCOL) of ${formatVolts(vcolOf(columnVoltage))}.`,
    hint: "Raise the supply voltage (VDD2), or send a lower value with setColumnVoltage.",
    registers: ["columnVoltage"],
  };
}

export function writeWhileReadingReport(name: string): Report {
  return {
    code: "no-effect",
    subject: "read mode",
    section: "11.1.2",
    message: `${name} was ignored, because the chip is in read mode (RSTA is 1).`,
    hint: "Raise chip select after a read.",
  };
}

export function readHint(): string {
  return `Send the register's control byte without a value, and then read. On a serial interface, send ${wake(true)} before it, and raise chip select after every read. The RAM cannot be read.`;
}

function wake(readBack: boolean): string {
  return describeMessages(commands.setPower({ asleep: false, readBack }));
}
