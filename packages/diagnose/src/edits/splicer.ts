import {
  type BusEvent,
  type BusSink,
  type Chip,
  type CommandRecord,
  type CureStep,
  frame,
  i2cAddressOf,
} from "@lcdkit/core";
import { hasPayload } from "@lcdkit/core/codec";
import { eventsOf, joinRuns, messageOf, type Stage } from "./stage.js";
import { type Unit, UnitCutter, withBytes } from "./units.js";

/** Steps to send `offset` bytes into a piece of data. */
export interface Cut {
  readonly offset: number;
  readonly steps: readonly CureStep[];
}

type WholeSplice = { readonly before: readonly CureStep[] } | { readonly instead: readonly CureStep[] };

/** Steps to send before a command, or in its place, or inside this piece of its data. */
export type Splice = WholeSplice | { readonly cuts: readonly Cut[] };

/** Says what to do at each command, if anything. */
export type Rule = (record: CommandRecord) => Splice | undefined;

/** More than any command has, so that traffic which never completes one is not held for ever. */
const MOST_UNITS_HELD = 1024;

/**
 * Inserts, replaces and removes commands in streaming traffic. All else passes as it came.
 * A model of its own, the scout, takes the unchanged traffic and says where each command ends.
 */
export class Splicer implements Stage {
  readonly #scout: Chip;
  readonly #decide: Rule;
  readonly #last: readonly CureStep[];
  readonly #sink: BusSink;
  readonly #cutter: UnitCutter;
  #records: CommandRecord[] = [];
  /** The units of a command that is not yet whole. */
  #held: Unit[] = [];
  #ready: BusEvent[] = [];
  /** What takes up the host's transfer again, after a splice has ended it. */
  #reopening: BusEvent[] | undefined;

  constructor(scout: Chip, decide: Rule, last: readonly CureStep[], sink: BusSink) {
    this.#scout = scout;
    this.#decide = decide;
    this.#last = last;
    this.#sink = sink;
    this.#cutter = new UnitCutter(scout.spec, scout.interface, scout.options.pins);
    scout.listen((record) => this.#records.push(record));
  }

  readonly take = (event: BusEvent): void => {
    const isMidCommand = (): boolean => this.#held.some(({ role }) => role === "content");
    for (const unit of this.#cutter.cut(event, isMidCommand)) {
      this.#held.push(unit);
      this.#records = [];
      this.#scout.send(unit.event);
      for (const record of this.#records) this.#settle(record, this.#endsBefore(record, unit));
      const isIdle = this.#held.every(({ role }) => role === "other");
      if (isIdle || this.#held.length > MOST_UNITS_HELD) this.#pass(this.#held.splice(0));
    }
    this.#flush();
  };

  end(): void {
    this.#pass(this.#held.splice(0));
    if (this.#last.length > 0) this.#ready.push(...this.#framed(this.#last));
    this.#flush();
  }

  /** A command that is cut short, or has any number of parameters, is ended by a unit that is not its own. */
  #endsBefore(record: CommandRecord, { event }: Unit): boolean {
    const { command, bytes } = record;
    if (command.name === "incomplete" || record !== this.#records.at(-1) || !("bytes" in event)) return true;
    const isOpcode = event.kind === "command" && this.#scout.spec.style === "data-parameters";
    return isOpcode && (bytes.length > 1 || bytes[0] !== event.bytes[0]);
  }

  #settle(record: CommandRecord, endsBefore: boolean): void {
    const units = this.#held.splice(0, this.#held.length - (endsBefore ? 1 : 0));
    const splice = this.#decide(record);
    if (!splice) {
      this.#pass(units);
      return;
    }
    const length = this.#scout.spec.style === "register-file" ? 1 : Math.max(1, record.bytes.length);
    const content = units.filter(({ role }) => role === "content").slice(-length);
    const [step, ...others] = "instead" in splice ? splice.instead : [];
    const isSameCommand =
      step?.kind === "command" && step.name === record.command.name && others.length === 0;
    if (isSameCommand && step.bytes.length === record.bytes.length) {
      const bytes = step.bytes.slice(-length);
      const changed = (unit: Unit, position: number): Unit =>
        position < 0 ? unit : withBytes(unit, Uint8Array.from(bytes.slice(position, position + 1)));
      this.#pass(units.map((unit) => changed(unit, content.indexOf(unit))));
      return;
    }
    if ("cuts" in splice) {
      this.#cut(record, splice.cuts, units);
      return;
    }
    this.#spliceAtStart(record, splice, units, content[0]);
  }

  #cut(record: CommandRecord, cuts: readonly Cut[], units: readonly Unit[]): void {
    const data = units.findLast(({ role }) => role === "content");
    if (!data || !("bytes" in data.event)) {
      this.#pass(units);
      return;
    }
    const { bytes } = data.event;
    const withData = (part: Uint8Array): Unit[] =>
      units.map((unit) => (unit === data ? withBytes(unit, part) : unit));
    if (cuts[0]?.offset !== 0) this.#pass(withData(bytes.subarray(0, cuts[0]?.offset)));
    for (const [index, { offset, steps }] of cuts.entries()) {
      const part = bytes.subarray(offset, cuts[index + 1]?.offset);
      const command = { ...record.command, data: part };
      const own = offset === 0 ? withData(part) : [withBytes(data, part)];
      this.#spliceAtStart(
        { ...record, command },
        { before: steps },
        own,
        own.findLast(({ role }) => role === "content"),
      );
    }
  }

  /** Splices before a command's first unit, and before the framing that belongs to it. */
  #spliceAtStart(
    record: CommandRecord,
    splice: WholeSplice,
    units: readonly Unit[],
    first: Unit | undefined,
  ): void {
    let start = first ? units.indexOf(first) : units.length;
    while (units[start - 1]?.role === "framing") start--;
    this.#pass(units.slice(0, start));
    this.#splice(record, splice, units.slice(start));
  }

  #splice(record: CommandRecord, splice: WholeSplice, own: readonly Unit[]): void {
    const { spec, options } = this.#scout;
    const { interface: name, control } = this.#cutter;
    const { at, command } = record;
    const add = (events: readonly BusEvent[]): number =>
      this.#ready.push(...events.map((event) => ({ at, ...event })));
    const steps = this.#framed("before" in splice ? splice.before : splice.instead);
    const isRegisterFile = spec.style === "register-file";
    if (name !== "i2c" && !isRegisterFile && !(name === "spi3" && !spec.interfaces.spi3?.lengthCommand)) {
      add(steps.filter(({ kind }) => kind !== "deselect"));
      this.#pass("before" in splice ? own : own.filter(({ role }) => role === "other"));
      return;
    }
    // With control bytes, the steps need transfers of their own. So the host's is ended here, and taken up again.
    if (!this.#reopening && own[0]?.event.kind !== "i2c-start")
      add([{ kind: name === "i2c" ? "i2c-stop" : "deselect" }]);
    add(steps);
    const message = messageOf(spec, record.bytes, hasPayload(command) ? command.data : undefined);
    if ("before" in splice) add(frame(spec, [message], { interface: name, pins: options.pins }));
    const kind = name === "i2c" ? "i2c-write" : name === "spi3" ? "spi" : "command";
    const address = i2cAddressOf(spec, options.pins) ?? 0;
    this.#reopening = [
      ...(name === "i2c" ? [{ kind: "i2c-start", address, read: false, at } as const] : []),
      ...(control === undefined ? [] : [{ kind, bytes: Uint8Array.of(control), at } as const]),
    ];
  }

  #framed(steps: readonly CureStep[]): BusEvent[] {
    const { spec, options } = this.#scout;
    return eventsOf(spec, steps, { interface: this.#cutter.interface, pins: options.pins });
  }

  #pass(units: readonly Unit[]): void {
    for (const { event } of units) {
      const reopening = this.#reopening;
      if (reopening && event.kind !== "wait" && event.kind !== "fault") {
        this.#reopening = undefined;
        if (event.kind === "i2c-stop" || event.kind === "deselect") continue;
        if ("bytes" in event && event.kind !== "data") this.#ready.push(...reopening);
      }
      this.#ready.push(event);
    }
  }

  #flush(): void {
    for (const event of joinRuns(this.#ready.splice(0))) this.#sink(event);
  }
}
