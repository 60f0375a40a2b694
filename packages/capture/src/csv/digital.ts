import { InputError } from "@lcdkit/core";
import {
  type Block,
  checkChannelCount,
  distinctNames,
  parseRate,
  type Recording,
  UNKNOWN_TICK,
} from "../pins/recording.js";
import type { ByteSource } from "../source.js";
import { textBlocks } from "../text-blocks.js";
import {
  delimiters,
  isBlank,
  isComment,
  isTime,
  keyOf,
  lastPlaceOf,
  parseDecimal,
  splitCells,
} from "./cells.js";
import { type DigitalLayout, DigitalRows, levelOf } from "./digital-rows.js";
import type { Line } from "./head.js";

interface Row {
  readonly cells: readonly string[];
  readonly number: number;
}

interface Table {
  readonly delimiter: string;
  readonly titles?: Row;
  readonly rows: readonly Row[];
  /** Where the samples start. */
  readonly firstLine: number;
}

type Timebase = Pick<Recording, "tick" | "rounding" | "sampleRate"> & { timeColumn?: number };

/** A table of levels from Saleae Logic or sigrok, perhaps saved again by a spreadsheet. Nothing if it is none. */
export function openDigitalCsv(source: ByteSource, head: readonly Line[]): Recording | undefined {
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
  const { timeColumn, ...timebase } = timebaseOf(table, parseRate(comment(/Sample\s?rate:\s*(.*)/i)));
  const others = Array.from({ length: width }, (_, column) => column).filter(
    (column) => column !== timeColumn,
  );
  const columns = others.filter((column) => holdsLevels(rows, column));
  if (columns.length === 0) {
    if (!titles || timeColumn === undefined) return undefined;
    throw new InputError(
      "no column holds levels of 0 and 1; export the digital channels, a column for each",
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
    ...timebase,
    tap: (tapped) => ({
      masks: tapped.map((_, index) => 1 << index),
      blocks: blocksOf(new DigitalRows(source.name, layout, tapped)),
    }),
  };
}

function tableOf(head: readonly Line[], delimiter: string, listed: readonly string[]): Table {
  const all = head
    .filter(({ text }) => !isComment(text))
    .map(({ text, number }) => ({ cells: splitCells(text, delimiter), number }))
    .filter(({ cells }) => cells.length > 1 && !isBlank(cells));
  const isTitles = ({ cells }: Row): boolean => listed.length > 2 && cells.join() === listed.join();
  const rows = all.filter((row) => isSamples(row) && !isTitles(row));
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== "").length;
  const [first] = rows;
  const above = all.filter(
    (row) => first && row.number < first.number && filled(row) >= filled(first) - 1 && filled(row) > 1,
  );
  // Neither a row of units nor a damaged first row may pass for the titles.
  const titles =
    above.findLast((row) => isTitles(row) || row.cells.some(isTimeTitle)) ??
    above.findLast(({ cells }) => cells.every((cell) => levelOf(cell) === undefined));
  const next = all.find((row) => titles && row.number > titles.number);
  const unitRow = next?.cells.every((cell) => !/\d/.test(cell) && levelOf(cell) === undefined)
    ? next
    : undefined;
  const heading = unitRow ?? titles;
  return { delimiter, titles, rows, firstLine: heading ? heading.number + 1 : (first?.number ?? 1) };
}

function isTimeTitle(cell: string): boolean {
  return /^time.{0,12}$/.test(keyOf(cell));
}

/** Mostly numbers, starting with one: a column of notes may have been added. */
function isSamples({ cells }: Row): boolean {
  const filled = cells.filter((cell) => cell.trim() !== "");
  const plain = filled.filter((cell) => levelOf(cell) !== undefined || isTime(cell) || /^\s*0x/.test(cell));
  const enough = plain.length === filled.length || plain.length > Math.max(2, filled.length / 2);
  return filled.length > 1 && enough && plain[0] === filled[0];
}

/** Analogue channels, and columns that people add, are passed over. */
function holdsLevels(rows: readonly Row[], column: number): boolean {
  const levels = rows.filter(({ cells }) => levelOf(cells[column] ?? "") !== undefined);
  return levels.length > rows.length / 2;
}

const units: readonly (readonly [pattern: RegExp, seconds: number])[] = [
  [/^(time)?(ms|milliseconds)$/, 1e-3],
  [/^(time)?([uµμ]s|microseconds)$/, 1e-6],
  [/^(time)?(ns|nanoseconds)$/, 1e-9],
  [/^(time)?(ps|picoseconds)$/, 1e-12],
  [/^sample/, UNKNOWN_TICK],
  [/^(time|seconds$|t$)/, 1],
];

function timebaseOf({ titles, rows }: Table, sampleRate: number | undefined): Timebase {
  const unitOf = (title: string): number | undefined =>
    units.find(([pattern]) => pattern.test(keyOf(title)))?.[1];
  const titled =
    titles?.cells.findIndex(
      (title, column) => unitOf(title) && (column === 0 || !holdsLevels(rows, column)),
    ) ?? -1;
  const column = Math.max(0, titled);
  const cells = rows.map((row) => row.cells[column] ?? "");
  const counted: Timebase = { tick: sampleRate ? 1 / sampleRate : UNKNOWN_TICK, rounding: 0, sampleRate };
  if (
    titled < 0 &&
    cells.every((cell) => /^[01x]$/i.test(cell.trim()) || (titles && levelOf(cell) !== undefined))
  )
    return counted;
  const unit = unitOf(titles?.cells[column] ?? "") ?? 1;
  const numbers = cells.map(parseDecimal);
  if (unit === UNKNOWN_TICK) return { ...counted, timeColumn: column };
  if (sampleRate && numbers.every(Number.isInteger)) {
    // sigrok counts in the largest unit that is no longer than a sample; some versions add up a step that is rounded down.
    const perSecond = 1000 ** Math.ceil(Math.log10(sampleRate) / 3 - 1e-9);
    const step = Math.floor(perSecond / sampleRate);
    const tick = numbers.every((time) => time % step === 0) ? 1 / (sampleRate * step) : 1 / perSecond;
    return { tick, rounding: 1, sampleRate, timeColumn: column };
  }
  return {
    tick: unit,
    rounding: Math.max(1e-12, Math.min(...cells.map(lastPlaceOf))),
    sampleRate,
    timeColumn: column,
  };
}
