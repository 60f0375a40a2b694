import { type ChipSpec, InputError, type InterfaceName } from "@lcdkit/core";
import { lineBlocks } from "../csv/head.js";
import { distinctNames } from "../pins/recording.js";
import type { ByteSource } from "../source.js";
import { printable } from "../text-blocks.js";
import { type OpenOptions, WiringError } from "../traffic.js";
import { refuseIdleAnswers, rowsAreFrames, TRANSFERS } from "./annotations.js";
import type { ExportLayout } from "./layout.js";
import { readerFor } from "./readers.js";
import type { ExportRecord } from "./record.js";
import { isCharacter, parseValue } from "./values.js";

/** What an export leaves unsaid, worked out from its first rows. */
export interface Survey {
  readonly analysers: readonly string[];
  readonly analyser: string;
  readonly interface: InterfaceName;
  readonly ascii: boolean;
  /** Addresses include the read/write bit, as Logic wrote them until 2020. */
  readonly longAddresses: boolean;
  /** Where packets are not numbered, a pause of this many seconds holds a new address. */
  readonly transferGap: number;
  /** Each row of SPI is a whole frame. */
  readonly rowsAreFrames: boolean;
}

const SURVEYED_ROWS = 20_000;
const rawExport = "export the raw data of the digital channels as CSV instead";

export async function surveyExport(
  source: ByteSource,
  layout: ExportLayout,
  options: OpenOptions,
): Promise<Survey> {
  const at = { file: source.name };
  const all = await firstRecords(source, layout);
  const analysers = [...new Set(all.map(({ analyser }) => analyser))];
  const analyser = chooseAnalyser(all, analysers, options, source.name);
  const records = all.filter((record) => record.analyser === analyser);
  const ascii = records.some(({ data = "", answer = "", address = "" }) =>
    [data, answer, address].some(isCharacter),
  );
  const isI2c = records[0]?.bus === "i2c";
  const name = isI2c ? "i2c" : serialInterface(records, ascii, options, source.name);
  if (options.interface && options.interface !== name) {
    throw new InputError(
      `this is an ${isI2c ? "I2C" : "SPI"} export, but the interface is ${options.interface}`,
      at,
    );
  }
  if (options.spec && !options.spec.interfaces[name]) {
    const what = isI2c ? "I2C" : name;
    throw new InputError(
      `the export holds ${what} traffic, and the ${options.spec.title} has no ${what} interface`,
      at,
    );
  }
  refuseIdleAnswers(records, source.name);
  return {
    analysers: distinctNames(analysers),
    analyser,
    interface: name,
    ascii,
    longAddresses: hasLongAddresses(records, ascii, layout, options.spec),
    rowsAreFrames: !isI2c && rowsAreFrames(records, source.name),
    transferGap: layout.kind === "i2c" ? transferGapOf(records) : Number.POSITIVE_INFINITY,
  };
}

async function firstRecords(source: ByteSource, layout: ExportLayout): Promise<ExportRecord[]> {
  const reader = readerFor(source.name, layout);
  const records: ExportRecord[] = [];
  let values = 0;
  for await (const { lines } of lineBlocks(source)) {
    for (const line of lines) {
      const record = reader.read(line);
      if (!record) continue;
      values += record.more.length;
      if (records.push(record) === SURVEYED_ROWS || values > 20 * SURVEYED_ROWS) return records;
    }
  }
  return records;
}

function chooseAnalyser(
  records: readonly ExportRecord[],
  all: readonly string[],
  options: OpenOptions,
  file: string,
): string {
  const { spec, channels = {} } = options;
  const wanted = channels.data ?? channels.sda;
  const named = all.find((name) => name.toLowerCase() === wanted?.toLowerCase());
  if (named) return named;
  const namesOf = (test: (record: ExportRecord) => boolean): string[] => [
    ...new Set(records.filter(test).map(({ analyser }) => analyser)),
  ];
  // A serial analyser's rows are of the type "data" too, but it has no addresses.
  const isTraffic = ({ bus, data, address }: ExportRecord): boolean =>
    Boolean(bus === "spi" ? data : address);
  const possible = options.interface
    ? [options.interface]
    : Object.keys(spec?.interfaces ?? { i2c: 0, spi3: 0 });
  const fitting = namesOf(
    (record) => isTraffic(record) && possible.some((name) => (name === "i2c") === (record.bus === "i2c")),
  );
  // A decoder's row of transfers holds the same words as its row of data, and shows the frames too.
  const [first, second] = (fitting.length > 0 ? fitting : namesOf(isTraffic)).filter(
    (name) => !all.includes(`${name}${TRANSFERS}`),
  );
  if (first === undefined)
    throw new InputError(`the export holds no MOSI bytes and no I2C addresses; ${rawExport}`, { file });
  if (second === undefined) return first;
  const names = distinctNames(all);
  const advice = `choose one, as in --channels "data=${printable(first)}"`;
  throw new WiringError(
    `the export holds several analysers (${names.join(", ")}); ${advice}`,
    { file },
    names,
  );
}

function serialInterface(
  records: readonly ExportRecord[],
  ascii: boolean,
  options: OpenOptions,
  file: string,
): InterfaceName {
  const values = records
    .flatMap(({ data = "", more }) => [data, ...more])
    .flatMap((cell) => parseValue(cell, ascii) ?? []);
  const wide = values.some(({ value, wide }) => wide || value > 0xff);
  const narrow = values.some(({ wide }) => wide === false);
  const { spec, interface: asked } = options;
  const refuse = (reason: string): InputError => new InputError(reason, { file });
  if (wide && asked && asked !== "serial9")
    throw refuse(`the export holds 9-bit words, but the interface is ${asked}`);
  if (wide || (asked === "serial9" && !narrow)) return "serial9";
  if (asked === "spi3" || asked === "i2c") return "spi3";
  const noDataCommand = `an SPI export of 8-bit words does not hold D/C, so commands cannot be told from data; ${rawExport}`;
  if (asked === "serial9" || (spec && !spec.interfaces.spi3)) {
    throw refuse(`${noDataCommand}, or set the analyser to 9 bits per transfer`);
  }
  throw refuse(
    asked ? noDataCommand : `${noDataCommand}. If this is 3-line SPI, which has no D/C, add --interface spi3`,
  );
}

/** Where the 7-bit addresses of display drivers lie. */
const DISPLAY_ADDRESSES = 0x38;

function hasLongAddresses(
  records: readonly ExportRecord[],
  ascii: boolean,
  layout: ExportLayout,
  spec?: ChipSpec,
): boolean {
  const seen = records.flatMap(({ address, read }) => {
    const value = parseValue(address ?? "", ascii)?.value;
    return value === undefined ? [] : [{ value, read }];
  });
  if (seen.some(({ value }) => value > 0x7f)) return true;
  if (layout.kind === "table" || seen.some(({ value, read }) => (value & 1) !== Number(read))) return false;
  const block = (spec?.interfaces.i2c?.address ?? DISPLAY_ADDRESSES) >> 3;
  if (seen.some(({ value }) => value >> 3 === block)) return false;
  const bothWays = seen.some(({ read }) => read) && seen.some(({ read }) => !read);
  return bothWays || seen.some(({ value }) => value >> 4 === block || value >= 0x78);
}

function transferGapOf(records: readonly ExportRecord[]): number {
  if (new Set(records.map(({ packet }) => packet).filter(Boolean)).size > 1) return Number.POSITIVE_INFINITY;
  const gaps = records.slice(1).map(({ time }, index) => time - (records[index]?.time ?? 0));
  const byteTime = gaps.sort((a, b) => a - b)[gaps.length >> 2];
  return byteTime ? 1.9 * byteTime : Number.POSITIVE_INFINITY;
}
