import { parseTrace } from "@lcdkit/capture";
import { pixelAt } from "@lcdkit/core";

/** Plays a trace on one line, with " / " between its lines, and gives the bytes that were read. */
export const play = (chip, trace) => [...chip.transfer(parseTrace(trace.replaceAll(" / ", "\n")).events)];

/** The whole numbers from `first` to `last`, counting up or down. */
export const span = (first, last) =>
  Array.from({ length: Math.abs(last - first) + 1 }, (_, step) =>
    last < first ? first - step : first + step,
  );

/** The outputs that are on, row by row, each as `column,row`. */
export function lit(chip) {
  const picture = chip.picture();
  return span(0, picture.height - 1).flatMap((y) =>
    span(0, picture.width - 1).flatMap((x) => (pixelAt(picture, x, y)[0] > 0 ? `${x},${y}` : [])),
  );
}

/** The errors and warnings. */
export const complaints = (chip) => chip.findings().filter(({ severity }) => severity !== "info");

export const codes = (chip) => complaints(chip).map(({ code }) => code);

export const data = (count, byte = "FF") => `data${` ${byte}`.repeat(count)}`;

/** Eight pages, each with its own address. */
export const pages = (column, count = 128) =>
  span(0, 7)
    .map((page) => `cmd B${page} 10 0${column} / ${data(count)}`)
    .join(" / ");

/** Puts RAM line n in column n. */
export const diagonal = span(0, 7)
  .map((page) => `cmd B${page} 1${page >> 1} 0${(page % 2) * 8} / data 01 02 04 08 10 20 40 80`)
  .join(" / ");

/** After `diagonal`, the RAM line that a row output shows. */
export function lineOn(chip, output) {
  const picture = chip.picture();
  return span(0, 63).find((x) => pixelAt(picture, x, output)[0] > 0);
}
