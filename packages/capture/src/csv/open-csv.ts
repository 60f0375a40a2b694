import { InputError } from "@lcdkit/core";
import {
  type Block,
  checkChannelCount,
  distinctNames,
  parseRate,
  type Recording,
} from "../pins/recording.js";
import { openScopeCsv, voltageColumns } from "../scope/open-scope.js";
import type { ByteSource } from "../source.js";
import { textBlocks } from "../text-blocks.js";
import { delimiters } from "./cells.js";
import { type DigitalLayout, DigitalRows } from "./digital-rows.js";
import type { Line } from "./head.js";
import { holdsLevels, tableOf } from "./table.js";
import { timebaseOf } from "./timebase.js";

/** A table of levels or of volts, perhaps saved again by a spreadsheet. Nothing if the file is neither. */
export async function openCsv(source: ByteSource, head: readonly Line[]): Promise<Recording | undefined> {
  const comments = head.filter(({ text }) => text.includes(":")).map(({ text }) => text.replaceAll('"', ""));
  const comment = (pattern: RegExp): string =>
    comments.map((text) => pattern.exec(text)?.[1]).find(Boolean) ?? "";
  const listed = comment(/Channels\s\(\d+\/\d+\):\s*(.*)/i)
    .split(/[,;\t]/)
    .map((name) => name.trim())
    .filter(Boolean);
  const tables = delimiters.map((delimiter) => tableOf(head, delimiter, listed));
  const table = tables.reduce((best, other) => (other.rows.length > best.rows.length ? other : best));
  const { delimiter, titles, rows, firstLine } = table;
  const [first] = rows;
  if (!first) {
    const titled = head.find(({ text }) => /^\W*(time\b.{0,12}|logic)[,;\t]/i.test(text));
    if (!titled) return undefined;
    const reason = "the table has no rows of a time and levels of 0 and 1, and is no SPI or I2C export";
    throw new InputError(reason, { file: source.name, line: titled.number });
  }
  const at = { file: source.name, line: (titles ?? first).number };
  const width = (titles ?? first).cells.findLastIndex((cell) => cell.trim() !== "") + 1;
  checkChannelCount(width - 1, at);
  const timebase = timebaseOf(table, parseRate(comment(/Sample\s?rate:\s*(.*)/i)), source.name);
  const { timeColumn, tick, rounding, sampleRate } = timebase;
  const others = Array.from({ length: width }, (_, column) => column).filter(
    (column) => column !== timeColumn,
  );
  const voltages = voltageColumns(table, others);
  if (voltages.length > 0) return openScopeCsv(source, table, timebase, voltages);
  const columns = others.filter((column) => holdsLevels(rows, column));
  if (columns.length === 0) {
    if (!titles || timeColumn === undefined) return undefined;
    throw new InputError(
      "no column holds levels of 0 and 1, and fewer than two hold volts; export all channels of the bus, a column for each",
      at,
    );
  }
  const names = columns.map((column, index) => {
    const title = titles?.cells[column]?.trim() ?? "logic";
    return title.toLowerCase() === "logic"
      ? (listed[listed.length === columns.length ? index : others.indexOf(column)] ?? "")
      : title;
  });

  const layout: DigitalLayout = { delimiter, firstLine, width, timeColumn, columns, titles: titles?.cells };

  async function* blocksOf(reader: DigitalRows): AsyncGenerator<Block> {
    for await (const text of textBlocks(source, () => reader.place())) {
      reader.push(text);
      yield reader.changes.block(reader.time, text.offset);
    }
  }

  return {
    format: "csv",
    source,
    names: distinctNames(names),
    tick,
    rounding,
    sampleRate,
    tap: (tapped) => ({
      masks: tapped.map((_, index) => 1 << index),
      blocks: blocksOf(new DigitalRows(source.name, layout, tapped)),
    }),
  };
}
