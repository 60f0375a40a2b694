import { describeMessages, formatBytes, formatVolts, type Message } from "@lcdkit/core";
import type {
  BankedRam,
  Explanation,
  FinalReport,
  PowerProblem,
  ReadingAtStake,
  Surroundings,
} from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { banks, pumpFactors, rowsInStep, typicalVlcd, voltageLaw } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { rowCount } from "../model/scanout.js";
import { multiplierFor, vlcdAt, voltageFor, writeVoltage } from "../model/voltage.js";

type Register = keyof Registers;

/** The state that a finding is about. */
export interface Situation {
  readonly registers: Readonly<Registers>;
  readonly surroundings: Surroundings;
  readonly height: number;
  /** What the calibration and the temperature add to VPR. */
  readonly offset: number;
  readonly vlcd: number;
  /** The host has not touched all-pixels-on since the reset. */
  readonly keepsPixelsOn: boolean;
}

function voltageHint({ offset }: Situation): string {
  const [own, factory] = [
    writeVoltage(voltageFor(typicalVlcd, offset)).slice(1),
    commands.setFactoryDefaults({ useFactoryDefaults: true }),
  ];
  return `Send ${describeMessages(...own)} for ${formatVolts(typicalVlcd)}, or ${describeMessages(factory)} for the voltage that the module maker set.`;
}

export function explain(problem: PowerProblem, situation: Situation): Explanation<Register> {
  const { registers, surroundings, vlcd } = situation;
  const showRam = commands.setAllPixelsOn({ allPixelsOn: false });
  const switchOn = commands.setDisplayOn({ displayOn: true });
  const send = (...messages: Message[]): string => `Send ${describeMessages(...messages)}.`;
  switch (problem) {
    case "display-asleep":
      return !registers.displayOn && registers.allPixelsOn
        ? {
            cause:
              "it is powered down while the display is off and all pixels are forced on, as after a reset",
            hint: send(showRam, switchOn),
            section: "11.3",
            registers: ["displayOn", "allPixelsOn"],
          }
        : {
            cause: "it is set to use an outside clock, and has none",
            hint: `${send(commands.setClock({ externalClock: false }))} If the module has an outside clock, give it with --clock.`,
            section: "7.1",
            registers: ["externalClock"],
          };
    case "display-off":
      return {
        cause: "the display-on bit (DON) is 0",
        hint: send(switchOn),
        section: "Table 11",
        registers: ["displayOn"],
      };
    case "no-drive-voltage":
      return {
        cause: "the charge pump is off (PC is 0), as it is after a reset",
        hint: `${send(commands.setGenerator({ generatorOn: true }))} If the LCD voltage comes from outside, give it with --vlcd.`,
        section: "11.9.1",
        registers: ["generatorOn"],
      };
    case "pump-too-weak": {
      const multiplier = multiplierFor(vlcd, surroundings.vdd);
      const isEnough = pumpFactors[multiplier] * surroundings.vdd >= vlcd;
      return {
        cause: `its factor is ${registers.multiplier}, on a supply of ${formatVolts(surroundings.vdd)}`,
        hint: `${send(commands.setMultiplier({ multiplier }))} That sets the factor to ${multiplier}.${isEnough ? "" : " Raise the supply as well."}`,
        section: "Table 12",
        registers: ["multiplier", "voltage", "useFactoryDefaults"],
      };
    }
    case "dc-bias":
      return {
        cause: "frame inversion and n-line inversion are both off",
        hint: send(commands.setInversion({ frameInversion: true, inversionLines: 0 })),
        section: "11.10",
        registers: ["frameInversion"],
      };
    case "overvoltage":
      return registers.useFactoryDefaults
        ? {
            cause: "the OTP asks for it",
            hint: "Check the values that you gave with --otp.",
            section: "17.2",
            registers: [],
          }
        : {
            cause: `the contrast (VPR) is ${registers.voltage} at ${surroundings.temperature} °C, with the factory defaults switched off`,
            hint: voltageHint(situation),
            section: "11.9.1",
            registers: ["voltage", "useFactoryDefaults"],
          };
  }
}

/** What is wrong with the settings of a display that is on. */
export function finalReports(situation: Situation, ram: BankedRam): FinalReport<Register>[] {
  const reports = [
    pixelsOnReport(situation),
    mirrorReport(situation),
    partialReport(situation),
    contrastReport(situation),
    moreRowsReport(situation, ram),
  ];
  return reports.filter((report) => report !== undefined);
}

function pixelsOnReport({ keepsPixelsOn }: Situation): FinalReport<Register> | undefined {
  if (!keepsPixelsOn) return undefined;
  return {
    code: "no-effect",
    subject: "all pixels on",
    section: "Table 11",
    message: "The display does not show its RAM. A reset forces every pixel on, and no command ends that.",
    hint: `Send ${describeMessages(commands.setAllPixelsOn({ allPixelsOn: false }))} in the start-up.`,
    registers: ["displayOn"],
  };
}

/** Many drivers send the ignored command and do no harm, so it is reported only if the picture ends as a mirror image. */
function mirrorReport({ registers, surroundings }: Situation): FinalReport<Register> | undefined {
  const padMirrors = surroundings.pins.MX === 1;
  if (!registers.mirrorXIgnored || registers.mirrorY === padMirrors) return undefined;
  const [ignored, cure] = [
    commands.ignoredMirrorX({ mirrorX: true }),
    commands.setMirrorY({ mirrorY: padMirrors }),
  ];
  return {
    code: "no-effect",
    subject: "mirror",
    section: "Table 9",
    message: `The picture is a mirror image. This chip ignores ${formatBytes(ignored.command)} (mirror X), because only its MX pad can swap left and right.`,
    hint: `Send ${describeMessages(cure)}, or reverse the columns in software. If your display reads well as it is, replay with --pin MX=${Number(!padMirrors)}.`,
    registers: ["mirrorXIgnored"],
  };
}

function partialReport({ registers, height }: Situation): FinalReport<Register> | undefined {
  const [rows, first] = [rowCount(registers.multiplex, height), registers.initialRow * rowsInStep];
  if (rows === height || (first + rows <= height && registers.startLine < rows)) return undefined;
  return {
    code: "out-of-range",
    subject: "partial display",
    section: "11.7",
    message: `The partial display of ${rows} rows starts at row ${first} with line ${registers.startLine}, which is not allowed.`,
    hint: `Keep the initial row at ${Math.floor((height - rows) / rowsInStep) * rowsInStep} or less, and the start line below ${rows}.`,
    registers: ["multiplex", "initialRow", "startLine"],
  };
}

function contrastReport(situation: Situation): FinalReport<Register> | undefined {
  const { registers, offset, vlcd } = situation;
  const { voltage, useFactoryDefaults, generatorOn } = registers;
  if (!generatorOn) return undefined;
  const differs = Math.abs(vlcdAt(voltage, offset) - vlcd) > voltageLaw.step / 2;
  if (useFactoryDefaults && voltage > 0 && differs)
    return {
      code: "factory-defaults",
      section: "17.2",
      message: `The host sets the contrast (VPR) to ${voltage}, but the factory defaults are on, so the chip uses the module maker's value.`,
      hint: `That does no harm. To change the contrast, set the bias, the multiplier and a VPR near ${voltageFor(typicalVlcd)}, and then send ${describeMessages(commands.setFactoryDefaults({ useFactoryDefaults: false }))}.`,
      registers: ["voltage"],
    };
  if (useFactoryDefaults || vlcd >= voltageLaw.least) return undefined;
  return {
    code: "poor-contrast",
    section: "11.9.1",
    message: `The contrast (VPR) is ${voltage}, which gives ${formatVolts(vlcd)}. The generator must give at least ${formatVolts(voltageLaw.least)}, so the picture will be faint or invisible.`,
    hint: voltageHint(situation),
    registers: ["voltage", "useFactoryDefaults"],
  };
}

function moreRowsReport(
  { registers, height }: Situation,
  { bytes, width }: BankedRam,
): FinalReport<Register> | undefined {
  const lastBank = bytes.subarray((banks - 1) * width);
  // Text and fills that spill over the last row set the bank's top bits too, so they are no sign.
  const drawsBelow = lastBank.some((byte) => byte > 1) && lastBank.every((byte) => byte <= 0x0f);
  if (height > spec.geometry.height || !(drawsBelow || registers.bottomRowSwap)) return undefined;
  const sign = drawsBelow
    ? `it draws below row ${height - 1}`
    : `${describeMessages(commands.setRowSwap(registers))} reverses the rows on this chip, but only trims the voltage on those displays`;
  return {
    code: "other-module",
    section: "7.3",
    message: `The traffic may be for a display with 68 rows: ${sign}.`,
    hint: "If yours is one of those, use --module nokia-1200 or --module hx1230.",
    registers: drawsBelow ? [] : ["bottomRowSwap"],
  };
}

export function initialRowAtStake(): ReadingAtStake {
  const hint = `Send ${describeMessages(commands.setInitialRow({ initialRow: 0 }))} unless you use a partial display.`;
  return { reading: "initial-row", hint, section: "11.7" };
}
