import { InputError } from "@lcdkit/core";
import { isBlank, isComment, keyOf, parseDecimal, splitCells } from "../csv/cells.js";
import type { Line } from "../csv/head.js";
import { quote } from "../text-blocks.js";
import type { ExportLayout } from "./layout.js";
import { ExportRecord, MOST_ANALYSERS, type RecordSource } from "./record.js";

// sigrok-cli, PulseView and DSView run the same decoders, so after a prefix they write the same annotations:
//   40-76 i2c-1: Address write: 3C
//   40-76 I²C: Address/Data: Address write: 3C
//   2,90000.00,Address write: 3C

/** Added to a decoder's name for its row of whole frames. */
export const TRANSFERS = " transfers";

/** The samples; then sigrok-cli's name of a decoder, or PulseView's with its row; then the annotation. */
const annotated =
  /^[\s"]*(?:(\d+)-\d+\s+)?(?:((?:spi|i2c)-\d+)|((?:SPI|I\S{1,2}C)[^:]{0,40}):\s([^:]{1,40})):\s(.*)/;
const i2cValue = /^(?:(A)(?:ddress\s)?|D(?:ata\s)?)(?:(R)(?:ead)?|W(?:rite)?):\s*(.*)/i;
const onlyMosi =
  "run sigrok-cli with -A spi=mosi-transfer, or with -A spi=mosi-data if there is no chip select";

/** A line at rest, in words of 8 and of 9 bits. */
const RESTING_WORDS = [0, 0xff, 0x1ff];
/** Fewer rows, or fewer values between the resting words, can be a few addresses or pixels of 16 bits. */
const [FEWEST_MIXED_ROWS, FEWEST_VALUES] = [12, 4];

export function isAnnotation(text: string): boolean {
  const [, sample, name, , row = ""] = annotated.exec(text) ?? [];
  return (
    name !== undefined || (row !== "" && (sample !== undefined || /^(M[IO]S[IO] |Address\/data)/i.test(row)))
  );
}

export class AnnotationReader implements RecordSource {
  readonly #file: string;
  readonly #layout: ExportLayout;
  /** DSView's column of traffic. */
  readonly #column: number;
  /** The decoder whose last annotation was a repeated START. */
  #repeating: string | undefined;
  /** Where the last row of each decoder began, in samples or nanoseconds. */
  readonly #starts = new Map<string, number>();

  constructor(file: string, layout: ExportLayout) {
    this.#file = file;
    this.#layout = layout;
    const columns = [/addressdata/, /mositransfer/, /mosidata/].map((row) =>
      layout.keys.findIndex((key) => row.test(key)),
    );
    this.#column = columns.find((column) => column >= 0) ?? -1;
  }

  read(line: Line): ExportRecord | undefined {
    if (line.number < this.#layout.firstLine) return undefined;
    return this.#layout.kind === "dsview" ? this.#readRow(line) : this.#readText(line);
  }

  #readText(line: Line): ExportRecord | undefined {
    const [, start, unlabelled, labelled, row = "", text = ""] = annotated.exec(line.text) ?? [];
    const name = unlabelled ?? labelled;
    if (name === undefined) {
      // Other decoders and messages may stand between the lines, but traffic must not get lost among them.
      if (!/(Address|Data)\s(write|read):|MOSI\s(data|transfer)/i.test(line.text) || isComment(line.text))
        return undefined;
      this.#refuse(`${quote(line.text)} does not start with the name of an SPI or I2C decoder`, line);
    }
    const annotation = text.replaceAll('"', "").trim();
    if (/^i/i.test(name)) return this.#ordered(this.#i2c(name, annotation, line), Number(start), line);
    if (labelled && !/^MOSI\s(data|transfer)/i.test(row)) return undefined;
    if (
      unlabelled &&
      (/^[01]$/.test(annotation) || (!annotation.includes(" ") && Number(start) === this.#starts.get(name)))
    ) {
      if (line.unfinished) return undefined;
      this.#refuse(
        `bits, MOSI and MISO are mixed here, and sigrok-cli does not say which is which; ${onlyMosi}`,
        line,
      );
    }
    const record = this.#spi(/transfer/i.test(row) ? name + TRANSFERS : name, annotation, line);
    if (record && unlabelled && start === undefined) record.mayBeAnswer = true;
    // A transfer is listed after its words, but starts before them.
    return unlabelled && annotation.includes(" ") ? record : this.#ordered(record, Number(start), line);
  }

  #readRow(line: Line): ExportRecord | undefined {
    const { delimiter, keys } = this.#layout;
    const cells = splitCells(line.text, delimiter);
    const stamp = cells[keys.indexOf("timens")] ?? "";
    const row = keys[this.#column];
    if (!row) this.#refuse('no column holds bytes; export the row "Address/Data" or "MOSI transfer"', line);
    if (isBlank(cells) || isComment(line.text) || line.text === "\x1a" || keyOf(stamp) === "timens")
      return undefined;
    if (line.unfinished && cells.length < keys.length) return undefined;
    const nanoseconds = parseDecimal(stamp);
    if (!(Math.abs(nanoseconds) < 1e18)) this.#refuse(`${quote(stamp)} is not a time in nanoseconds`, line);
    if (!isBlank(cells.slice(keys.length)))
      this.#refuse(`the row has ${cells.length} cells where the table has ${keys.length}`, line);
    const text = cells[this.#column]?.trim() ?? "";
    const record = row.includes("mosi")
      ? this.#spi(row.includes("transfer") ? `SPI${TRANSFERS}` : "SPI", text, line)
      : this.#i2c("I2C", text, line);
    if (record) record.time = nanoseconds / 1e9;
    return this.#ordered(record, nanoseconds, line);
  }

  #spi(analyser: string, text: string, line: Line): ExportRecord | undefined {
    const record = new ExportRecord();
    record.analyser = analyser;
    [record.data, ...record.more] = this.#values(text, line);
    return record.data === undefined ? undefined : record;
  }

  #i2c(analyser: string, text: string, line: Line): ExportRecord | undefined {
    const [, isAddress, isRead, digits] = i2cValue.exec(text) ?? [];
    const record = new ExportRecord();
    record.bus = "i2c";
    record.analyser = analyser;
    if (digits === undefined) {
      if (/^(start\srepeat|sr)$/i.test(text)) this.#repeating = analyser;
      record.ends = /^(stop|p)$/i.test(text);
      if (record.ends) return record;
      if (line.unfinished || !text.includes(":")) return undefined;
      this.#refuse(`${quote(text)} is not an annotation of the I2C decoder`, line);
    }
    const [value, extra] = this.#values(digits, line);
    if (value === undefined && line.unfinished) return undefined;
    if (value === undefined || extra !== undefined)
      this.#refuse(`${quote(text)} does not hold one byte`, line);
    if (isAddress) {
      // START and STOP may have been left out of the export.
      record.ends = this.#repeating !== analyser;
      record.address = value;
      record.read = isRead !== undefined;
      this.#repeating = undefined;
    } else record.data = value;
    return record;
  }

  /** In decimal, because two hex digits may be a word of 8 bits or of 9. */
  #values(text: string, line: Line): string[] {
    const words = text.match(/\S+/g) ?? [];
    if (line.unfinished && words.at(-1)?.length === 1) words.pop();
    return words.map((word) => {
      if (!/^(0x)?[0-9a-f]{1,4}$/i.test(word)) this.#refuse(`${quote(word)} is not a value in hex`, line);
      return String(Number.parseInt(word, 16));
    });
  }

  #ordered(record: ExportRecord | undefined, start: number, line: Line): ExportRecord | undefined {
    if (!record) return undefined;
    if (start < (this.#starts.get(record.analyser) ?? start))
      this.#refuse("the time goes back; the rows must stay in the order of the export", line);
    if (this.#starts.set(record.analyser, start).size > MOST_ANALYSERS)
      this.#refuse(`the file names more decoders than the limit of ${MOST_ANALYSERS}`, line);
    return record;
  }

  #refuse(reason: string, { number }: Line): never {
    throw new InputError(reason, { file: this.#file, line: number });
  }
}

/** sigrok-cli prints MISO before MOSI, and a display leaves MISO at rest. */
export function refuseIdleAnswers(records: readonly ExportRecord[], file: string): void {
  if (records.length < FEWEST_MIXED_ROWS || !records.every(({ mayBeAnswer }) => mayBeAnswer)) return;
  const [first = [], second = []] = [0, 1].map((turn) => [
    ...new Set(records.flatMap(({ data, more }, row) => (row % 2 === turn ? [data, ...more] : []))),
  ]);
  if (first.length > 1 || !RESTING_WORDS.includes(Number(first[0])) || second.length < FEWEST_VALUES) return;
  throw new InputError(
    `every second row holds the same value, so MISO and MOSI seem to be mixed here; ${onlyMosi}. If they are not mixed, add --protocol-decoder-samplenum`,
    { file },
  );
}

/** Whether each of an SPI decoder's rows is a frame. sigrok-cli shows that only by rows of several words. */
export function rowsAreFrames(records: readonly ExportRecord[], file: string): boolean {
  const index = records.findIndex(({ more }) => more.length > 0);
  const frame = records[index];
  if (!frame) return records[0]?.analyser.endsWith(TRANSFERS) ?? false;
  const words = [frame.data, ...frame.more];
  const before = records.slice(Math.max(0, index - words.length), index).map(({ data }) => data);
  if (frame.analyser.endsWith(TRANSFERS) || before.join() !== words.join()) return true;
  throw new InputError(`each word is listed twice, alone and in its transfer; ${onlyMosi}`, { file });
}
