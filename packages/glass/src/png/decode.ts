// fast-png's decoder is not used: it misreads interlaced pictures of under 8 bits, and inflates without limit.
import { InputError, type Picture } from "@lcdkit/core";
import { Unzlib } from "fflate";
import { type Chunk, damaged, readChunks } from "./chunks.js";
import { type Header, readHeader } from "./header.js";
import { pixelWriter, unfilter } from "./samples.js";

/** The pixels that are stored together: every `across` by `down`, from a corner. */
interface Pass {
  readonly left: number;
  readonly top: number;
  readonly across: number;
  readonly down: number;
  readonly columns: number;
  readonly rows: number;
  readonly lineBytes: number;
}

/** Left, top, across and down of each of Adam7's passes, a digit each. */
const ADAM7 = ["0088", "4088", "0448", "2044", "0224", "1022", "0112"];

/** Deflate shrinks by about a thousand at most, so a piece of this size never gives more than a few megabytes. */
const PIECE = 8192;

/** Reads any standard PNG as 8-bit RGBA. Throws an `InputError` that names the file and the cause. */
export function decodePng(bytes: Uint8Array, file: string): Picture {
  try {
    const chunks = readChunks(bytes);
    return readPixels(readHeader(chunks[0]), chunks);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { file }) : error;
  }
}

function readPixels(header: Header, chunks: readonly Chunk[]): Picture {
  const { width, height, depth, channels } = header;
  const passes = passesOf(header);
  const length = passes.reduce((sum, { rows, lineBytes }) => sum + rows * (1 + lineBytes), 0);
  const stored = inflate(chunks, length);
  const write = pixelWriter(header, chunks);
  const data = new Uint8ClampedArray(width * height * 4);
  let at = 0;
  for (const { left, top, across, down, columns, rows, lineBytes } of passes) {
    let above: Uint8Array = new Uint8Array(lineBytes);
    for (let row = 0; row < rows; row++, at += 1 + lineBytes) {
      const line = stored.subarray(at + 1, at + 1 + lineBytes);
      unfilter(stored[at] ?? 0, line, above, Math.ceil((depth * channels) / 8));
      const start = (top + row * down) * width + left;
      for (let column = 0; column < columns; column++)
        write(line, column, data, (start + column * across) * 4);
      above = line;
    }
  }
  return { width, height, data };
}

function passesOf({ width, height, depth, channels, interlaced }: Header): Pass[] {
  return (interlaced ? ADAM7 : ["0011"])
    .map((digits) => {
      const [left = 0, top = 0, across = 1, down = 1] = [...digits].map(Number);
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return {
        left,
        top,
        across,
        down,
        columns,
        rows,
        lineBytes: Math.ceil((columns * channels * depth) / 8),
      };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
}

function inflate(chunks: readonly Chunk[], length: number): Uint8Array {
  const stored = new Uint8Array(length);
  let filled = 0;
  const inflater = new Unzlib((piece) => {
    if (filled + piece.length > length) throw damaged("it holds more pixels than its header says");
    stored.set(piece, filled);
    filled += piece.length;
  });
  try {
    for (const { data } of chunks.filter(({ type }) => type === "IDAT")) {
      for (let at = 0; at < data.length; at += PIECE) inflater.push(data.subarray(at, at + PIECE));
    }
    inflater.push(new Uint8Array(0), true);
  } catch (error) {
    throw error instanceof InputError ? error : damaged("its pixels cannot be decompressed");
  }
  if (filled < length) throw damaged("it holds fewer pixels than its header says");
  return stored;
}
