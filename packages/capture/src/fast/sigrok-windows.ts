import { ByteReader } from "../byte-reader.js";
import { type PlaneWindow, WINDOW } from "../samples/planes.js";
import type { Kernel } from "./kernel.js";

/** Planes from samples of one or two bytes. `offsetAt` says how far into the file a sample is. */
export async function* sigrokWindows(
  pieces: AsyncIterable<Uint8Array>,
  unitSize: number,
  bits: readonly number[],
  kernel: Kernel,
  offsetAt: (sample: number) => number,
): AsyncGenerator<PlaneWindow> {
  const reader = new ByteReader(pieces);
  const samples = kernel.input(0).subarray(0, WINDOW * unitSize);
  try {
    for (let start = 0; ; start += WINDOW) {
      const length = Math.floor((await reader.fill(samples)) / unitSize);
      if (length === 0) return;
      kernel.split(length, unitSize, bits);
      yield { planes: kernel.planes, start, length, offset: offsetAt(start + length) };
    }
  } finally {
    await reader.close();
  }
}
