import { InputError } from "@lcdkit/core";
import { Archive } from "./archive/archive.js";
import { gzipSource } from "./archive/gzip-source.js";
import { webInflate } from "./archive/web-inflate.js";
import { latin1 } from "./byte-reader.js";
import { knownFormats, openText } from "./open-text.js";
import { openRecording } from "./pins/open-recording.js";
import type { Recording } from "./pins/recording.js";
import { openSigrok } from "./sigrok/session.js";
import type { ByteSource } from "./source.js";
import { openTrace } from "./trace/open-trace.js";
import type { OpenOptions, Traffic } from "./traffic.js";

const GZIP = "\x1f\x8b";
const LOGICDATA = "\x7f\x01";
const ZIP = ["PK\x03\x04", "PK\x05\x06"];

const saveWhole =
  "In Logic, save the capture as a .sal file, or export the raw data of all its channels as CSV";

/** Files that get mistaken for captures, by their first bytes. */
const mistakes: readonly (readonly [start: string, reason: string])[] = [
  ["<SALEAE>", `this is Saleae's binary export, which holds only one channel in each file. ${saveWhole}`],
  ["\x89PNG", `this is a PNG picture, not ${knownFormats}`],
  ["\xd0\xcf\x11\xe0", "this is a spreadsheet; save it as CSV"],
  ["\xff\xfe\0\0", "the file is in UTF-32; save it as UTF-8"],
];

/** Opens a file that is no plain trace. `notTrace` is thrown for text that is nothing else either. */
export async function openCapture(
  source: ByteSource,
  options: OpenOptions,
  notTrace: InputError,
): Promise<Traffic> {
  const start = latin1(await source.read(0, 8));
  const inflate = options.inflate ?? webInflate;
  if (ZIP.some((mark) => start.startsWith(mark)))
    return openRecording(await openArchive(await Archive.open(source, inflate)), options);
  if (start.startsWith(LOGICDATA)) {
    const { openLogicData } = await import("./saleae/logicdata.js");
    return openRecording(await openLogicData(source), options);
  }
  if (start.startsWith(GZIP)) return openPacked(gzipSource(source, inflate), options);
  const mistake = mistakes.find(([mark]) => start.startsWith(mark));
  if (mistake) throw new InputError(mistake[1], { file: source.name });
  return openText(source, options, notTrace);
}

async function openPacked(source: ByteSource, options: OpenOptions): Promise<Traffic> {
  const start = latin1(await source.read(0, 8));
  // These are read out of order, which gzip does not allow.
  if ([GZIP, LOGICDATA, ...ZIP].some((mark) => start.startsWith(mark)))
    throw new InputError("this gzip file holds a binary file; unpack it first", { file: source.name });
  return openTrace(source, options).catch((error: unknown) => {
    if (error instanceof InputError) return openCapture(source, options, error);
    throw error;
  });
}

async function openArchive(archive: Archive): Promise<Recording> {
  const has = (pattern: RegExp): boolean => archive.entries.some(({ name }) => pattern.test(name));
  if (archive.find("metadata")) return openSigrok(archive);
  if (archive.find("meta.json")) return (await import("./saleae/sal.js")).openSal(archive);
  if (archive.find("header")) return (await import("./dsview/session.js")).openDsView(archive);
  const reason = has(/^(xl\/workbook|content\.xml)/)
    ? "this is a spreadsheet; save it as CSV"
    : "this ZIP file is not a sigrok, Saleae or DSView session; unpack it if a capture is inside";
  throw new InputError(reason, { file: archive.source.name });
}
