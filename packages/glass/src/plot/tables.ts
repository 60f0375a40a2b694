import { InputError, type Waveform } from "@lcdkit/core";

/** Drops the noise of floating-point sums. */
function tidy(value: number): number {
  return Number(value.toPrecision(10));
}

function across(row: number, column: number): number {
  return Math.round((row - column) * 1e9) / 1e9;
}

function checkClock({ frameRate }: Waveform): void {
  if (!(frameRate > 0))
    throw new InputError("The chip's clock is stopped, so its slots have no times to write.");
}

/** A line for each time slot, in seconds and volts above VSS. The pixel's voltage is row - column. */
export function waveformCsv(waveform: Waveform): string {
  checkClock(waveform);
  let time = 0;
  const lines = waveform.slots.map(({ duration, row, column }, slot) => {
    const values = [time, duration, row, column, across(row, column)];
    time += duration;
    return `${slot},${values.map(tidy).join(",")}\n`;
  });
  return `slot,time_s,duration_s,row_v,column_v,pixel_v\n${lines.join("")}`;
}

/** A value change dump with three real variables, for viewers such as GTKWave. */
export function waveformVcd(waveform: Waveform): string {
  checkClock(waveform);
  const variables = [
    ["!", "row"],
    ['"', "column"],
    ["%", "pixel"],
  ] as const;
  const lines = [
    "$version lcdkit $end",
    "$timescale 1 ns $end",
    "$scope module lcd $end",
    ...variables.map(([code, name]) => `$var real 64 ${code} ${name} $end`),
    "$upscope $end",
    "$enddefinitions $end",
  ];
  let time = 0;
  let before: readonly number[] = [];
  for (const { duration, row, column } of waveform.slots) {
    const values = [row, column, across(row, column)].map(tidy);
    const changes = variables.flatMap(([code], index) =>
      values[index] === before[index] ? [] : [`r${values[index]} ${code}`],
    );
    if (before.length === 0) lines.push("#0", "$dumpvars", ...changes, "$end");
    else if (changes.length > 0) lines.push(`#${Math.round(time * 1e9)}`, ...changes);
    before = values;
    time += duration;
  }
  return `${lines.join("\n")}\n#${Math.round(time * 1e9)}\n`;
}
