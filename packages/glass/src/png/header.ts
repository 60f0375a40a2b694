import { InputError } from "@lcdkit/core";
import { type Chunk, damaged } from "./chunks.js";

export interface Header {
  readonly width: number;
  readonly height: number;
  /** Bits in a sample. */
  readonly depth: number;
  /** Samples in a pixel. */
  readonly channels: number;
  readonly indexed: boolean;
  readonly interlaced: boolean;
}

const MAX_PIXELS = 64_000_000;
const MAX_SIDE = 32_768;

const colourTypes: Readonly<Record<number, { channels: number; depths: readonly number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

export function readHeader(chunk: Chunk | undefined): Header {
  if (chunk?.type !== "IHDR" || chunk.data.length !== 13) throw damaged("it does not start with a header");
  const view = new DataView(chunk.data.buffer, chunk.data.byteOffset, 8);
  const [width, height] = [view.getUint32(0), view.getUint32(4)];
  const [depth = 0, colourType = 0, compression, filtering, interlace = 0] = chunk.data.subarray(8);
  const type = colourTypes[colourType];
  if (!type?.depths.includes(depth))
    throw damaged(`there is no colour type ${colourType} with ${depth} bits`);
  if (compression !== 0 || filtering !== 0 || interlace > 1)
    throw damaged("its header names an unknown method");
  if (width === 0 || height === 0) throw damaged(`its size is ${width} x ${height}`);
  if (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
    throw new InputError(
      `The picture is ${width} x ${height}, and the limit is ${MAX_PIXELS / 1e6} million pixels and ${MAX_SIDE} a side. Make it smaller.`,
    );
  }
  return {
    width,
    height,
    depth,
    channels: type.channels,
    indexed: colourType === 3,
    interlaced: interlace === 1,
  };
}
