import { type BusEvent, concatBytes, type Finding, hex, type Pins } from "@lcdkit/core";
import { limits } from "../limits.js";
import { printable } from "../text-blocks.js";

export interface TraceHeading {
  readonly chip?: string;
  readonly pins?: Pins;
}

const BYTES_A_LINE = 32;
/** A frame or transfer is one line, up to this many bytes; a longer one is spread over several. */
const LONGEST_FRAME = 2 ** 20;
const TEXT_BATCH = 2 ** 15;

type Run = "cmd" | "data" | "spi" | "i2c" | "i2c-read";

/** Writes bus events as a trace that replays alike. It holds one line at most. */
export class TraceWriter {
  readonly #write: (text: string) => void;
  #text = "";
  #run: Run | undefined;
  #parts: Uint8Array[] = [];
  #length = 0;
  #address = 0;
  /** The frame or transfer did not fit one line, so `select` or `i2c-start` has been written. */
  #spread = false;
  /** Time that passed inside an I2C transfer, which is written after it. */
  #owed = 0;
  #notes = new Set<string>();

  constructor(write: (text: string) => void, { chip, pins = {} }: TraceHeading = {}) {
    this.#write = write;
    const straps = Object.entries(pins).map(([name, level]) => `${name}=${level}`);
    if (chip) this.#line(`chip ${printable(chip)}`);
    if (straps.length > 0) this.#line(`pin ${printable(straps.join(" "))}`);
  }

  event(event: BusEvent): void {
    switch (event.kind) {
      case "command":
      case "data":
      case "spi":
        this.#add(event.kind === "command" ? "cmd" : event.kind, event.bytes);
        break;
      case "deselect": {
        const implied = this.#run === "spi" && !this.#spread;
        this.#close();
        if (!implied) this.#line("deselect");
        this.#spread = false;
        break;
      }
      case "i2c-start":
        this.#close();
        [this.#run, this.#address] = [event.read ? "i2c-read" : "i2c", event.address];
        break;
      case "i2c-write":
        if (this.#run === "i2c") this.#add("i2c", event.bytes);
        break;
      case "i2c-read":
        if (this.#run === "i2c-read") this.#length += event.count;
        break;
      case "i2c-stop":
        this.#close();
        break;
      case "wait":
        if (this.#run === "i2c" || this.#run === "i2c-read") this.#owed += event.seconds;
        else this.#between(inPieces(event.seconds, limits.waitSeconds).map(formatWait));
        break;
      case "read":
        this.#between(
          inPieces(event.count, limits.readCount).map(
            (count) => `${event.isData ? "read-data" : "read"} ${count}`,
          ),
        );
        break;
      case "reset":
        this.#between(["reset"]);
        break;
      case "fault":
        this.note(event.fault);
        break;
    }
  }

  /** Adds a comment on a fault or a finding, after the line that is being written. */
  note({ code, message }: Pick<Finding, "code" | "message">): void {
    if (this.#notes.size < 16) this.#notes.add(`# ${code}: ${printable(message)}`);
    if (!this.#run) this.#close();
  }

  end(): void {
    this.#close();
    if (this.#text) this.#write(this.#text);
    this.#text = "";
  }

  #add(run: Run, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (run !== this.#run) this.#close();
    this.#run = run;
    this.#parts.push(bytes);
    this.#length += bytes.length;
    const framed = (run === "spi" || run === "i2c") && !this.#spread;
    if (this.#length <= (framed ? LONGEST_FRAME : BYTES_A_LINE)) {
      // Many small events cost far more memory than their bytes do.
      if (this.#parts.length > 4096) this.#parts = [concatBytes(this.#parts)];
      return;
    }
    if (framed) this.#spreadOut();
    this.#writeRows(this.#length - (this.#length % BYTES_A_LINE));
  }

  /** Lines that interrupt a run of bytes without ending its frame. */
  #between(lines: readonly string[]): void {
    if (this.#run === "spi" && !this.#spread) this.#spreadOut();
    this.#close();
    for (const line of lines) this.#line(line);
  }

  #spreadOut(): void {
    this.#line(this.#run === "spi" ? "select" : `i2c-start ${hex(this.#address)}`);
    this.#spread = true;
  }

  #close(): void {
    const [run, address] = [this.#run, hex(this.#address)];
    if (run === "i2c-read") {
      for (const count of inPieces(this.#length, limits.readCount))
        this.#line(`i2c-read ${address} ${count}`);
    } else if ((run === "spi" || run === "i2c") && !this.#spread) {
      this.#line(`${run === "spi" ? run : `i2c ${address}`}${spaced(concatBytes(this.#parts))}`);
    } else if (run) this.#writeRows(this.#length);
    if (run === "i2c" && this.#spread) {
      this.#line("i2c-stop");
      this.#spread = false;
    }
    for (const note of this.#notes) this.#line(note);
    if (this.#notes.size > 0) this.#notes.clear();
    if (this.#owed > 0)
      for (const part of inPieces(this.#owed, limits.waitSeconds)) this.#line(formatWait(part));
    [this.#run, this.#parts, this.#length, this.#owed] = [undefined, [], 0, 0];
  }

  #writeRows(count: number): void {
    const bytes = concatBytes(this.#parts);
    const keyword = this.#run === "i2c" ? "i2c-write" : this.#run;
    for (let start = 0; start < count; start += BYTES_A_LINE) {
      this.#line(`${keyword}${spaced(bytes.subarray(start, start + BYTES_A_LINE))}`);
    }
    this.#parts = [bytes.slice(count)];
    this.#length -= count;
  }

  #line(line: string): void {
    this.#text += `${line}\n`;
    if (this.#text.length < TEXT_BATCH) return;
    this.#write(this.#text);
    this.#text = "";
  }
}

export function formatTrace(events: Iterable<BusEvent>, heading?: TraceHeading): string {
  const parts: string[] = [];
  const writer = new TraceWriter((text) => parts.push(text), heading);
  for (const event of events) writer.event(event);
  writer.end();
  return parts.join("");
}

let spacedHex: string[] | undefined;

function spaced(bytes: Uint8Array): string {
  spacedHex ??= Array.from({ length: 256 }, (_, byte) => ` ${hex(byte)}`);
  let text = "";
  for (const byte of bytes) text += spacedHex[byte];
  return text;
}

/** An amount as pieces that each stay within a limit of the reader. */
function inPieces(amount: number, limit: number): number[] {
  const whole = Math.max(0, Math.ceil(amount / limit) - 1);
  return [...new Array<number>(whole).fill(limit), amount - whole * limit];
}

function formatWait(seconds: number): string {
  const units = ["s", "ms", "us", "ns"];
  let [value, unit] = [seconds, 0];
  for (; value > 0 && value < 0.9999999995 && unit < units.length - 1; unit++) value *= 1000;
  return `wait ${Number(value.toPrecision(9))}${units[unit]}`;
}
