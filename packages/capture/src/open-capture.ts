import { decodeText, InputError } from "@lcdkit/core";
import { openDigitalCsv } from "./csv/digital.js";
import { readHead } from "./csv/head.js";
import { findExportLayout } from "./exports/layout.js";
import { openExport } from "./exports/open-export.js";
import { openRecording } from "./pins/open-recording.js";
import { openSigrok, saleaeAdvice } from "./sigrok/session.js";
import type { ByteSource } from "./source.js";
import type { OpenOptions, Traffic } from "./traffic.js";
import { openVcd } from "./vcd/reader.js";

const known = "a trace, a sigrok .sr file, a VCD file or a CSV export";

/** Files that get mistaken for captures, by their first bytes. */
const mistakes: readonly (readonly [start: string, reason: string])[] = [
  ["<SALEAE>", `this is one channel of Saleae's binary export. ${saleaeAdvice}`],
  ["\x7f\x01", `this looks like a Saleae .logicdata file. ${saleaeAdvice}`],
  ["\x1f\x8b", "the file is packed with gzip; unpack it first"],
  ["\x89PNG", `this is a PNG picture, not ${known}`],
  ["\xd0\xcf\x11\xe0", "this is a spreadsheet; save it as CSV"],
  ["\xff\xfe\0\0", "the file is in UTF-32; save it as UTF-8"],
];

/** Opens whichever kind of capture the file is. Gives nothing for text that is none of them. */
export async function openCapture(source: ByteSource, options: OpenOptions): Promise<Traffic | undefined> {
  const start = await source.read(0, 4096);
  const startsWith = (text: string): boolean =>
    [...text].every((char, at) => start[at] === char.charCodeAt(0));
  if (startsWith("PK\x03\x04") || startsWith("PK\x05\x06")) {
    return openRecording(await openSigrok(source, options.inflate), options);
  }
  const mistake = mistakes.find(([text]) => startsWith(text));
  if (mistake) throw new InputError(mistake[1], { file: source.name });
  const text = decodeText(start);
  if (/^\s*\$(date|version|comment|timescale|scope|var)\s/m.test(text)) {
    return openRecording(await openVcd(source), options);
  }
  if (text.includes("\0")) throw new InputError(`this is a binary file, not ${known}`, { file: source.name });
  const head = await readHead(source);
  const layout = findExportLayout(head);
  if (layout) return openExport(source, layout, options);
  const recording = openDigitalCsv(source, head);
  return recording && openRecording(recording, options);
}
