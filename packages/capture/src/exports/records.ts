import { InputError } from "@lcdkit/core";
import { isBlank, isComment, keyOf, splitCells, TimeColumn } from "../csv/cells.js";
import type { Line } from "../csv/head.js";
import { quote } from "../text-blocks.js";
import type { ExportLayout } from "./layout.js";
import { ExportRecord, MOST_ANALYSERS, type RecordSource } from "./record.js";

type Columns = Record<
  "time" | "name" | "type" | "packet" | "mosi" | "miso" | "address" | "read" | "data" | "result",
  number
>;

function columnsOf(keys: readonly string[]): Columns {
  // A column that is missing lies past the end of every row.
  const find = (...titles: string[]): number => [...keys, ...titles].findIndex((key) => titles.includes(key));
  return {
    time: find("time"),
    name: find("name", "analyzername"),
    type: find("type"),
    packet: find("packetid"),
    mosi: find("mosi"),
    miso: find("miso"),
    address: find("address"),
    read: find("read", "readwrite"),
    data: find("data"),
    result: find("decodedprotocolresult"),
  };
}

/** Reads rows. It gives nothing for those that carry no SPI or I2C traffic. */
export class RecordReader implements RecordSource {
  readonly #file: string;
  readonly #layout: ExportLayout;
  readonly #columns: Columns;
  readonly #times = new TimeColumn();
  readonly #lastTimes = new Map<string, number>();

  constructor(file: string, layout: ExportLayout) {
    this.#file = file;
    this.#layout = layout;
    this.#columns = columnsOf(layout.keys);
  }

  read({ text, number, unfinished }: Line): ExportRecord | undefined {
    const { kind, firstLine, keys } = this.#layout;
    if (number < firstLine) return undefined;
    const cells = this.#split(text);
    if (unfinished && (cells.length < keys.length || looksCut(cells.at(-1) ?? ""))) return undefined;
    const stamp = cells[this.#columns.time] ?? "";
    const record = new ExportRecord();
    record.time = this.#times.parse(stamp);
    if (Number.isNaN(record.time)) {
      if (isBlank(cells) || isComment(text) || text === "\x1a" || /^(start)?times?$/.test(keyOf(stamp)))
        return undefined;
      this.#refuse(`${quote(stamp)} is not a time; it should be a plain number, such as 0.00125`, number);
    }
    if (kind !== "decoded" && cells.length > keys.length && !isBlank(cells.slice(keys.length))) {
      this.#refuse(
        `the row has ${cells.length} cells where the table has ${keys.length}: ${quote(text)}`,
        number,
      );
    }
    const name = cells[this.#columns.name]?.trim().normalize() ?? "";
    if (!this.#fill(record, cells)) {
      const type = cells[this.#columns.type]?.trim();
      if (type === undefined || !this.#lastTimes.has(name) || /^(start|error)$/i.test(type)) return undefined;
      this.#refuse(`${quote(type)} is not a type of row that an SPI or I2C analyser writes`, number);
    }
    record.analyser = name || (record.bus === "spi" ? "SPI" : "I2C");
    if (record.time < (this.#lastTimes.get(record.analyser) ?? record.time)) {
      this.#refuse(
        `the time goes back to ${quote(stamp)}; the rows must stay in the order of the export`,
        number,
      );
    }
    if (this.#lastTimes.set(record.analyser, record.time).size > MOST_ANALYSERS) {
      this.#refuse(`the table names more analysers than the limit of ${MOST_ANALYSERS}`, number);
    }
    return record;
  }

  #split(text: string): string[] {
    const { kind, delimiter } = this.#layout;
    if (kind === "table" || text.startsWith('"') || !text.includes('"')) return splitCells(text, delimiter);
    // An analyser's own export does not quote, and its ASCII radix may show a lone quotation mark.
    const plain = text.split(delimiter);
    return plain.includes('"') ? plain : splitCells(text, delimiter);
  }

  #fill(record: ExportRecord, cells: readonly string[]): boolean {
    const { kind, delimiter, keys } = this.#layout;
    const columns = this.#columns;
    if (kind === "decoded") {
      // The result has a semicolon of its own, which may have split it.
      const end = columns.result + 1 + Math.max(0, cells.length - keys.length);
      return fillFromResult(record, cells.slice(columns.result, end).join(delimiter));
    }
    const type = kind === "table" ? cells[columns.type]?.trim().toLowerCase() : kind;
    if (kind !== "table") record.packet = cells[columns.packet]?.trim() ?? "";
    record.ends = type === "enable" || type === "disable" || type === "stop";
    if (type === "spi" || type === "result") {
      record.data = cells[columns.mosi] ?? "";
      record.answer = cells[columns.miso];
    } else if (type === "i2c" || type === "address" || type === "data" || type === "stop") {
      record.bus = "i2c";
      if (type === "i2c" || type === "address") record.address = cells[columns.address] ?? "";
      if (type === "i2c" || type === "data")
        record.data = cells[columns.data] || (type === "data" ? "" : undefined);
      // KingstVIS puts a whole transfer in a row.
      if (type === "i2c" && /^(0x\w+|\d+)\s+(0x|\d)/i.test(record.data?.trim() ?? ""))
        [record.data, ...record.more] = record.data?.trim().split(/\s+/) ?? [];
      // Spreadsheets translate "true".
      record.read = /^\s*(read|true|1|wa[ah]r|v[er])/i.test(cells[columns.read] ?? "");
    } else return record.ends;
    return true;
  }

  #refuse(reason: string, line: number): never {
    throw new InputError(reason, { file: this.#file, line });
  }
}

function looksCut(lastCell: string): boolean {
  return /(^|\s)0x.?$|^"|:\s*$/.test(lastCell);
}

/** `MOSI: 0x05;  MISO: 0xFF`, `Setup Write to [0x78] + ACK` or `0x00 + ACK`. */
function fillFromResult(record: ExportRecord, result: string): boolean {
  const text = result.slice(0, 200).replace(/[,\t]+$/, "");
  const spi = /^\s*MOSI ?: ?(.+?)(?:;\s+MISO ?: ?(.*))?$/i.exec(text);
  if (spi) {
    [, record.data, record.answer] = spi;
    return true;
  }
  const [, direction, address] = /^\s*Setup (Write|Read) to \[(.+)\]/i.exec(text) ?? [];
  record.bus = "i2c";
  record.address = address;
  record.read = direction?.toLowerCase() === "read";
  if (!address) record.data = /^(.+) \+ (ACK|NAK|Missing)/i.exec(text)?.[1];
  return (address ?? record.data) !== undefined;
}
