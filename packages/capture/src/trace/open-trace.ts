import { type BusSink, type Finding, InputError } from "@lcdkit/core";
import type { ByteSource } from "../source.js";
import { textBlocks } from "../text-blocks.js";
import { carryOn, type OpenOptions, type PlayOptions, type Traffic } from "../traffic.js";
import type { TraceHeader } from "./header.js";
import { TraceParser } from "./parser.js";

/** Lines that must read well before a file counts as a trace: a table's title may look like one of them. */
const CONVINCING_LINES = 8;

/** Throws an `InputError` if the file does not start as a trace does. */
export async function openTrace(source: ByteSource, options: OpenOptions): Promise<Traffic> {
  const { chip, pins } = await readHeader(source);
  const play = async (sink: BusSink, playing: PlayOptions = {}): Promise<Finding[]> => {
    const parser = new TraceParser(source.name, sink, options.interface);
    for await (const { bytes, offset } of textBlocks(source, () => parser.place())) {
      try {
        parser.push(bytes);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A log's other output may start only now.
        const { continueAsLog } = await import("../log/open-log.js");
        return continueAsLog(source, parser, error, playing);
      }
      if (!(await carryOn(playing, source, offset))) break;
    }
    return [];
  };
  return { format: "trace", chip, pins, channels: [], showsReset: true, play };
}

async function readHeader(source: ByteSource): Promise<TraceHeader> {
  const parser = new TraceParser(source.name, () => {});
  let blank = true;
  let linesOfTraffic = 0;
  for await (const { bytes } of textBlocks(source, () => parser.place())) {
    blank &&= bytes.every((byte) => byte <= 0x20);
    for (let start = 0; start < bytes.length; ) {
      start = parser.readLine(bytes, start);
      if (parser.header.closed && ++linesOfTraffic === CONVINCING_LINES) return parser.header;
    }
  }
  if (blank) throw new InputError("the file is empty", { file: source.name });
  return parser.header;
}
