import { InputError } from "@lcdkit/core";

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

const SIGNATURE = "\x89PNG\r\n\x1a\n";

/** How other picture formats start, read as Latin-1. */
const otherFormats: Readonly<Record<string, RegExp>> = {
  "a JPEG": /^\xff\xd8\xff/,
  "a GIF": /^GIF8[79]a/,
  "a BMP": /^BM/,
  "a WebP": /^RIFF.{4}WEBP/s,
  "a TIFF": /^(II\*|MM.\*)/s,
  "a HEIF or AVIF": /^.{4}ftyp/s,
  "a Netpbm": /^P[1-7]\s/,
  "a PDF": /^%PDF/,
  "an XBM": /#define \w+_width/,
  "an SVG": /<svg[\s>]/,
};

export function damaged(cause: string): InputError {
  return new InputError(`This PNG is damaged: ${cause}.`);
}

/** The chunks that bear on the pixels, each checked against its CRC. */
export function readChunks(bytes: Uint8Array): Chunk[] {
  checkSignature(String.fromCharCode(...bytes.subarray(0, 512)));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const table = crcTable();
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE.length; ; ) {
    const end = at + 12 > bytes.length ? Infinity : at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw damaged(`it is cut off after ${bytes.length} bytes`);
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === "IEND") return chunks;
    if (type === "CgBI")
      throw new InputError("This is Apple's own variant of PNG. Save it as a standard PNG.");
    if (["IHDR", "PLTE", "tRNS", "IDAT"].includes(type)) {
      if (crcOf(bytes.subarray(at + 4, end), table) !== view.getInt32(end)) {
        throw damaged(`the checksum of the ${type} chunk at byte ${at} is wrong`);
      }
      chunks.push({ type, data: bytes.subarray(at + 8, end) });
    } else if (!/^[a-z][a-zA-Z]{3}$/.test(type)) throw damaged(`the chunk at byte ${at} is of no known type`);
    at = end + 4;
  }
}

function checkSignature(start: string): void {
  if (start.startsWith(SIGNATURE)) return;
  if (start === "") throw new InputError("The file is empty; a PNG is expected.");
  if (SIGNATURE.startsWith(start)) throw damaged(`it is cut off after ${start.length} bytes`);
  if (start.slice(0, 8).includes("PNG")) throw damaged("its signature was changed, as by copying it as text");
  const format = Object.keys(otherFormats).find((name) => otherFormats[name]?.test(start));
  throw new InputError(
    format ? `This is ${format} file, not a PNG. Save it as a PNG.` : "This is not a PNG file.",
  );
}

function crcTable(): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
}

function crcOf(bytes: Uint8Array, table: Int32Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (table[(crc ^ (bytes[at] ?? 0)) & 255] ?? 0) ^ (crc >>> 8);
  return ~crc;
}
