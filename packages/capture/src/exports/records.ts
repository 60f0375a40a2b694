import { InputError } from "@lcdkit/core";
import { isBlank, isComment, keyOf, splitCells, TimeColumn } from "../csv/cells.js";
import type { Line } from "../csv/head.js";
import { quote } from "../text-blocks.js";
import type { ExportLayout } from "./layout.js";

/** One row of any export, with its values still as text: their radix is known only from the whole. */
export interface ExportRecord {
  readonly bus: "spi" | "i2c";
  readonly analyser: string;
  readonly time: number;
  /** The frame or transfer ends here. */
  readonly ends?: boolean;
  /** Rows of one frame or transfer share it. */
  readonly packet?: string;
  readonly address?: string;
  readonly read?: boolean;
  readonly data?: string;
  /** MISO, which helps to tell the radix. */
  readonly answer?: string;
}

type Fields = Omit<ExportRecord, "analyser" | "time">;

/** Reads rows. It gives nothing for those that carry no SPI or I2C traffic. */
export class RecordReader {
  readonly #file: string;
  readonly #layout: ExportLayout;
  readonly #columns: Readonly<Record<string, number>>;
  readonly #times = new TimeColumn();
  readonly #lastTimes = new Map<string, number>();

  constructor(file: string, layout: ExportLayout) {
    this.#file = file;
    this.#layout = layout;
    this.#columns = Object.fromEntries(layout.keys.map((key, column) => [key, column]));
  }

  read({ text, number, unfinished }: Line): ExportRecord | undefined {
    const { kind, delimiter, firstLine, keys } = this.#layout;
    if (number < firstLine || isComment(text) || text === "\x1a") return undefined;
    // An analyser's own export does not quote, and its ASCII radix may show a lone quotation mark.
    const literal = kind !== "table" && !text.startsWith('"') && text.includes(`"${delimiter}"`);
    const plain = literal ? text.split(delimiter) : [];
    const cells = plain.includes('"') ? plain : splitCells(text, delimiter);
    const cell = (key: string): string => cells[this.#columns[key] ?? -1] ?? "";
    if (isBlank(cells) || (unfinished && (cells.length < keys.length || looksCut(cells.at(-1) ?? ""))))
      return undefined;
    const fail = (reason: string): InputError => new InputError(reason, { file: this.#file, line: number });
    const time = this.#times.parse(cell("time"));
    if (Number.isNaN(time)) {
      if (/^(start)?times?$/.test(keyOf(cell("time")))) return undefined;
      throw fail(`${quote(cell("time"))} is not a time; it should be a plain number, such as 0.00125`);
    }
    const result = kind === "decoded" ? cells.slice(this.#columns.decodedprotocolresult).join(delimiter) : "";
    if (kind !== "decoded" && !isBlank(cells.slice(keys.length))) {
      throw fail(`the row has ${cells.length} cells where the table has ${keys.length}: ${quote(text)}`);
    }
    const fields =
      kind === "decoded"
        ? decodedFields(result)
        : kind === "table"
          ? tableFields(cell)
          : exportFields(kind, cell);
    if (!fields) return undefined;
    const analyser = (cell("name") || cell("analyzername")).trim() || fields.bus.toUpperCase();
    if (time < (this.#lastTimes.get(analyser) ?? time)) {
      throw fail(
        `the time goes back to ${quote(cell("time"))}; the rows must stay in the order of the export`,
      );
    }
    if (this.#lastTimes.set(analyser, time).size > 64) throw fail("the table names more than 64 analysers");
    return { analyser, time, ...fields };
  }
}

function looksCut(lastCell: string): boolean {
  return /(^|\s)0x.?$|^"|:\s*0?$/.test(lastCell);
}

function exportFields(bus: "spi" | "i2c", cell: (key: string) => string): Fields {
  const packet = cell("packetid").trim();
  if (bus === "spi") return { bus, packet, data: cell("mosi"), answer: cell("miso") };
  const read = /^\s*r/i.test(cell("readwrite"));
  return { bus, packet, address: cell("address"), read, data: cell("data") || undefined };
}

function tableFields(cell: (key: string) => string): Fields | undefined {
  switch (cell("type").trim().toLowerCase()) {
    case "result":
      return { bus: "spi", data: cell("mosi"), answer: cell("miso") };
    case "enable":
    case "disable":
      return { bus: "spi", ends: true };
    case "address":
      return { bus: "i2c", address: cell("address"), read: /^\s*(true|1|wahr|vrai)/i.test(cell("read")) };
    case "data":
      return { bus: "i2c", data: cell("data") };
    case "stop":
      return { bus: "i2c", ends: true };
    default:
      return undefined;
  }
}

function decodedFields(result: string): Fields | undefined {
  const text = result.slice(0, 200).replace(/[,\t]+$/, "");
  const spi = /^\s*MOSI ?: ?(.+?)(?:;\s+MISO ?: ?(.*))?$/i.exec(text);
  if (spi) return { bus: "spi", data: spi[1], answer: spi[2] };
  const setup = /^\s*Setup (Write|Read) to \[(.+)\]/i.exec(text);
  if (setup) return { bus: "i2c", address: setup[2], read: setup[1]?.toLowerCase() === "read" };
  const [, data] = /^(.+) \+ (ACK|NAK|Missing)/i.exec(text) ?? [];
  return data === undefined ? undefined : { bus: "i2c", data };
}
