/** The RAM of a colour chip: one cell a pixel, filled through a window. */
export interface WindowRam {
  readonly width: number;
  readonly height: number;
  readonly cells: Uint16Array;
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

export function rewind(ram: WindowRam, window: AddressWindow): void {
  ram.x = window.xStart;
  ram.y = window.yStart;
}

/** How one counter moves through the cells. */
interface Axis {
  readonly start: number;
  readonly end: number;
  readonly size: number;
  readonly origin: number;
  readonly stride: number;
}

function axisOf(start: number, end: number, size: number, stride: number, mirrored: boolean): Axis {
  return {
    start,
    end,
    size,
    origin: mirrored ? (size - 1) * stride : 0,
    stride: mirrored ? -stride : stride,
  };
}

/** Stores the first `count` pixels and steps the counters. Pixels that fall outside the RAM are dropped. */
export function writePixels(
  ram: WindowRam,
  window: AddressWindow,
  pixels: Uint16Array,
  count: number,
  stamp: number,
): void {
  const { cells, stamps, width, height } = ram;
  const columns = (start: number, end: number): Axis => axisOf(start, end, width, 1, window.mirrorColumns);
  const rows = (start: number, end: number): Axis => axisOf(start, end, height, width, window.mirrorRows);
  const xAxis = (window.transposed ? rows : columns)(window.xStart, window.xEnd);
  const yAxis = (window.transposed ? columns : rows)(window.yStart, window.yEnd);
  const [fast, slow] = window.vertical ? [yAxis, xAxis] : [xAxis, yAxis];
  let along = window.vertical ? ram.y : ram.x;
  let across = window.vertical ? ram.x : ram.y;
  for (let next = 0; next < count; ) {
    const run = Math.min(count - next, Math.max(1, fast.end - along + 1));
    const stored = across < slow.size ? Math.min(run, fast.size - along) : 0;
    let cell = fast.origin + along * fast.stride + slow.origin + across * slow.stride;
    for (let pixel = next; pixel < next + stored; pixel++, cell += fast.stride) {
      cells[cell] = pixels[pixel] ?? 0;
      stamps[cell] = stamp;
    }
    next += run;
    along += run;
    if (along <= fast.end) continue;
    along = fast.start;
    across = across < slow.end ? across + 1 : slow.start;
  }
  ram.x = window.vertical ? across : along;
  ram.y = window.vertical ? along : across;
}
