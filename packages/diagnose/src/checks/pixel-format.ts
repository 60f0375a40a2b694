import { placements } from "../candidates/placements.js";
import { findingAt } from "../findings.js";
import { dataOf, serves } from "../run/sent.js";
import { opcodeText } from "../wording.js";
import type { Check } from "./index.js";
import { bytesForPixels, type WindowWrite, windowWrites } from "./windows.js";

/** Drivers pad single pixels, and leave small windows partly filled. */
const SMALLEST_TELLING_WINDOW = 32;

function fillsOnlyAs(other: string, { sent, columns, rows, format }: WindowWrite): boolean {
  const pixels = columns.size * rows.size;
  const needed = bytesForPixels(format, pixels);
  if (sent.dataLength === needed || sent.dataLength !== bytesForPixels(other, pixels)) return false;
  return pixels >= SMALLEST_TELLING_WINDOW || (pixels === 1 && sent.dataLength < needed);
}

function bytesIn(writes: readonly WindowWrite[]): number {
  return writes.reduce((sum, { sent }) => sum + sent.dataLength, 0);
}

/** Many drivers clear 130 or 131 rows of a window of 132, or stop one pixel short. */
const NEARLY_FULL = 0.96;
/** So many windows of different sizes do not all suit another format by chance. */
const FEWEST_SIZES = 2;
const FEWEST_SINGLE_ROWS = 8;

function nearlyFillsOnlyAs(other: string, { sent, columns, rows, format }: WindowWrite): boolean {
  const pixels = columns.size * rows.size;
  const share = sent.dataLength / bytesForPixels(other, pixels);
  const isAlike = bytesForPixels(other, 2) === bytesForPixels(format, 2);
  return !isAlike && pixels >= SMALLEST_TELLING_WINDOW && share >= NEARLY_FULL && share <= 1;
}

function isOneRowOnlyAs(other: string, { sent, columns, format }: WindowWrite): boolean {
  return (
    columns.size >= SMALLEST_TELLING_WINDOW &&
    sent.dataLength === bytesForPixels(other, columns.size) &&
    sent.dataLength % bytesForPixels(format, columns.size) > 0
  );
}

/** The writes that suit another format than the chip's, if they hold most of the pixel data. */
function misfitsAs(other: string, writes: readonly WindowWrite[]): WindowWrite[] {
  const exact = writes.filter((write) => fillsOnlyAs(other, write));
  const near = writes.filter((write) => nearlyFillsOnlyAs(other, write));
  const singleRows = writes.filter((write) => isOneRowOnlyAs(other, write));
  const sizes = new Set(near.map(({ columns, rows }) => columns.size * rows.size));
  const telling = [
    exact,
    sizes.size >= FEWEST_SIZES ? near : [],
    singleRows.length >= FEWEST_SINGLE_ROWS ? singleRows : [],
  ];
  return telling.find((some) => 2 * bytesIn(some) > bytesIn(writes)) ?? [];
}

/** Twelve bits in a 16-bit word: every first byte has its top four bits clear. */
function isPadded({ sent }: WindowWrite): boolean {
  return dataOf(sent).every((byte, index) => index % 2 === 1 || byte < 0x10);
}

/** A single write can fill its window in another format by chance, so most of the pixel data has to. */
export const pixelFormat: Check = (run) => {
  const setter = run.bench.spec.commands.find((definition) => serves({ definition }, "pixel-format"));
  const field = setter?.fields?.[0];
  if (!setter || !field) return undefined;
  const writes = windowWrites(run);
  for (const meant of Object.keys(field.values ?? {})) {
    const misfits = misfitsAs(meant, writes);
    const [first] = misfits;
    if (!first) continue;
    const { sent, columns, rows, format, isFormatSet } = first;
    const command = opcodeText(setter);
    const height = isOneRowOnlyAs(meant, first) ? 1 : rows.size;
    const about = sent.dataLength === bytesForPixels(meant, columns.size * height) ? "" : "about ";
    const message =
      `The host sends ${sent.dataLength} bytes for ${columns.size} x ${height} pixels, which is ${about}` +
      `${bytesForPixels(meant, 2) / 2} bytes a pixel. The chip is in ${format} mode, and takes ${bytesForPixels(format, 2) / 2}` +
      `${isFormatSet ? "" : `, because no ${command} came after the reset`}.`;
    const holdsPaddedPixels =
      format.startsWith("12") &&
      meant.startsWith("16") &&
      misfits.every(isPadded) &&
      misfits.some((write) => dataOf(write.sent).some((byte) => byte > 0));
    const hint = holdsPaddedPixels
      ? "The data looks like 12-bit colours in two bytes each (0R GB). Pack every two pixels into three bytes: RG BR GB."
      : `Choose the format of the data with ${command}, or send the data in the chip's format.`;
    const finding = {
      ...findingAt(sent, "pixel-format", message, hint, misfits.length),
      section: setter.section,
    };
    const wanted = [{ name: setter.name, [field.name]: meant }];
    return { finding, candidates: () => (holdsPaddedPixels ? [] : placements(run, wanted, finding)) };
  }
  return undefined;
};
