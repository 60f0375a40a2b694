import { countOf, formatBytes, type PanelWiring } from "@lcdkit/core";
import {
  type BankedRam,
  type FinalReport,
  firstColumnOf,
  missedColumn,
  type PagedMemory,
  rowFault,
  sequence,
} from "@lcdkit/core/model";
import { setColumnHigh, setColumnLow, setComPins, setMultiplex } from "../generated/commands.js";
import { ssd1306Windows, usualPanel } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { linesOf, settingsFor } from "../model/scanout.js";

type Final = FinalReport<keyof Registers>;

/** How much speaks for a driver that was written for the SSD1306: its start-up, or pixels for one of its windows. */
export type Ssd1306Sign = "none" | "start-up" | "window";

/** Pages that overrun or miss the panel, and pixels for a window that the chip cannot have. */
export function addressingReport(
  memory: PagedMemory,
  panel: PanelWiring | undefined,
  sign: Ssd1306Sign,
): Final | undefined {
  const { firstColumn, width } = usualPanel;
  const { ramWidth } = spec.geometry;
  const columns = panel?.columns ?? sequence(firstColumn, firstColumn + width - 1);
  const run = memory.wideRun;
  const overruns = run.length > ramWidth;
  if (!overruns && sign !== "window" && missedColumn(memory, columns) === undefined) return undefined;
  const column = firstColumnOf(columns, ramWidth, run.mirrored);
  const address = [setColumnLow({ low: column & 0xf }), setColumnHigh({ high: column >> 4 })];
  const start = `column ${column} (${formatBytes(address.flatMap(({ command }) => [...command]))})`;
  const lost = countOf(Math.abs(column - run.column), "column");
  const message = overruns
    ? `The host sent ${run.length} bytes in one run, but this chip never steps to the next page. Only 8 rows change, and the rest shows noise.`
    : sign === "window"
      ? `The host sets a window with ${ssd1306Windows.map((opcode) => formatBytes([opcode])).join(" and ")}, but this chip has no windows. It takes their parameters as commands, so the pixels land in the wrong place.`
      : `The pages start at column ${run.column}, but the panel starts at column ${column}. So the picture loses ${lost} at one edge, and does not reach the other edge.`;
  const advice =
    overruns || sign === "window"
      ? `set the page and ${start} before each page`
      : `start each page at ${start}`;
  const where = { section: "page 15", registers: ["column"] } as const;
  if (sign === "none" || (sign === "start-up" && !overruns && run.column !== 0))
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
