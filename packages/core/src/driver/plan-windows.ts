import type { Rectangle } from "../picture.js";

/** What a chip's RAM holds, in the units that the bus writes: a pixel, or a byte of pixels. */
export interface Cells {
  readonly width: number;
  readonly height: number;
  readonly values: Uint16Array;
}

type Cost = (window: Rectangle) => number;

/** Trying every pair of windows pays only while there are few. */
const MOST_WINDOWS_TO_PAIR = 48;

function union(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** Adds a window to a list, joined to the one with which that saves most, if any. */
function addOrJoin(windows: Rectangle[], window: Rectangle, cost: Cost): void {
  let [best, bestSaving] = [-1, 0];
  windows.forEach((other, index) => {
    const saving = cost(other) + cost(window) - cost(union(other, window));
    if (saving >= bestSaving) [best, bestSaving] = [index, saving];
  });
  const partner = windows[best];
  if (partner) windows[best] = union(partner, window);
  else windows.push(window);
}

/** The changed stretches of one row. Two are joined where sending the gap costs less than a new address. */
function stretchesOf(before: Cells, after: Cells, y: number, cost: Cost): Rectangle[] {
  const stretches: Rectangle[] = [];
  const changed = (x: number): boolean =>
    x < after.width && before.values[y * after.width + x] !== after.values[y * after.width + x];
  for (let x = 0; x < after.width; x++) {
    const start = x;
    while (changed(x)) x++;
    if (x === start) continue;
    const last = stretches.splice(-1);
    addOrJoin(last, { x: start, y, width: x - start, height: 1 }, cost);
    stretches.push(...last);
  }
  return stretches;
}

/** Windows that cover every changed cell, chosen by their cost on the bus. */
export function planWindows(before: Cells, after: Cells, cost: Cost): Rectangle[] {
  let windows: Rectangle[] = [];
  let open: Rectangle[] = [];
  for (let y = 0; y < after.height; y++) {
    for (const stretch of stretchesOf(before, after, y, cost)) addOrJoin(open, stretch, cost);
    windows.push(...open.filter((window) => window.y + window.height <= y));
    open = open.filter((window) => window.y + window.height > y);
  }
  windows.push(...open);
  for (let count = MOST_WINDOWS_TO_PAIR + 1; windows.length < count; ) {
    count = windows.length;
    const joined: Rectangle[] = [];
    for (const window of windows) addOrJoin(joined, window, cost);
    windows = joined;
  }
  if (windows.length < 2) return windows;
  const bounds = windows.reduce(union);
  return cost(bounds) <= windows.reduce((sum, window) => sum + cost(window), 0) ? [bounds] : windows;
}

/** The cells of a window, row by row. */
export function cellsIn(cells: Cells, { x, y, width, height }: Rectangle): Uint16Array {
  const values = new Uint16Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * cells.width + x;
    values.set(cells.values.subarray(start, start + width), row * width);
  }
  return values;
}

/** The cells of a window, column by column, as vertical addressing takes them. */
export function cellsDown(cells: Cells, { x, y, width, height }: Rectangle): Uint16Array {
  return Uint16Array.from(
    { length: width * height },
    (_, at) => cells.values[(y + (at % height)) * cells.width + x + Math.floor(at / height)] ?? 0,
  );
}

/** Packs monochrome levels into banks: a cell is eight lines of one column, with the top line in bit 0. */
export function bankCells(levels: Uint8Array, width: number): Cells {
  const height = Math.ceil(levels.length / width / 8);
  const values = new Uint16Array(width * height);
  levels.forEach((level, pixel) => {
    const line = Math.floor(pixel / width);
    const cell = (line >> 3) * width + (pixel % width);
    values[cell] = (values[cell] ?? 0) | (level << (line & 7));
  });
  return { width, height, values };
}
