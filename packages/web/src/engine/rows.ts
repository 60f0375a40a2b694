import type { Place } from "@lcdkit/core";
import type { ListingEntry } from "@lcdkit/replay";
import { BytePool, Column, firstIndex } from "./storage.js";

/** A point in the traffic: after so many whole events, and so many decoded records of the next. */
export interface Moment {
  readonly events: number;
  readonly records: number;
}

/** What rows have in common: all but the place, the data and the length of a wait. */
type Shape = Omit<ListingEntry, "line" | "time" | "index" | "data"> & {
  readonly hasData: boolean;
  readonly timed: boolean;
};

/** The entries of a listing, each with the moment at which it is done, at about 45 bytes a row. */
export class Rows {
  readonly #shapes: Shape[] = [];
  readonly #shapeIds = new Map<string, number>();
  readonly #shape = new Column(Uint32Array);
  readonly #place = new Column(Float64Array);
  /** The length of the data, or the seconds of a wait. */
  readonly #amount = new Column(Float64Array);
  /** Where the first bytes of the data are, behind their count. */
  readonly #start = new Column(Uint32Array);
  readonly #pool = new BytePool();
  /** Commands so far, this row's included. */
  readonly #commands = new Column(Uint32Array);
  readonly #events = new Column(Uint32Array);
  readonly #records = new Column(Uint32Array);
  /** The first row of each file. */
  readonly #files: { readonly file: string | undefined; readonly row: number }[] = [];

  get length(): number {
    return this.#shape.length;
  }

  add(entry: ListingEntry, moment: Moment): void {
    const { file, line, time, index, data } = entry;
    const row = this.length;
    const isNewFile = row === 0 || file !== this.#files.at(-1)?.file;
    if (isNewFile) this.#files.push({ file, row });
    this.#shape.push(this.#shapeIdOf(entry));
    // A wait may have begun before the commands that it follows, but places must rise to be searched.
    const earliest = isWait(entry) && !isNewFile ? this.#place.at(row - 1) : Number.NEGATIVE_INFINITY;
    this.#place.push(Math.max(earliest, line ?? time ?? 0));
    this.#amount.push(isWait(entry) ? Number(entry.fields.seconds) : (data?.length ?? 0));
    this.#start.push(data ? this.#pool.add([data.start.length, ...data.start]) : 0);
    this.#commands.push(index === undefined ? this.#commands.at(row - 1) : index + 1);
    this.#events.push(moment.events);
    this.#records.push(moment.records);
  }

  entry(row: number): ListingEntry {
    const { hasData, timed, ...shape } = this.#shapes[this.#shape.at(row)] as Shape;
    const [amount, address] = [this.#amount.at(row), this.#start.at(row)];
    const [count = 0] = this.#pool.get(address, 1);
    return {
      ...shape,
      [timed ? "time" : "line"]: this.#place.at(row),
      ...(shape.kind !== "event" && { index: this.#commands.at(row) - 1 }),
      ...(isWait(shape) && { fields: { seconds: amount } }),
      ...(hasData && { data: { length: amount, start: [...this.#pool.get(address + 1, count)] } }),
    };
  }

  moment(row: number): Moment {
    return { events: this.#events.at(row), records: this.#records.at(row) };
  }

  /** The rows that pass a test, which is asked once for all rows that differ only in place and data. */
  search(passes: (entry: ListingEntry) => boolean): Uint32Array {
    const verdicts: boolean[] = [];
    const found = new Uint32Array(this.length);
    let count = 0;
    for (let row = 0; row < this.length; row++) {
      const shape = this.#shape.at(row);
      verdicts[shape] ??= passes(this.entry(row));
      if (verdicts[shape]) found[count++] = row;
    }
    return found.slice(0, count);
  }

  rowOfCommand(index: number): number {
    return firstIndex(this.length, (row) => this.#commands.at(row) > index);
  }

  /** The first row at this place, or else the last one before it. */
  rowAt({ file, line, time }: Place): number {
    const part = this.#files.findIndex((entry) => entry.file === file);
    const first = this.#files[part]?.row;
    if (first === undefined) return this.length - 1;
    const count = (this.#files[part + 1]?.row ?? this.length) - first;
    const place = line ?? time ?? 0;
    const offset = firstIndex(count, (index) => this.#place.at(first + index) >= place);
    const isExact = offset < count && this.#place.at(first + offset) === place;
    return first + (isExact ? offset : Math.max(0, offset - 1));
  }

  #shapeIdOf(entry: ListingEntry): number {
    const { kind, name, bytes, fields, data, source } = entry;
    // A command's bytes decide its fields.
    const detail = kind === "command" || isWait(entry) ? "" : JSON.stringify(fields);
    const key = `${this.#files.length} ${name} ${bytes.join()} ${data !== undefined} ${detail} ${source ? JSON.stringify(source) : ""}`;
    let id = this.#shapeIds.get(key);
    if (id === undefined) {
      const { line, time: _time, index: _index, data: _data, ...shared } = entry;
      id = this.#shapes.push({ ...shared, hasData: data !== undefined, timed: line === undefined }) - 1;
      this.#shapeIds.set(key, id);
    }
    return id;
  }
}

function isWait({ kind, name }: Pick<ListingEntry, "kind" | "name">): boolean {
  return kind === "event" && name === "wait";
}
