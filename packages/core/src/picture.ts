/** An RGBA picture, laid out as canvas `ImageData` is. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** How a panel is bonded to a chip: the output under each of its columns, from the left, and rows, from the top. */
export interface PanelWiring {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  /** The panel shows the opposite of each level. */
  readonly inverts?: boolean;
  /** Its colour filters run blue, green, red. */
  readonly swapsRedBlue?: boolean;
  /** The backplane outputs that a segment panel has shapes on. */
  readonly backplanes?: readonly number[];
}

/** A black, opaque picture. */
export function createPicture(width: number, height: number): Picture {
  const data = new Uint8ClampedArray(width * height * 4);
  data[3] = 255;
  const pixels = new Uint32Array(data.buffer);
  pixels.fill(pixels[0] ?? 0);
  return { width, height, data };
}

/** Red, green and blue of one pixel. */
export function pixelAt(picture: Picture, x: number, y: number): [number, number, number] {
  const start = (y * picture.width + x) * 4;
  const [red = 0, green = 0, blue = 0] = picture.data.subarray(start, start + 3);
  return [red, green, blue];
}
