import { decodeText, InputError } from "@lcdkit/core";
import { openDigitalCsv } from "./csv/digital.js";
import { readHead } from "./csv/head.js";
import { findExportLayout } from "./exports/layout.js";
import { openExport } from "./exports/open-export.js";
import { openRecording } from "./pins/open-recording.js";
import type { ByteSource } from "./source.js";
import type { OpenOptions, Traffic } from "./traffic.js";
import { openVcd } from "./vcd/reader.js";

export const knownFormats =
  "a trace, a log of bytes, a capture (.sr, .sal, .logicdata, .dsl or VCD) or a CSV export";

/** Opens whichever kind of text the file is. `notTrace` is thrown if it is none of them. */
export async function openText(
  source: ByteSource,
  options: OpenOptions,
  notTrace: InputError,
): Promise<Traffic> {
  const text = decodeText(await source.read(0, 4096));
  if (/^\s*\$(date|version|comment|timescale|scope|var)\s/m.test(text))
    return openRecording(await openVcd(source), options);
  if (text.includes("\0"))
    throw new InputError(`this is a binary file, not ${knownFormats}`, { file: source.name });
  const head = await readHead(source);
  const layout = findExportLayout(head);
  if (layout) return openExport(source, layout, options);
  const recording = openDigitalCsv(source, head);
  if (recording) return openRecording(recording, options);
  throw notTrace;
}
