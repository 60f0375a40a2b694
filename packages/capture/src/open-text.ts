import { decodeText, InputError } from "@lcdkit/core";
import { readHead } from "./csv/head.js";
import { openCsv } from "./csv/open-csv.js";
import { findExportLayout } from "./exports/layout.js";
import { openExport } from "./exports/open-export.js";
import { readLogLine } from "./log/line.js";
import { bareBytes, openLog } from "./log/open-log.js";
import { commandsIn, surveyLog } from "./log/survey.js";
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
    return openRecording(await openVcd(source, options.channels), options);
  // A serial monitor shows a few zero bytes when a board starts.
  const zeros = text.split("\0").length - 1;
  const binary = new InputError(`this is a binary file, not ${knownFormats}`, { file: source.name });
  if (zeros > text.length / 20) throw binary;
  const head = await readHead(source);
  const layout = findExportLayout(head);
  if (layout) return openExport(source, layout, options);
  // A program's other output may look like a table, so a table is tried first only where no command is in sight.
  const showsCommands = head.some((line) => commandsIn(readLogLine(line.text)).length > 0);
  const recording = showsCommands || zeros > 0 ? undefined : await openCsv(source, head);
  if (recording) return openRecording(recording, options);
  const survey = await surveyLog(source);
  if (survey.isLog) return openLog(source, survey, options);
  if (zeros > 0) throw binary;
  throw survey.bareLine ? bareBytes(source, survey.bareLine) : notTrace;
}
