import { type Finding, InputError, severities } from "@lcdkit/core";
import { keyOf } from "../csv/cells.js";
import { levelOf } from "../csv/digital-rows.js";
import { holdsLevels, mostly, type Table } from "../csv/table.js";
import type { Timebase } from "../csv/timebase.js";
import { limits } from "../limits.js";
import { type Block, ChangeList, distinctNames, type Recording } from "../pins/recording.js";
import type { ByteSource } from "../source.js";
import { textBlocks } from "../text-blocks.js";
import { Histogram, type Threshold, thresholdsOf } from "./thresholds.js";
import { type VoltageLayout, VoltageRows, voltsOf } from "./voltage-rows.js";

const unitInTitle = /\s*[([]\s*(m?)V(?:olts?)?\s*[)\]]\s*$/i;

/** The volts in one unit of a column, if the table says that it holds volts. */
function unitOf({ titles, units }: Table, column: number): number | undefined {
  const [, prefix] =
    /^(m?)v(?:olts?)?$/.exec(keyOf(units?.cells[column] ?? "")) ??
    unitInTitle.exec(titles?.cells[column] ?? "") ??
    [];
  return prefix === undefined ? undefined : prefix ? 1e-3 : 1;
}

/** The columns to read as volts. None where the bus is in columns of 0 and 1, beside which a voltage is only a supply. */
export function voltageColumns(table: Table, candidates: readonly number[]): number[] {
  const { rows } = table;
  const digital = candidates.filter((column) => !unitOf(table, column) && holdsLevels(rows, column));
  const isHigh = (column: number): boolean => rows.some(({ cells }) => levelOf(cells[column] ?? "") === 1);
  const counts = (column: number): boolean =>
    rows.length > 2 &&
    rows.every(({ cells }, row) => Number(cells[column]) === Number(rows[0]?.cells[column]) + row);
  const columns = candidates.filter(
    (column) => mostly(rows, column, (cell) => !Number.isNaN(voltsOf(cell))) && !counts(column),
  );
  const hasBus = digital.length > 1 && digital.some(isHigh);
  return hasBus || columns.length < 2 || columns.every((column) => digital.includes(column)) ? [] : columns;
}

/** An oscilloscope's table. It is read through once at the start, to find each channel's low and high voltages. */
export async function openScopeCsv(
  source: ByteSource,
  table: Table,
  timebase: Timebase,
  columns: readonly number[],
): Promise<Recording> {
  const { delimiter, firstLine, titles, units, rows } = table;
  const { tick, rounding, timeColumn, start = 0 } = timebase;
  if (columns.length > limits.voltageChannels)
    throw new InputError(`it has more columns of volts than the limit of ${limits.voltageChannels}`, {
      file: source.name,
    });
  const width = (titles ?? rows[0])?.cells.length ?? 0;
  const headings = [titles, units].flatMap((row) => row?.cells.join() ?? []);
  const layout: VoltageLayout = { delimiter, firstLine, width, timeColumn, start, columns, headings };
  const names = distinctNames(columns.map((column) => titles?.cells[column]?.replace(unitInTitle, "") ?? ""));
  const scales = columns.map((column) => unitOf(table, column) ?? 1);
  const { thresholds, first, step } = await measure(source, layout, scales, rounding);

  async function* blocksOf(tapped: readonly number[]): AsyncGenerator<Block> {
    const changes = new ChangeList();
    const channels = tapped.map((channel, index) => {
      const [{ rising = 0, falling = 0 } = {}, scale = 1] = [thresholds[channel], scales[channel]];
      return {
        column: columns[channel] ?? 0,
        mask: 1 << index,
        rising: rising / scale,
        falling: falling / scale,
      };
    });
    let levels = 2 ** tapped.length - 1;
    const reader = new VoltageRows(source.name, layout, (time, cells) => {
      for (const { column, mask, rising, falling } of channels) {
        const volts = cells[column] as number;
        if (volts > rising) levels |= mask;
        else if (volts < falling) levels &= ~mask;
      }
      changes.add(levels, time);
    });
    for await (const text of textBlocks(source, () => reader.place())) {
      changes.clear((text.bytes.length >> 1) + 1);
      reader.push(text);
      yield changes.block(reader.time, text.offset);
    }
  }

  return {
    format: "csv",
    source,
    names,
    tick,
    rounding,
    sampleRate:
      timebase.sampleRate ?? (rounding && step ? Number((1 / (step * tick)).toPrecision(6)) : undefined),
    findings: [{ ...describeThresholds(names, thresholds), file: source.name, time: first * tick }],
    tap: (tapped) => ({ masks: tapped.map((_, index) => 1 << index), blocks: blocksOf(tapped) }),
  };
}

/** `step` is the time between rows, if it is even. A circuit simulator's is not. */
async function measure(
  source: ByteSource,
  layout: VoltageLayout,
  scales: readonly number[],
  rounding: number,
): Promise<{ thresholds: Threshold[]; first: number; step?: number }> {
  const channels = layout.columns.map((column, index) => ({
    column,
    scale: scales[index] ?? 1,
    histogram: new Histogram(),
  }));
  let [count, first, last, longest] = [0, 0, 0, 0];
  const reader = new VoltageRows(source.name, layout, (time, cells) => {
    for (const { column, scale, histogram } of channels) histogram.add((cells[column] as number) * scale);
    if (count++ === 0) first = time;
    else longest = Math.max(longest, time - last);
    last = time;
  });
  for await (const text of textBlocks(source, () => reader.place())) reader.push(text);
  const step = (last - first) / (count - 1);
  const isEven = step > 0 && longest < 1.01 * step + rounding;
  return {
    thresholds: thresholdsOf(channels.map(({ histogram }) => histogram)),
    first,
    step: isEven ? step : undefined,
  };
}

function describeThresholds(names: readonly string[], thresholds: readonly Threshold[]): Finding {
  const groups = new Map<string, string[]>();
  for (const [channel, { rising, falling }] of thresholds.entries()) {
    const rule = `high above ${Number(rising.toPrecision(2))} V and low below ${Number(falling.toPrecision(2))} V`;
    groups.set(rule, [...(groups.get(rule) ?? []), names[channel] ?? ""]);
  }
  const rules = [...groups].map(([rule, members]) => `${members.join(", ")}: ${rule}.`);
  return {
    code: "logic-threshold",
    severity: severities["logic-threshold"],
    message: `The file holds volts, so each channel has a threshold midway between its low and high levels, with hysteresis. ${rules.join(" ")}`,
    hint: "The chip has thresholds of its own. If a signal is slow or weak, compare its levels with the chip's datasheet.",
    count: 1,
  };
}
