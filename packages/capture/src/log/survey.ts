import { lineBlocks } from "../csv/head.js";
import type { ByteSource } from "../source.js";
import { type LogLine, readLogLine } from "./line.js";
import { type Radix, radixOf } from "./marks.js";

/** How a log was printed, worked out from its first lines. */
export interface LogSurvey {
  /** Whether the file is a log at all, and not a trace with a mistake in it. */
  readonly isLog: boolean;
  readonly hasReset: boolean;
  /** The first line of bytes with no mark, in a file that has no other traffic. */
  readonly bareLine?: number;
  /** Nothing where the values could be hex or decimal alike. */
  readonly radix: Radix | undefined;
  /** Whether a line that looks like traffic is the display's. */
  accepts(line: TrafficLine): boolean;
}

export type TrafficLine = Extract<LogLine, { origin: string }>;

const SURVEYED_LINES = 20_000;
const SURVEYED_CHARACTERS = 2 ** 21;
/** Enough to hold the declaration and a `chip` line. */
const TOP_LINES = 100;

/** `from` is the first line that is not known to be a good line of a trace. */
export async function surveyLog(source: ByteSource, from: number = 1): Promise<LogSurvey> {
  const lines = await linesToSurvey(source, from);
  const count = (kind: LogLine["kind"]): number => lines.filter(({ line }) => line.kind === kind).length;
  const traffic = lines.flatMap(({ line }) => ("origin" in line ? line : []));
  const origin = displayOrigin(traffic);
  const own = traffic.filter((line) => line.origin === origin);
  const commands = own.filter((line) => commandsIn(line).length > 0);
  const traceStyle = commands.length > 0 && commands.every((line) => line.traceStyle);
  // Among the lines of a trace, "Data: 23" is more likely a measurement than a byte.
  const accepts = (line: TrafficLine): boolean =>
    line.origin === origin &&
    (!traceStyle || line.traceStyle || !valuesIn(line).some((text) => /^(\d|[1-9]\d+)$/.test(text)));
  const accepted = own.filter(accepts);
  const hasKeyword = (keyword: string): boolean =>
    accepted.some((line) => line.kind === "trace" && line.words[0]?.toLowerCase() === keyword);
  const marked = accepted.filter((line) => line.kind !== "damaged" && line.logStyle).length;
  const hasBytes = commands.length + count("overlong") > 0 || accepted.some((line) => line.kind !== "trace");
  const showsLog =
    count("declaration") + count("fence") > 0 ||
    accepted.some(({ prefixed }) => prefixed) ||
    marked >=
      Math.min(
        2,
        accepted.filter((line) => line.kind === "runs" || commandsIn(line).length > 0).length || 1,
      ) ||
    // A file with a chip line was written as a trace, so one stray line is a comment that lacks its #.
    count("prose") > (hasKeyword("chip") ? 1 : 0);
  return {
    isLog: hasBytes && showsLog,
    hasReset: hasKeyword("reset"),
    bareLine: hasBytes ? undefined : lines.find(({ line }) => line.kind === "bare")?.number,
    radix: traceStyle || from > 1 ? 16 : radixOf(new Set(accepted.flatMap(valuesIn))),
    accepts,
  };
}

async function linesToSurvey(source: ByteSource, from: number): Promise<{ line: LogLine; number: number }[]> {
  const surveyed: { line: LogLine; number: number }[] = [];
  let characters = 0;
  for await (const { lines } of lineBlocks(source)) {
    for (const { text, number } of lines) {
      if (number > TOP_LINES && number < from) continue;
      surveyed.push({ line: readLogLine(text), number });
      if (number >= from) characters += text.length;
      if (surveyed.length === SURVEYED_LINES || characters > SURVEYED_CHARACTERS) return surveyed;
    }
  }
  return surveyed;
}

/** Where several parts of a program print bytes, the display's is the one with the most different commands. */
function displayOrigin(traffic: readonly TrafficLine[]): string {
  const commands = new Map<string, Set<string>>();
  for (const line of traffic) {
    if (line.kind === "trace" && commandsIn(line).length === 0) continue;
    const known = commands.get(line.origin) ?? new Set();
    for (const command of commandsIn(line)) known.add(command);
    commands.set(line.origin, known);
  }
  return [...commands].sort(([, a], [, b]) => b.size - a.size)[0]?.[0] ?? "";
}

/** The command bytes of a line; for a frame without D/C, all of its bytes. */
export function commandsIn(line: LogLine): string[] {
  if (line.kind === "runs") return line.runs.flatMap(({ kind, values }) => (kind === "cmd" ? values : []));
  return line.kind === "trace" && /^(spi|i2c)/i.test(line.words[0] ?? "") ? line.words.slice(1) : [];
}

function valuesIn(line: TrafficLine): string[] {
  return line.kind === "runs" ? line.runs.flatMap(({ values }) => values) : [];
}
