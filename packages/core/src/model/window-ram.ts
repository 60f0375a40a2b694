export type PixelCells = Uint16Array | Uint32Array;

/** The RAM of a colour chip: one cell a pixel, filled through a window. */
export interface WindowRam<Cells extends PixelCells = Uint16Array> {
  readonly width: number;
  readonly height: number;
  readonly cells: Cells;
  readonly stamps: Uint32Array;
  /** The address counters, before any mirroring. */
  x: number;
  y: number;
}

/** The window that the counters run through, and how an address becomes a RAM position. */
export interface AddressWindow {
  readonly xStart: number;
  readonly xEnd: number;
  readonly yStart: number;
  readonly yEnd: number;
  /** y counts first. */
  readonly vertical: boolean;
  /** x picks the RAM row and y the column. */
  readonly transposed: boolean;
  /** Mirrors act on RAM columns and rows, over the whole RAM. */
  readonly mirrorColumns: boolean;
  readonly mirrorRows: boolean;
}

export function createWindowRam(width: number, height: number): WindowRam {
  return {
    width,
    height,
    cells: new Uint16Array(width * height),
    stamps: new Uint32Array(width * height),
    x: 0,
    y: 0,
  };
}

export function rewind(ram: WindowRam<PixelCells>, window: AddressWindow): void {
  ram.x = window.xStart;
  ram.y = window.yStart;
}

/** The counters are as wide as the byte that sets them. */
const COUNTER_MASK = 0xff;

/** From this length on, the built-in copy and fill beat a loop. */
const LONG_RUN = 24;

/**
 * Stores the first `count` pixels and steps the counters. Pixels that fall outside the RAM are dropped, and their number is returned.
 * A counter goes back to its start only on meeting its end, so one that starts beyond its end runs on
 * through 255 and 0.
 */
export function writePixels(
  ram: WindowRam<PixelCells>,
  window: AddressWindow,
  pixels: PixelCells,
  count: number,
  stamp: number,
): number {
  // Emulators call this for every byte, so it allocates nothing for a short run.
  const { cells, stamps, width, height } = ram;
  const { xEnd, yEnd, vertical, transposed, mirrorColumns, mirrorRows } = window;
  const downwards = vertical !== transposed;
  const stride = downwards ? (mirrorRows ? -width : width) : mirrorColumns ? -1 : 1;
  let dropped = 0;
  for (let next = 0; next < count; ) {
    const along = (vertical ? ram.y : ram.x) & COUNTER_MASK;
    const end = vertical ? yEnd : xEnd;
    const run = Math.min(count - next, (along <= end ? end : COUNTER_MASK) - along + 1);
    const column = transposed ? ram.y : ram.x;
    const row = transposed ? ram.x : ram.y;
    const stored = column < width && row < height ? Math.min(run, (downwards ? height : width) - along) : 0;
    let cell = (mirrorRows ? height - 1 - row : row) * width + (mirrorColumns ? width - 1 - column : column);
    if (!downwards && stored >= LONG_RUN) {
      const first = mirrorColumns ? cell - stored + 1 : cell;
      cells.set(pixels.subarray(next, next + stored), first);
      if (mirrorColumns) cells.subarray(first, first + stored).reverse();
      stamps.fill(stamp, first, first + stored);
    } else {
      for (let pixel = next; pixel < next + stored; pixel++, cell += stride) {
        cells[cell] = pixels[pixel] ?? 0;
        stamps[cell] = stamp;
      }
    }
    next += run;
    dropped += run - stored;
    stepPast(ram, window, along + run - 1);
  }
  return dropped;
}

/** Gives the column and row of the RAM at the address, which may lie outside it, and steps the counters. */
export function takeAddress(
  ram: WindowRam<PixelCells>,
  window: AddressWindow,
): [column: number, row: number] {
  const [column, row] = window.transposed ? [ram.y, ram.x] : [ram.x, ram.y];
  stepPast(ram, window, window.vertical ? ram.y : ram.x);
  return [
    window.mirrorColumns ? ram.width - 1 - column : column,
    window.mirrorRows ? ram.height - 1 - row : row,
  ];
}

/** Steps the faster counter past an address. Where that is its end, both step on. */
function stepPast(ram: WindowRam<PixelCells>, window: AddressWindow, last: number): void {
  const { xStart, xEnd, yStart, yEnd, vertical } = window;
  const atEnd = last === (vertical ? yEnd : xEnd);
  if (!vertical || atEnd) ram.x = successor(vertical ? ram.x : last, xStart, xEnd);
  if (vertical || atEnd) ram.y = successor(vertical ? last : ram.y, yStart, yEnd);
}

function successor(address: number, start: number, end: number): number {
  return address === end ? start : (address + 1) & COUNTER_MASK;
}
