import { formatBytes, type PanelWiring } from "@lcdkit/core";
import {
  type BankedRam,
  type DataRun,
  type FinalReport,
  missedColumn,
  rowFault,
  sequence,
} from "@lcdkit/core/model";
import { setColumnHigh, setColumnLow, setComPins, setMultiplex } from "../generated/commands.js";
import { usualPanel } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { linesOf, settingsFor } from "../model/scanout.js";

type Final = FinalReport<keyof Registers>;

/** The column at which pages should start, if they miss the panel. */
function neededColumn(run: DataRun, panel: PanelWiring | undefined): number | undefined {
  const { firstColumn, width } = usualPanel;
  const columns = panel?.columns ?? sequence(firstColumn, firstColumn + width - 1);
  return missedColumn(run, columns, spec.geometry.ramWidth);
}

/** Pages that overrun or miss the panel. `suitsSsd1306` says that the start-up could be for that chip. */
export function addressingReport(
  run: DataRun,
  panel: PanelWiring | undefined,
  suitsSsd1306: boolean,
): Final | undefined {
  const overruns = run.length > spec.geometry.ramWidth;
  const missed = neededColumn(run, panel);
  if (!overruns && missed === undefined) return undefined;
  const column = missed ?? usualPanel.firstColumn;
  const address = [setColumnLow({ low: column & 0xf }), setColumnHigh({ high: column >> 4 })];
  const start = `column ${column} (${formatBytes(address.flatMap(({ command }) => [...command]))})`;
  const lost = Math.abs(column - run.column);
  const message = overruns
    ? `The host sent ${run.length} bytes in one run, but this chip never steps to the next page. Only 8 rows change, and the rest shows noise.`
    : `The pages start at column ${run.column}, but the panel starts at column ${column}. So ${lost} columns are lost at one edge, and ${lost} at the other are never written.`;
  const advice = overruns ? `set the page and ${start} before each page` : `start each page at ${start}`;
  const where = { section: "page 15", registers: ["column"] } as const;
  if (!suitsSsd1306 || (!overruns && run.column !== 0))
    return { ...where, code: "frame-offset", subject: "columns", message, hint: `The host must ${advice}.` };
  return {
    ...where,
    code: "wrong-chip",
    message: `The traffic is meant for an SSD1306, not the SH1106. ${message}`,
    hint: `Choose the SH1106 in your library, or ${advice}. If the module does have an SSD1306, as most 0.96 inch ones do, use --chip ssd1306.`,
  };
}

export function rowReport(registers: Registers, ram: BankedRam, panel: PanelWiring): Final | undefined {
  const symptom = rowFault(linesOf(registers), panel.rows, ram);
  const needed = settingsFor(panel);
  if (!symptom || !needed) return undefined;
  const wrong = (["lastRow", "alternativePins"] as const).filter((name) => needed[name] !== registers[name]);
  if (wrong.length === 0) return undefined;
  const order = registers.alternativePins ? "alternative" : "sequential";
  return {
    code: "frame-offset",
    subject: "rows",
    section: "command 17",
    message: `The chip is set for ${registers.lastRow + 1} rows on ${order} COM pads, which does not suit this ${panel.columns.length} x ${panel.rows.length} panel: ${symptom}.`,
    hint: `This panel needs ${formatBytes(setMultiplex(needed).command)} for its rows and ${formatBytes(setComPins(needed).command)} for its COM pads.`,
    registers: wrong,
  };
}
