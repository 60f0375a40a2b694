import { countOf, formatBytes, formatVolts, listOf, type Message, type PanelWiring } from "@lcdkit/core";
import {
  type Explanation,
  type FinalReport,
  missedColumn,
  type PagedMemory,
  type PowerProblem,
  type Surroundings,
} from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { modules, panelWidth, startingVoltage } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { factorOf, voltsOf } from "../model/voltage.js";
import { boosterRatioFor, settingFor } from "../model/voltage-codes.js";

function bytesOf(...messages: Message[]): string {
  return formatBytes(messages.flatMap(({ command }) => [...command]));
}

function usualVoltageHint(temperature: number): string {
  const usual = settingFor(startingVoltage, temperature);
  return `Start from about ${startingVoltage} V, with setVolume (${bytesOf(commands.setVolume(usual))}) and setResistorRatio (${bytesOf(commands.setResistorRatio(usual))}).`;
}

export function explain(
  problem: PowerProblem,
  registers: Registers,
  { temperature, vdd }: Surroundings,
): Explanation<keyof Registers> {
  const switchOn = `setDisplayOn (${bytesOf(commands.setDisplayOn({ displayOn: true }))})`;
  switch (problem) {
    case "display-asleep":
      return {
        cause: "the display is off while every pixel is forced on, and together those mean power save",
        hint: `End it with setAllPixelsOn (${bytesOf(commands.setAllPixelsOn({ allPixelsOn: false }))}), and then send ${switchOn}.`,
        section: "page 39",
        registers: ["allPixelsOn", "displayOn"],
      };
    case "display-off":
      return {
        cause: "it was never switched on, or was switched off again",
        hint: `Send ${switchOn}.`,
        section: "page 32",
        registers: ["displayOn"],
      };
    case "no-drive-voltage": {
      const stopped = (["booster", "regulator", "follower"] as const).filter((stage) => !registers[stage]);
      const start = commands.setPowerControl({ booster: true, regulator: true, follower: true });
      return {
        cause: `the ${listOf(stopped)} of the LCD supply ${stopped.length > 1 ? "are" : "is"} off`,
        hint: `Send setPowerControl (${bytesOf(start)}). If your module has its own LCD supply, give that voltage with --vlcd.`,
        section: "Table 8",
        registers: ["booster"],
      };
    }
    case "pump-too-weak": {
      const boosterRatio = boosterRatioFor(voltsOf(registers, temperature), vdd);
      return {
        cause: `it multiplies its supply of ${formatVolts(vdd)} by ${factorOf(registers.boosterRatio)}`,
        hint: `Lower the volume, or give the real supply with --vdd. If the module has the capacitors for it, send setBoosterRatio (${bytesOf(commands.setBoosterRatio({ boosterRatio }))}).`,
        section: "Figure 7",
        registers: ["resistorRatio", "volume", "boosterRatio"],
      };
    }
    default:
      return {
        cause: `the resistor ratio was ${registers.resistorRatio} and the volume ${registers.volume}`,
        hint: usualVoltageHint(temperature),
        section: "page 22",
        registers: ["resistorRatio", "volume"],
      };
  }
}

/** The lowest settings ask for less than the voltage followers can work with. */
export function lowVoltageReports(
  vlcd: number | undefined,
  temperature: number,
): FinalReport<keyof Registers>[] {
  const [lowest] = spec.ratings.vlcd;
  if (vlcd === undefined || vlcd >= lowest) return [];
  return [
    {
      code: "out-of-rating",
      subject: "LCD voltage",
      section: "Table 19",
      message: `The LCD voltage is ${formatVolts(vlcd)}, but the ${spec.title} needs at least ${formatVolts(lowest)}. That is too little to show a picture.`,
      hint: usualVoltageHint(temperature),
      registers: ["resistorRatio", "volume"],
    },
  ];
}

/** Pages that overrun the RAM, or that miss the panel. */
export function addressingReports(
  memory: PagedMemory,
  panel: PanelWiring | undefined,
): FinalReport<keyof Registers>[] {
  const run = memory.wideRun;
  const { ramWidth } = spec.geometry;
  const common = { code: "frame-offset", section: "page 15", registers: ["column"] } as const;
  if (run.length >= 2 * panelWidth) {
    const message = `The host sent ${run.length} bytes in one run, but this chip never steps to the next page. Only 8 rows change.`;
    return [{ ...common, message, hint: "Set the page and the column before each page." }];
  }
  const column = panel && missedColumn(memory, panel.columns);
  if (column === undefined) return [];
  const lost = Math.abs(column - run.column);
  const address = bytesOf(
    commands.setColumnHigh({ high: column >> 4 }),
    commands.setColumnLow({ low: column & 0xf }),
  );
  const startOn = (mirrorX: boolean): number => (mirrorX === run.mirrored ? 0 : ramWidth - panelWidth);
  const [suited] = Object.entries(modules).find(([, { mirrorX }]) => startOn(mirrorX) === run.column) ?? [];
  return [
    {
      ...common,
      message: `The pages start at column ${run.column}, but the panel starts at column ${column}. So the picture is shifted by ${countOf(lost, "column")}, and the panel's edge shows RAM that these pages never write.`,
      hint: `On this module, each page must start at column ${column} (${address}).${suited ? ` The traffic suits the module ${suited}; if that is yours, use --module ${suited}.` : ""}`,
    },
  ];
}
