import { InputError } from "@lcdkit/core";
import { type Recording, UNKNOWN_TICK } from "../pins/recording.js";
import { quote } from "../text-blocks.js";
import { hasTimeUnit, keyOf, lastPlaceOf, parseDecimal } from "./cells.js";
import { levelOf } from "./digital-rows.js";
import { holdsLevels, type Row, type Table } from "./table.js";

export interface Timebase extends Pick<Recording, "tick" | "rounding" | "sampleRate"> {
  /** Without one, each row is one sample. */
  readonly timeColumn?: number;
  /** The time of the first row, in ticks, where the rows are counted. */
  readonly start?: number;
}

const timeUnits: readonly (readonly [pattern: RegExp, seconds: number])[] = [
  [/^(t|x|time(stamp)?(in)?)?(ms(ec)?|milliseconds?)$/, 1e-3],
  [/^(t|x|time(stamp)?(in)?)?([uµμ]s(ec)?|microseconds?)$/, 1e-6],
  [/^(t|x|time(stamp)?(in)?)?(ns(ec)?|nanoseconds?)$/, 1e-9],
  [/^(t|x|time(stamp)?(in)?)?(ps(ec)?|picoseconds?)$/, 1e-12],
  [/^sample/, UNKNOWN_TICK],
  [/^(time|seconds?$|t$)/, 1],
];

function unitOf(title: string): number | undefined {
  return timeUnits.find(([pattern]) => pattern.test(keyOf(title)))?.[1];
}

function statedUnit(units: Row | undefined, column: number, file: string): number | undefined {
  const cell = units?.cells[column] ?? "";
  const unit = /^s(ec)?$/.test(keyOf(cell)) ? 1 : unitOf(cell);
  if (unit || /^[\s()[\]-]*$/.test(cell)) return unit;
  throw new InputError(`${quote(cell)} is not a unit of time; write s, ms, us or ns`, {
    file,
    line: units?.number,
  });
}

/** Rigol gives the first time and the step among the units, under the titles Start and Increment. */
function steppedTimebase(titles: Row | undefined, units: Row | undefined): Timebase | undefined {
  const under = (title: string): number =>
    parseDecimal(units?.cells[titles?.cells.map(keyOf).indexOf(title) ?? -1] ?? "");
  const tick = under("increment");
  if (!(tick > 1e-15 && tick < 1e6)) return undefined;
  const start = Math.round(under("start") / tick);
  return {
    tick,
    rounding: 0,
    sampleRate: Number((1 / tick).toPrecision(12)),
    start: Number.isSafeInteger(start) ? start : 0,
  };
}

export function timebaseOf(
  { titles, units, rows }: Table,
  sampleRate: number | undefined,
  file: string,
): Timebase {
  const stepped = steppedTimebase(titles, units);
  if (stepped) return stepped;
  const titled =
    titles?.cells.findIndex(
      (title, column) => unitOf(title) && (column === 0 || !holdsLevels(rows, column)),
    ) ?? -1;
  const column = Math.max(0, titled);
  const cells = rows.map((row) => row.cells[column] ?? "");
  const counted: Timebase = { tick: sampleRate ? 1 / sampleRate : UNKNOWN_TICK, rounding: 0, sampleRate };
  if (
    titled < 0 &&
    !unitOf(units?.cells[0] ?? "") &&
    cells.every((cell) => /^[01x]$/i.test(cell.trim()) || (titles && levelOf(cell) !== undefined))
  )
    return counted;
  // A time with a unit of its own is read in seconds.
  const stated = cells.some(hasTimeUnit) ? 1 : statedUnit(units, column, file);
  const unit = stated ?? unitOf(titles?.cells[column] ?? "") ?? 1;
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
