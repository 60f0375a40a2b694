import { hex, InputError } from "@lcdkit/core";

/** Some bytes of a program, and the address that they are loaded to. */
export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

const [DATA, END, SEGMENT_BASE, LINEAR_BASE, LAST_TYPE] = [0, 1, 2, 4, 5];
/** The length, the address, the type and the checksum. */
const OVERHEAD = 5;
const CURE = "Export the file again.";

/** Reads Intel HEX. Start records are ignored: they point at the boot loader, which only waits for an upload. */
export function readIntelHex(text: string, file: string): Segment[] {
  const segments: Segment[] = [];
  let [base, lastLine, ended] = [0, 1, false];
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    // Old tools end a text file with Ctrl-Z.
    const record = raw.replaceAll("\x1a", "").trim();
    if (record === "") continue;
    lastLine = index + 1;
    const fail = (reason: string): InputError => new InputError(reason, { file, line: lastLine });
    if (ended)
      throw fail("There is more after the end record, so this is two files in one. Keep one of them.");
    const bytes = readRecord(record, fail);
    const [, high = 0, low = 0, type = 0] = bytes;
    const payload = bytes.subarray(4, -1);
    const word = ((payload[0] ?? 0) << 8) | (payload[1] ?? 0);
    if (type === DATA) segments.push({ address: base + (high << 8) + low, bytes: payload });
    else if (type === END) ended = true;
    else if (type === SEGMENT_BASE) base = word * 0x10;
    else if (type === LINEAR_BASE) base = word * 0x10000;
    else if (type > LAST_TYPE) throw fail(`Intel HEX has no record of type 0x${hex(type)}. ${CURE}`);
  }
  if (ended) return segments;
  throw new InputError(`The file is cut short: it has no end record (:00000001FF). ${CURE}`, {
    file,
    line: lastLine,
  });
}

function readRecord(record: string, fail: (reason: string) => InputError): Uint8Array {
  if (!/^:[0-9a-f]*$/i.test(record))
    throw fail(`This line is damaged: a line of Intel HEX is a colon and then hex digits. ${CURE}`);
  const length = Number.parseInt(record.slice(1, 3), 16) || 0;
  const digits = 2 * (length + OVERHEAD);
  if (record.length - 1 !== digits)
    throw fail(
      `This line is damaged: it should have ${digits} digits, but has ${record.length - 1}. ${CURE}`,
    );
  const bytes = Uint8Array.from(record.match(/\w\w/g) ?? [], (pair) => Number.parseInt(pair, 16));
  if (bytes.reduce((sum, byte) => sum + byte, 0) % 256 !== 0)
    throw fail(`This line is damaged: its checksum does not match its bytes. ${CURE}`);
  return bytes;
}
