import type { Place } from "@lcdkit/core";
import type { ByteSource } from "../source.js";
import { lineAfter, lineEndFrom, textBlocks, textOf } from "../text-blocks.js";

export interface Line {
  readonly text: string;
  readonly number: number;
  /** It ends the file without a line end, so it may have been cut short. */
  readonly unfinished: boolean;
}

const HEAD_LINES = 300;
const HEAD_CHARACTERS = 2 ** 20;

/** A text file's lines, a block at a time, with how far into the file the block reaches. */
export async function* lineBlocks(
  source: ByteSource,
): AsyncGenerator<{ lines: Iterable<Line>; offset: number }> {
  let number = 1;
  function* linesOf(bytes: Uint8Array, unfinished: boolean): Generator<Line> {
    // Decoding a block at once is much faster, but its indices hold only while it is plain ASCII.
    const whole = textOf(bytes, 0, bytes.length);
    for (let start = 0; start < bytes.length; number++) {
      const end = lineEndFrom(bytes, start);
      const text = whole.length === bytes.length ? whole.slice(start, end) : textOf(bytes, start, end);
      if (end > start) yield { text, number, unfinished };
      start = lineAfter(bytes, end);
    }
  }
  const next = (): Place => ({ file: source.name, line: number });
  for await (const { bytes, unfinished, offset } of textBlocks(source, next)) {
    yield { lines: linesOf(bytes, unfinished), offset };
  }
}

/** The first lines that are not empty: enough to tell a table's layout. */
export async function readHead(source: ByteSource): Promise<Line[]> {
  const head: Line[] = [];
  let characters = 0;
  for await (const { lines, offset } of lineBlocks(source)) {
    for (const line of lines) {
      characters += line.text.length;
      if (head.push(line) === HEAD_LINES || characters > HEAD_CHARACTERS) return head;
    }
    if (offset > 16 * HEAD_CHARACTERS) break;
  }
  return head;
}
