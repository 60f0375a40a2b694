import { type BusSink, countOf, type Finding, InputError, severities } from "@lcdkit/core";
import { type Line, lineBlocks } from "../csv/head.js";
import { limits } from "../limits.js";
import type { ByteSource } from "../source.js";
import { quote } from "../text-blocks.js";
import { TraceParser } from "../trace/parser.js";
import { carryOn, type OpenOptions, type PlayOptions, type Traffic } from "../traffic.js";
import { readLogLine } from "./line.js";
import { numberOf } from "./marks.js";
import { type LogSurvey, surveyLog, type TrafficLine } from "./survey.js";

const howToMark =
  'Print "cmd" before the bytes that are sent with D/C low and "data" before the others, as in: cmd 21 C5';

export function bareBytes(source: ByteSource, line: number): InputError {
  const others =
    'For I2C, start each transfer with "i2c" and the address. To look up a few commands, use: lcdkit decode --bytes "21 C5" --chip NAME';
  return new InputError(
    `these bytes do not say which are commands and which are data. ${howToMark}. ${others}`,
    {
      file: source.name,
      line,
    },
  );
}

/** Bytes as a program printed them, among its other output. */
export async function openLog(source: ByteSource, survey: LogSurvey, options: OpenOptions): Promise<Traffic> {
  const opening = new TraceParser(source.name, () => {});
  await playLog(source, survey, opening, { stopped: () => opening.header.closed });
  const { chip, pins } = opening.header;
  const play = (sink: BusSink, playing: PlayOptions = {}): Promise<Finding[]> =>
    playLog(source, survey, new TraceParser(source.name, sink, options.interface), playing);
  return { format: "log", chip, pins, channels: [], showsReset: survey.hasReset, play };
}

/** Takes over from a trace's parser at the line that it refused. It throws `refusal` unless the file is a log. */
export async function continueAsLog(
  source: ByteSource,
  parser: TraceParser,
  refusal: InputError,
  playing: PlayOptions,
): Promise<Finding[]> {
  const survey = await surveyLog(source, parser.line);
  if (!survey.isLog) throw refusal;
  return playLog(source, survey, parser, playing);
}

/** Plays from the parser's line on. */
async function playLog(
  source: ByteSource,
  survey: LogSurvey,
  parser: TraceParser,
  playing: PlayOptions,
): Promise<Finding[]> {
  const player = new LogPlayer(source, survey, parser);
  const from = parser.line;
  for await (const { lines, offset } of lineBlocks(source)) {
    for (const line of lines) if (line.number >= from) player.play(line);
    if (!(await carryOn(playing, source, offset))) break;
  }
  return player.findings();
}

/** Some lines, with the first of them. */
interface Tally {
  count: number;
  first?: Line;
}

class LogPlayer {
  readonly #source: ByteSource;
  readonly #survey: LogSurvey;
  readonly #parser: TraceParser;
  readonly #skipped: Tally = { count: 0 };
  /** Skipped lines that look like traffic. */
  readonly #doubtful: Tally = { count: 0 };
  #afterMark = false;

  constructor(source: ByteSource, survey: LogSurvey, parser: TraceParser) {
    this.#source = source;
    this.#survey = survey;
    this.#parser = parser;
  }

  play(line: Line): void {
    const read = readLogLine(line.text);
    this.#parser.line = line.number;
    if (read.kind === "blank" || read.kind === "fence" || read.kind === "declaration") return;
    if (read.kind === "overlong")
      throw new InputError(
        `the line is longer than the limit of ${limits.logLineLength / 2 ** 10} kB for a line of a log`,
        this.#parser.place(),
      );
    if ("origin" in read && this.#survey.accepts(read)) {
      this.#send(read);
      this.#afterMark = true;
      return;
    }
    // A long line of bytes may have been wrapped. One number alone is more likely a measurement.
    if (read.kind === "bare" && this.#afterMark && /0x|[a-f]|\w[\s,]+\w+\W*$/i.test(line.text))
      throw bareBytes(this.#source, line.number);
    this.#afterMark = /(data|cmd|command)\W*$/i.test(line.text.slice(-20));
    for (const tally of "origin" in read || read.kind === "bare"
      ? [this.#skipped, this.#doubtful]
      : [this.#skipped]) {
      tally.count++;
      tally.first ??= line;
    }
  }

  findings(): Finding[] {
    const findings: Finding[] = [];
    const add = (code: Finding["code"], line: number, message: string, hint: string): void => {
      findings.push({
        code,
        severity: severities[code],
        message,
        hint,
        count: 1,
        file: this.#source.name,
        line,
      });
    };
    const [skipped, doubtful] = [this.#skipped, this.#doubtful];
    const example = doubtful.first ?? skipped.first;
    if (example) {
      const doubt = doubtful.first
        ? `${doubtful.count} of them may hold bytes, but not in the form of the display's commands. `
        : "";
      const message = `The log has ${countOf(skipped.count, "line")} of other output, which lcdkit passed over. ${doubt}This line is one: ${quote(example.text)}.`;
      add(
        "skipped-lines",
        example.number,
        message,
        `If such lines hold bytes for the display, give them the same prefix as the other lines of bytes. ${howToMark}.`,
      );
    }
    if (this.#survey.radix !== 16) {
      const { radix } = this.#survey;
      const message = radix
        ? `The values in the log were read as ${radix === 2 ? "binary" : "decimal"} numbers, because some are too long for hex.`
        : "The values in the log could be hex or decimal. They were read as hex.";
      add("uncertain-reading", 1, message, "Print the bytes in hex, with 0x before each.");
    }
    return findings;
  }

  #send(line: TrafficLine): void {
    if (line.kind === "damaged") this.#refuse(line.word);
    if (line.kind === "trace") this.#parser.words(line.words);
    else
      for (const { kind, values } of line.runs)
        this.#parser.bytes(
          kind,
          Uint8Array.from(values, (text) => this.#byteOf(text)),
        );
  }

  #byteOf(text: string): number {
    const radix = this.#survey.radix ?? 16;
    const value = numberOf(text, radix);
    // Four digits are two bytes, even where the first two are 00.
    if (!(value <= 0xff) || /^(0x|\$)\w{3}/i.test(text) || (radix === 16 && /^(?!0b)[0-9a-f]{3}/i.test(text)))
      this.#refuse(text);
    return value;
  }

  #refuse(word: string): never {
    const advice =
      "write each byte as two hex digits, with a space between bytes and nothing else on the line";
    throw new InputError(
      `${quote(word)} is neither "cmd", "data" nor a byte; ${advice}`,
      this.#parser.place(),
    );
  }
}
