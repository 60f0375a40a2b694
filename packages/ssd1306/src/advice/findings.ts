import { formatBytes, type PanelWiring } from "@lcdkit/core";
import { type FinalReport, rowFault } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { modules, sh1106Signs } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import type { Memory } from "../model/ram.js";
import { linesOf, type RowSettings, settingsFor } from "../model/scanout.js";

type Final = FinalReport<keyof Registers>;

/** What is wrong, apart from the power, if the traffic ends here. */
export function finalReports(registers: Registers, memory: Memory, panel: PanelWiring | undefined): Final[] {
  return [
    sh1106Report(registers, memory),
    pageModeReport(memory),
    panel && rowReport(registers, memory, panel),
    movingPictureReport(registers, memory),
  ].filter((report) => report !== undefined);
}

function sh1106Report(
  { currentReference, chargePump }: Registers,
  { wideRun, addressedBy }: Memory,
): Final | undefined {
  const { firstColumn, pumpSettings } = sh1106Signs;
  const isShifted =
    addressedBy === "page" && wideRun.column === firstColumn && wideRun.length === spec.geometry.ramWidth;
  const setting = chargePump ? undefined : pumpSettings.find((value) => value === currentReference);
  if (!isShifted && setting === undefined) return undefined;
  const signs = [
    isShifted &&
      `Its pages start at column ${firstColumn}, so the picture is ${firstColumn} pixels to the right and its edge comes round.`,
    setting !== undefined &&
      `It sends the SH1106's charge pump setting, ${formatBytes([setting])}, and never starts this chip's pump.`,
  ];
  return {
    code: "wrong-chip",
    section: "8.7",
    message: `The traffic is meant for an SH1106, not the SSD1306. ${signs.filter(Boolean).join(" ")}`,
    hint: `Choose the SSD1306 in your library${isShifted ? ", or start each page at column 0" : ""}. If the module does have an SH1106, as most 1.3 inch ones do, use --chip sh1106.`,
    registers: [setting === undefined ? "column" : "currentReference"],
  };
}

function pageModeReport({ wideRun, missedWindow }: Memory): Final | undefined {
  // Some drivers send a few bytes more than a page, so that they fill an SH1106 too.
  const overruns = wideRun.onePage && wideRun.length > sh1106Signs.ramWidth;
  if (!overruns && !missedWindow) return undefined;
  const horizontal = formatBytes(commands.setAddressingMode({ mode: "horizontal" }).command);
  return {
    code: "frame-offset",
    subject: "page mode",
    section: "10.1.3",
    message: overruns
      ? `The host sent ${wideRun.length} bytes in one run while the chip was in page mode. They all went to one page, so only 8 rows change.`
      : "The host set a window and then sent pixels, but the chip was in page mode, which ignores the window.",
    hint: `Windows and whole frames need horizontal mode (${horizontal}). In page mode, each page needs its own page and column address.`,
    registers: ["addressingMode"],
  };
}

function describe(settings: RowSettings): string {
  const [multiplex, pins] = [commands.setMultiplex(settings), commands.setComPins(settings)];
  return `${formatBytes(multiplex.command)} for its rows and ${formatBytes(pins.command)} for its COM pins`;
}

function rowReport(registers: Registers, { ram }: Memory, panel: PanelWiring): Final | undefined {
  const symptom = rowFault(linesOf(registers), panel.rows, ram);
  const needed = settingsFor(panel);
  if (!symptom || !needed) return undefined;
  const differs = (settings: RowSettings): (keyof RowSettings)[] =>
    (["lastRow", "alternativePins", "swappedPins"] as const).filter(
      (name) => settings[name] !== registers[name],
    );
  if (differs(needed).length === 0) return undefined;
  const [suited] = Object.entries(modules).find(([, settings]) => differs(settings).length === 0) ?? [];
  const order = registers.alternativePins ? "alternative" : "sequential";
  return {
    code: "frame-offset",
    subject: "rows",
    section: "10.1.18",
    message: `The chip is set for ${registers.lastRow + 1} rows on ${order}${registers.swappedPins ? ", swapped" : ""} COM pins, which does not suit this ${panel.columns.length} x ${panel.rows.length} panel: ${symptom}.`,
    hint: `This panel needs ${describe(needed)}.${suited ? ` The settings that were sent suit the module ${suited}; if that is yours, use --module ${suited}.` : ""}`,
    registers: differs(needed),
  };
}

function movingPictureReport({ scrolling, fade, zoomed }: Registers, { shifted }: Memory): Final | undefined {
  const effects = [(scrolling || shifted) && "scrolls", fade !== "off" && "fades", zoomed && "zooms"].filter(
    Boolean,
  );
  if (effects.length === 0) return undefined;
  return {
    code: "uncertain-reading",
    section: "10.2",
    message: `The chip ${effects.join(" and ")} the picture by itself. That is not modelled, so the picture shows the RAM as it was written.`,
    hint: "Nothing needs to change if you meant this effect.",
    registers: ["scrolling", "fade", "zoomed"],
  };
}
