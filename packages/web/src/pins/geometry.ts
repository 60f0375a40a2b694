import type { PinColumns } from "../engine/pin-store.js";

/** A stretch of time, in seconds. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** No logic analyser resolves less than a hundredth of this. */
const SHORTEST_SPAN = 10e-9;

/** Keeps a view inside the capture, and at its length where it fits. */
export function clampSpan(wanted: Span, whole: Span): Span {
  const length = Math.min(Math.max(wanted.to - wanted.from, SHORTEST_SPAN), whole.to - whole.from);
  const from = Math.max(whole.from, Math.min(wanted.from, whole.to - length));
  return { from, to: from + length };
}

/** Makes the view `factor` times as long. The time at `anchor`, from 0 at the left to 1 at the right, stays in place. */
export function zoomed({ from, to }: Span, factor: number, anchor: number = 0.5): Span {
  const length = Math.max((to - from) * factor, SHORTEST_SPAN);
  const start = from + (to - from - length) * anchor;
  return { from: start, to: start + length };
}

export function moved({ from, to }: Span, share: number): Span {
  return { from: from + (to - from) * share, to: to + (to - from) * share };
}

/** Round distances from the left edge, in seconds: at most `most` of them. */
export function gridOf({ from, to }: Span, most: number): number[] {
  const least = (to - from) / Math.max(1, most);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return Array.from({ length: Math.ceil((to - from) / step - 1e-9) }, (_, index) => index * step);
}

/** The SVG path of one channel. A column in which it changes gets a full stroke, however short the pulse was. */
export function pathOf({ levels, changed }: PinColumns, mask: number, high: number, low: number): string {
  const yAt = (column: number): number => ((levels[column] ?? 0) & mask ? high : low);
  let path = `M0 ${yAt(0)}`;
  for (const [column, channels] of changed.entries()) {
    if (!(channels & mask)) continue;
    const [before, after] = [yAt(column), yAt(column + 1)];
    path += `H${column + 0.5}${before === after ? `V${high + low - before}` : ""}V${after}`;
  }
  return `${path}H${changed.length}`;
}
