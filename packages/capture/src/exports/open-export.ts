import { type BusSink, type Chip, type Finding, InputError, type Place } from "@lcdkit/core";
import { EventBuffer } from "@lcdkit/core/wire";
import { lineBlocks } from "../csv/head.js";
import type { ByteSource } from "../source.js";
import { printable, quote } from "../text-blocks.js";
import { carryOn, type OpenOptions, type PlayOptions, type Traffic } from "../traffic.js";
import type { ExportLayout } from "./layout.js";
import { readerFor } from "./readers.js";
import type { ExportRecord } from "./record.js";
import { type Survey, surveyExport } from "./survey.js";
import { parseValue } from "./values.js";

/** The words that an analyser's software has decoded from SPI or I2C. */
export async function openExport(
  source: ByteSource,
  layout: ExportLayout,
  options: OpenOptions,
): Promise<Traffic> {
  const survey = await surveyExport(source, layout, options);
  const play = async (sink: BusSink, playing: PlayOptions = {}): Promise<Finding[]> => {
    const reader = readerFor(source.name, layout);
    const player = new RecordPlayer(source.name, survey, sink, playing.chip);
    for await (const { lines, offset } of lineBlocks(source)) {
      for (const line of lines) {
        const record = reader.read(line);
        if (record?.analyser === survey.analyser) player.play(record, line.number);
      }
      player.events.flush();
      if (!(await carryOn(playing, source, offset))) break;
    }
    return [];
  };
  const channels = { [survey.interface === "i2c" ? "sda" : "data"]: printable(survey.analyser) };
  const wiring = { interface: survey.interface, channels };
  return { format: "analyser-export", pins: [], wiring, channels: survey.analysers, showsReset: false, play };
}

/** Events have the time of their row, or its line where the export has no times. */
class RowEvents extends EventBuffer {
  line: Place | undefined;

  override placeOf(time: number): Place | undefined {
    return super.placeOf(time) ?? this.line;
  }
}

class RecordPlayer {
  readonly events: RowEvents;
  readonly #file: string;
  readonly #survey: Survey;
  readonly #chip: Chip | undefined;
  /** There are few different cells, and many rows. */
  readonly #values = new Map<string, number>();
  #previous: ExportRecord | undefined;
  #open = false;
  #reading = false;

  constructor(file: string, survey: Survey, sink: BusSink, chip: Chip | undefined) {
    this.events = new RowEvents({ sink, file });
    this.#file = file;
    this.#survey = survey;
    this.#chip = chip;
  }

  play(record: ExportRecord, line: number): void {
    const previous = this.#previous;
    if (!previous) this.events.catchUp(record.time);
    if (Number.isNaN(record.time)) {
      this.events.flush();
      this.events.line = { file: this.#file, line };
    }
    const continues = previous !== undefined && this.#continues(previous, record);
    if (record.ends || (record.packet !== undefined && !continues)) this.#end(record);
    if (record.bus === "i2c") this.#i2c(record, continues, line);
    else if (record.data !== undefined) {
      this.#spi(record.data, record.time, line);
      for (const cell of record.more) this.#spi(cell, record.time, line);
      if (this.#survey.rowsAreFrames) this.#end(record);
    }
    this.#previous = record;
  }

  #continues(previous: ExportRecord, record: ExportRecord): boolean {
    if (record.packet === undefined || record.packet !== previous.packet || previous.data === undefined)
      return false;
    const paused = record.time - previous.time >= this.#survey.transferGap;
    return record.address === previous.address && record.read === previous.read && !paused;
  }

  #end({ bus, time }: ExportRecord): void {
    if (this.#open)
      this.events.event({ kind: bus === "spi" ? "deselect" : "i2c-stop", at: this.events.placeOf(time) });
    this.#open = this.#reading = false;
  }

  #spi(cell: string, time: number, line: number): void {
    const { events } = this;
    const nineBit = this.#survey.interface === "serial9";
    const word = this.#value(cell, nineBit ? 9 : 8, line);
    this.#open = true;
    if (this.#reading) events.event({ kind: "read", count: 1, at: events.placeOf(time) });
    else events.byte(nineBit ? (word > 0xff ? "data" : "command") : "spi", word & 0xff, time);
    if (!this.#chip || (word > 0xff && !this.#reading)) return;
    events.flush();
    this.#reading = this.#chip.pendingAnswer()?.deselected === false;
  }

  #i2c({ address, read = false, data, more, time }: ExportRecord, continues: boolean, line: number): void {
    const { events } = this;
    if (address !== undefined && !continues) {
      const value = this.#survey.longAddresses
        ? this.#value(address, 8, line) >> 1
        : this.#value(address, 7, line);
      events.catchUp(time);
      events.event({ kind: "i2c-start", address: value, read, at: events.placeOf(time) });
      [this.#open, this.#reading] = [true, read];
    }
    if (data === undefined || !this.#open) return;
    if (this.#reading) events.event({ kind: "i2c-read", count: 1 + more.length, at: events.placeOf(time) });
    else for (const cell of [data, ...more]) events.byte("i2c-write", this.#value(cell, 8, line), time);
  }

  #value(cell: string, bits: number, line: number): number {
    let value = this.#values.get(cell);
    if (value === undefined) {
      value = parseValue(cell, this.#survey.ascii)?.value;
      // A copy, because a slice of a string keeps its whole block alive.
      if (value !== undefined && this.#values.size < 4096) this.#values.set([...cell].join(""), value);
    }
    if (value !== undefined && value < 2 ** bits) return value;
    const reason =
      value === undefined ? "is not a value in the radix of the other rows" : `has more than ${bits} bits`;
    throw new InputError(`${quote(cell)} ${reason}`, { file: this.#file, line });
  }
}
