import { formatMessages, formatVolts } from "@lcdkit/core";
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
import { multiplierFor, voltageFor, writeVoltage } from "../model/voltage.js";

type Register = keyof Registers;

/** The state that a finding is about. */
export interface Situation {
  readonly registers: Readonly<Registers>;
  readonly surroundings: Surroundings;
  readonly height: number;
  /** What the calibration and the temperature add to VPR. */
  readonly offset: number;
  readonly vlcd: number;
}

function voltageHint({ offset }: Situation): string {
  const [own, factory] = [
    writeVoltage(voltageFor(typicalVlcd, offset)).slice(1),
    commands.setFactoryDefaults({ useFactoryDefaults: true }),
  ];
  return `Send ${formatMessages(...own)} for ${formatVolts(typicalVlcd)}, or ${formatMessages(factory)} for the voltage that the module maker set.`;
}

export function explain(problem: PowerProblem, situation: Situation): Explanation<Register> {
  const { registers, surroundings, vlcd } = situation;
  const switchOn = [
    commands.setAllPixelsOn({ allPixelsOn: false }),
    commands.setDisplayOn({ displayOn: true }),
  ];
  const explanation = (
    cause: string,
    hint: string,
    section: string,
    ...names: Register[]
  ): Explanation<Register> => ({ cause, hint, section, registers: names });
  switch (problem) {
    case "display-asleep": {
      if (!registers.displayOn && registers.allPixelsOn) {
        const cause =
          "it is powered down while the display is off and all pixels are forced on, as after a reset";
        return explanation(cause, `Send ${formatMessages(...switchOn)}.`, "11.3", "displayOn", "allPixelsOn");
      }
      const hint = `Send ${formatMessages(commands.setClock({ externalClock: false }))}. If the module has an outside clock, give it with --clock.`;
      return explanation("it is set to use an outside clock, and has none", hint, "7.1", "externalClock");
    }
    case "display-off":
      return explanation(
        "the display-on bit (DON) is 0",
        `Send ${formatMessages(...switchOn.slice(1))}.`,
        "Table 11",
        "displayOn",
      );
    case "no-drive-voltage": {
      const hint = `Send ${formatMessages(commands.setGenerator({ generatorOn: true }))}. If the LCD voltage comes from outside, give it with --vlcd.`;
      return explanation(
        "the charge pump is off (PC is 0), as it is after a reset",
        hint,
        "11.9.1",
        "generatorOn",
      );
    }
    case "pump-too-weak": {
      const multiplier = multiplierFor(vlcd, surroundings.vdd);
      const isEnough = pumpFactors[multiplier] * surroundings.vdd >= vlcd;
      const hint = `For ${multiplier}, send ${formatMessages(commands.setMultiplier({ multiplier }))}.${isEnough ? "" : " Raise the supply as well."}`;
      const cause = `its factor is ${registers.multiplier}, on a supply of ${formatVolts(surroundings.vdd)}`;
      return explanation(cause, hint, "Table 12", "multiplier", "voltage", "useFactoryDefaults");
    }
    case "dc-bias": {
      const hint = `Send ${formatMessages(commands.setInversion({ frameInversion: true, inversionLines: 0 }))}.`;
      return explanation(
        "frame inversion and n-line inversion are both off",
        hint,
        "11.10",
        "frameInversion",
      );
    }
    case "overvoltage": {
      if (registers.useFactoryDefaults)
        return explanation("the OTP asks for it", "Check the values that you gave with --otp.", "17.2");
      const cause = `the contrast (VPR) is ${registers.voltage} at ${surroundings.temperature} °C, with the factory defaults switched off`;
      return explanation(cause, voltageHint(situation), "11.9.1", "voltage", "useFactoryDefaults");
    }
  }
}

/** What is wrong with the settings of a display that is on. */
export function finalReports(situation: Situation, ram: BankedRam): FinalReport<Register>[] {
  const reports = [
    mirrorReport(situation),
    partialReport(situation),
    lowVoltageReport(situation),
    moreRowsReport(situation, ram),
  ];
  return reports.filter((report) => report !== undefined);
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
    message: `The picture is a mirror image. This chip ignores ${formatMessages(ignored)} (mirror X), because only its MX pad can swap left and right.`,
    hint: `Send ${formatMessages(cure)}, or reverse the columns in software. If your display reads well as it is, replay with --pin MX=${Number(!padMirrors)}.`,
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

function lowVoltageReport(situation: Situation): FinalReport<Register> | undefined {
  const { registers, vlcd } = situation;
  if (registers.useFactoryDefaults || !registers.generatorOn || vlcd >= voltageLaw.least) return undefined;
  return {
    code: "out-of-range",
    subject: "voltage",
    section: "11.9.1",
    message: `The contrast (VPR) is ${registers.voltage}, which gives ${formatVolts(vlcd)}. The generator must give at least ${formatVolts(voltageLaw.least)}, so the picture will be faint or invisible.`,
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
    : `${formatMessages(commands.setRowSwap(registers))} reverses the rows on this chip, but only trims the voltage there`;
  return {
    code: "other-module",
    section: "7.3",
    message: `The traffic may be for a display with 68 rows: ${sign}.`,
    hint: "If yours is one of those, use --module nokia-1200 or --module hx1230.",
    registers: drawsBelow ? [] : ["bottomRowSwap"],
  };
}

export function initialRowAtStake(): ReadingAtStake {
  const hint = `Send ${formatMessages(commands.setInitialRow({ initialRow: 0 }))} unless you use a partial display.`;
  return { reading: "initial-row", hint, section: "11.7" };
}
