import { formatMessages, formatVolts, type Pins } from "@lcdkit/core";
import type { Explanation, FinalReport, PowerProblem, ReadingAtStake, Report } from "@lcdkit/core/model";
import * as commands from "./generated/commands.js";
import { pumpFactor } from "./generated/constants.js";
import type { Registers } from "./generated/registers.js";
import { spec } from "./generated/spec.js";
import { reachableColumnVoltages } from "./tuning.js";
import { vcolOf } from "./voltage.js";

type Register = keyof Registers;
export type RegisterReport = FinalReport<Register>;

export function explanationOf(
  problem: PowerProblem,
  registers: Registers,
  pins: Pins,
): Explanation<Register> {
  const { inversionLines, inversionInStep, frameInversion, voltage, voltageLimit } = registers;
  switch (problem) {
    case "display-asleep":
      return registers.asleep
        ? {
            cause: "PD is 1, as after a reset",
            hint: `Send ${formatMessages(commands.setPower({ asleep: false, readBack: false }))}.`,
            section: "8.1.4",
            registers: ["asleep"],
          }
        : {
            cause: "EC is 1, and no outside clock was given",
            hint: `Send ${formatMessages(commands.setOscillator({ ...registers, clock: "internal" }))}, unless a clock drives the OSC pin.`,
            section: "7.3",
            registers: ["clock"],
          };
    case "display-off":
      return {
        cause: "DON and DIM are 0",
        hint: `Send ${formatMessages(commands.setDisplay({ ...registers, displayOn: true }))}.`,
        section: "8.1.6",
        registers: ["displayOn"],
      };
    case "no-drive-voltage":
      return explainNoVoltage(registers, pins);
    case "dc-bias":
      return {
        cause: `with NLI=${inversionLines}, IR=${Number(inversionInStep)} and FI=${Number(frameInversion)}, one polarity prevails`,
        hint: `Send ${formatMessages(commands.setFrameControl({ ...registers, frameInversion: true, inversionInStep: true }))}.`,
        section: "7.16",
        registers: ["frameInversion", "inversionLines"],
      };
    default:
      return {
        cause: `VPR is ${voltage} and its limit ${voltageLimit}`,
        hint: "Send a lower value with setVoltage.",
        section: "8.6",
        registers: ["voltage", "voltageLimit", "asleep"],
      };
  }
}

function explainNoVoltage(registers: Registers, pins: Pins): Explanation<Register> {
  const outside = "or give the voltage that comes from outside";
  if (pins.AOFF) {
    const cause = "pin AOFF is high";
    return { cause, hint: `Strap AOFF low, ${outside}.`, section: "7.2", registers: [] };
  }
  if (registers.columnOutput && registers.middleOutput) {
    const cause = "VH is no higher than VM";
    return { cause, hint: "Send a higher value with setVoltage.", section: "8.6", registers: ["voltage"] };
  }
  const cure = commands.setSupplies({ ...registers, columnOutput: true, middleOutput: true });
  return {
    cause: registers.columnOutput ? "VMOE is 0" : "VCOE is 0",
    hint: `Send ${formatMessages(cure)}, ${outside}.`,
    section: "Table 7",
    registers: ["columnOutput"],
  };
}

export function pumpReport({ columnVoltage }: Registers, vdd: number): RegisterReport | undefined {
  const highest = reachableColumnVoltages(vdd).at(-1);
  if (highest !== undefined && columnVoltage <= highest) return undefined;
  const lower =
    highest === undefined
      ? ""
      : `, or send ${formatMessages(commands.setColumnVoltage({ columnVoltage: highest }))}`;
  return {
    code: "pump-too-weak",
    section: "7.8",
    message: `From ${formatVolts(vdd)}, the pump reaches ${formatVolts(pumpFactor * vdd)} of the ${formatVolts(vcolOf(columnVoltage))} asked for VCOL.`,
    hint: `Raise VDD2${lower}.`,
    registers: ["columnVoltage"],
  };
}

export function mirrorsAtStake(): ReadingAtStake {
  const plain = formatMessages(commands.setMirrors({ mirrorX: false, mirrorY: false }));
  return { reading: "mirror-bits", hint: `Send ${plain}, and mirror in the host.`, section: spec.section };
}

export function writeWhileReadingReport(name: string): Report {
  return {
    code: "no-effect",
    subject: "read mode",
    section: "11.1.2",
    message: `${name} was ignored: RSTA is 1, so the chip answers.`,
    hint: `Raise chip select after a read. To write, send ${formatMessages(commands.setPower({ asleep: false, readBack: false }))}.`,
  };
}

export function readHint(isSerial: boolean): string {
  const readMode = formatMessages(commands.setPower({ asleep: false, readBack: true }));
  const first = isSerial ? `Send ${readMode} and then, in the same frame,` : "First send";
  return `${first} a register's control byte without a value. RAM cannot be read.`;
}
