import { delimiters, isTime, keyOf, splitCells } from "../csv/cells.js";
import type { Line } from "../csv/head.js";
import { isAnnotation } from "./annotations.js";

/**
 * `spi` and `i2c`: an analyser's own export. `table`: Logic 2's data table.
 * `decoded`: Logic 1's list of decoded results. `annotations`: what sigrok-cli and PulseView
 * write of a decoder, without times. `dsview`: the same as DSView writes it, as a table.
 */
export type ExportKind = "spi" | "i2c" | "table" | "decoded" | "annotations" | "dsview";

export interface ExportLayout {
  readonly kind: ExportKind;
  readonly delimiter: string;
  readonly firstLine: number;
  /** The titles, as `keyOf` gives them, with `time` for any kind of time. */
  readonly keys: readonly string[];
}

const TITLE_LINES = 30;

export function findExportLayout(head: readonly Line[]): ExportLayout | undefined {
  const top = head.slice(0, TITLE_LINES).filter(({ text }) => text.length < 4096);
  if (head.some(({ text }) => isAnnotation(text)))
    return { kind: "annotations", delimiter: "", firstLine: 1, keys: [] };
  for (const { text, number } of top) {
    for (const delimiter of delimiters) {
      const keys = splitCells(text, delimiter).map((title) =>
        keyOf(title).replace(/^(start)?times?$/, "time"),
      );
      const kind = kindOfTitles(keys);
      if (kind) return { kind, delimiter, firstLine: number + 1, keys };
    }
  }
  for (const delimiter of delimiters) {
    const rows = top.map(({ text }) => splitCells(text, delimiter).map((cell) => cell.trim()));
    const guess = guessTitles(rows.slice(1));
    // What cut the titles off may have cut into the first row too.
    const whole =
      rows[0]?.length === rows[1]?.length &&
      isTime(rows[0]?.[guess?.keys.findIndex((key) => key.startsWith("time")) ?? 0]);
    if (guess) return { ...guess, delimiter, firstLine: top[whole ? 0 : 1]?.number ?? 1 };
  }
  return undefined;
}

function kindOfTitles(keys: readonly string[]): ExportKind | undefined {
  const has = (...wanted: string[]): boolean => ["time", ...wanted].every((key) => keys.includes(key));
  if (keys.includes("id") && keys.includes("timens") && keys.some((key) => /i2?c|spi/.test(key)))
    return "dsview";
  if (has("decodedprotocolresult")) return "decoded";
  if (has("type", "name") || has("type", "duration")) return "table";
  if (has("address", "data", "readwrite")) return "i2c";
  return has("packetid", "mosi") ? "spi" : undefined;
}

/** The titles of a file that has lost them, from the shape of its rows. */
function guessTitles(rows: readonly string[][]): Pick<ExportLayout, "kind" | "keys"> | undefined {
  const all = (column: number, pattern: RegExp): boolean =>
    rows.length > 0 &&
    rows.every(
      (cells, index) => pattern.test(cells[column] ?? "") || (index > 0 && index === rows.length - 1),
    );
  const [first = []] = rows;
  const table = ["name", "type", "time", "duration"];
  if (isTime(first[2]) && all(1, /^(enable|result|disable|error)$/))
    return { kind: "table", keys: [...table, "mosi", "miso"] };
  if (isTime(first[2]) && all(1, /^(start|address|data|stop)$/)) {
    return { kind: "table", keys: [...table, "ack", "address", "read", "data"] };
  }
  if (!isTime(first[0])) return undefined;
  if (rows.some((cells) => /^Address (write|read): /.test(cells[2] ?? "")))
    return { kind: "dsview", keys: ["id", "timens", "i2caddressdata"] };
  if (first.length === 5 && all(3, /^(read|write)$/i))
    return { kind: "i2c", keys: ["time", "packetid", "address", "readwrite", "data"] };
  if (all(2, /M(OSI|ISO) ?:|\+ (ACK|NAK|Missing)/)) {
    return { kind: "decoded", keys: ["time", "analyzername", "decodedprotocolresult"] };
  }
  if (all(4, /^(read|write)$/i))
    return { kind: "i2c", keys: ["time", "packetid", "address", "data", "readwrite", "acknak"] };
  const levels = rows.filter((cells) => /^[01x]?$/i.test(cells[2] ?? ""));
  const bytes =
    first.length === 4 && all(1, /^\d*$/) && all(2, /^(?!-?\d+[.,]\d)/) && levels.length < rows.length / 2;
  return bytes ? { kind: "spi", keys: ["time", "packetid", "mosi", "miso"] } : undefined;
}
