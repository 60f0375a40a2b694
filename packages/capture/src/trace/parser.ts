import {
  type BusEvent,
  type BusSink,
  InputError,
  type InterfaceName,
  interfacesOf,
  type Place,
} from "@lcdkit/core";
import { lineAfter, lineEndFrom, quote, textOf } from "../text-blocks.js";
import { TraceHeader } from "./header.js";
import { HexScanner } from "./hex-scanner.js";
import { LOG_DECLARATION, parseAddress, parseByte, parseCount, parseSeconds, wordsOf } from "./words.js";

const byteKeywords = ["data", "cmd", "spi", "i2c"] as const;
type ByteKeyword = (typeof byteKeywords)[number];

/** Turns a trace's lines into bus events. */
export class TraceParser {
  readonly header = new TraceHeader();
  /** The number of the line that comes next. */
  line = 1;
  readonly #file: string | undefined;
  readonly #sink: BusSink;
  readonly #interface: InterfaceName | undefined;
  readonly #scanner = new HexScanner();
  /** After `select`, a `spi` line leaves its frame open. */
  #selected = false;
  /** After `i2c-start`, until its transfer ends. */
  #writing = false;

  constructor(file: string | undefined, sink: BusSink, only?: InterfaceName) {
    this.#file = file;
    this.#sink = sink;
    this.#interface = only;
  }

  place(): Place {
    return this.#file === undefined ? { line: this.line } : { file: this.#file, line: this.line };
  }

  push(text: Uint8Array): void {
    for (let start = 0; start < text.length; ) start = this.readLine(text, start);
  }

  /** Reads one line, and gives the start of the next. */
  readLine(text: Uint8Array, start: number): number {
    const keyword = byteKeywordAt(text, start);
    const bytes = keyword && this.#scanner.scan(text, start + keyword.length);
    const end = lineEndFrom(text, bytes ? this.#scanner.end : start);
    if (bytes && (keyword !== "i2c" || (bytes[0] ?? 0x80) < 0x80)) this.bytes(keyword, bytes);
    else if (end > start) this.words(wordsOf(textOf(text, start, end)));
    this.line++;
    return lineAfter(text, end);
  }

  /** Takes the words of the present line. */
  words([first, ...words]: string[]): void {
    if (first === undefined) return;
    const at = this.place();
    const keyword = first.toLowerCase();
    const bytes = (): Uint8Array => Uint8Array.from(words, (word) => parseByte(word, at));
    const alone = (): void => {
      if (words[0]) throw new InputError(`${keyword} takes nothing after it, but has ${quote(words[0])}`, at);
    };
    switch (keyword) {
      case "chip":
        this.header.setChip(words, at);
        break;
      case "pin":
        this.header.setPins(words, at);
        break;
      case "wait":
        this.#sink({ kind: "wait", seconds: parseSeconds(words, at), at });
        break;
      case "reset":
        alone();
        this.#sink({ kind: "reset", at });
        break;
      case "select":
      case "deselect":
        alone();
        this.#selected = keyword === "select";
        if (!this.#selected) this.#sink({ kind: "deselect", at });
        break;
      case "read":
        this.#traffic(keyword, { kind: "read", count: parseCount(words, "read 3", at), at });
        break;
      case "read-data":
        this.#traffic(keyword, {
          kind: "read",
          count: parseCount(words, "read-data 3", at),
          isData: true,
          at,
        });
        break;
      case "cmd":
      case "data":
      case "spi":
      case "i2c":
        if (keyword === "i2c") parseAddress(words[0], at);
        this.bytes(keyword, bytes());
        break;
      case "i2c-read": {
        const address = parseAddress(words[0], at);
        const count = parseCount(words.slice(1), "i2c-read 3C 1", at);
        this.#traffic(keyword, { kind: "i2c-start", address, read: true, at });
        if (count > 0) this.#sink({ kind: "i2c-read", count, at });
        this.#stop(at);
        break;
      }
      case "i2c-start":
        if (words.length > 1) throw new InputError("i2c-start takes the address alone", at);
        this.#traffic(keyword, { kind: "i2c-start", address: parseAddress(words[0], at), read: false, at });
        this.#writing = true;
        break;
      case "i2c-write":
        if (!this.#writing) throw new InputError("i2c-write needs an i2c-start before it", at);
        this.#sink({ kind: "i2c-write", bytes: bytes(), at });
        break;
      case "i2c-stop":
        alone();
        this.#stop(at);
        break;
      default: {
        const ifLog = `If this is a log with other output in it, put the line "${LOG_DECLARATION}" at its top`;
        const known = "chip, pin, reset, wait, cmd, data, deselect, read, spi, i2c or i2c-read";
        throw new InputError(
          `a line cannot start with ${quote(first)}; it starts with ${known}. ${ifLog}`,
          at,
        );
      }
    }
  }

  /** Takes bytes of the present line. */
  bytes(keyword: ByteKeyword, bytes: Uint8Array): void {
    const at = this.place();
    if (keyword === "i2c") {
      this.#traffic(keyword, { kind: "i2c-start", address: bytes[0] ?? 0, read: false, at });
      if (bytes.length > 1) this.#sink({ kind: "i2c-write", bytes: bytes.subarray(1), at });
      this.#stop(at);
      return;
    }
    if (bytes.length > 0)
      this.#traffic(keyword, { kind: keyword === "cmd" ? "command" : keyword, bytes, at });
    if (keyword === "spi" && !this.#selected) this.#sink({ kind: "deselect", at });
  }

  #stop(at: Place): void {
    this.#writing = false;
    this.#sink({ kind: "i2c-stop", at });
  }

  #traffic(keyword: string, event: BusEvent): void {
    this.header.closed = true;
    if (this.#interface && !interfacesOf(event).includes(this.#interface)) {
      const reason = `${keyword} lines belong to ${interfacesOf(event).join(", ")}`;
      throw new InputError(`${reason}, but the interface is ${this.#interface}`, event.at);
    }
    this.#sink(event);
  }
}

function byteKeywordAt(text: Uint8Array, start: number): ByteKeyword | undefined {
  for (const keyword of byteKeywords) {
    let matched = 0;
    for (; matched < keyword.length; matched++) {
      const code = text[start + matched] ?? 0;
      if ((code >= 0x41 ? code | 0x20 : code) !== keyword.charCodeAt(matched)) break;
    }
    if (matched === keyword.length) return keyword;
  }
  return undefined;
}

/** Reads a whole trace at once. `openTraffic` streams one. */
export function parseTrace(text: string): Pick<TraceHeader, "chip" | "pins"> & { events: BusEvent[] } {
  const events: BusEvent[] = [];
  const parser = new TraceParser(undefined, (event) => events.push(event));
  parser.push(new TextEncoder().encode(`${text}\n`));
  return { chip: parser.header.chip, pins: parser.header.pins, events };
}
