import {
  type BusEvent,
  type Chip,
  type ChipSpec,
  type CommandRecord,
  countOf,
  drawingPurposes,
  type FieldValue,
  formatSeconds,
  hex,
  hexBytes,
  type Place,
} from "@lcdkit/core";
import { type Fault, hasPayload, isFault } from "@lcdkit/core/codec";

/** One line of decoded traffic: a command, bytes that were none, or an event such as a reset. */
export interface ListingEntry extends Place {
  readonly kind: "command" | "fault" | "event";
  /** The `commandIndex` that findings point at. Events have none. */
  readonly index?: number;
  readonly name: string;
  readonly mnemonic?: string;
  readonly section?: string;
  /** The opcode, or register address, and the parameters. */
  readonly bytes: readonly number[];
  readonly fields: Readonly<Record<string, FieldValue>>;
  /** Pixel data or an answer, summed up: its length and its first bytes. */
  readonly data?: { readonly length: number; readonly start: readonly number[] };
  /** For a read: the name of the reply or register, whose values are then in `fields`. */
  readonly reply?: string;
  /** For a read in a capture: whether its bytes are from the wire. If not, they are the model's. */
  readonly probed?: boolean;
}

const BYTES_SHOWN = 8;

/** Lists a chip's traffic as it is played. Pass `event` as the session's `onEvent`, and call `end` at the end. */
export class Listing {
  readonly #chip: Chip;
  readonly #emit: (entry: ListingEntry) => void;
  readonly #faultsSeen = new Set<string>();
  /** Held back while more data may join it. */
  #open: ListingEntry | undefined;
  /** Waits that fell inside that data. */
  #waited = 0;
  #waitAt: Place | undefined;

  constructor(chip: Chip, emit: (entry: ListingEntry) => void) {
    this.#chip = chip;
    this.#emit = emit;
    chip.listen((record) => this.#command(record));
  }

  event(event: BusEvent, answer: Uint8Array): void {
    const add = (name: string, fields: ListingEntry["fields"] = {}, data?: ListingEntry["data"]): void => {
      this.end();
      this.#emit({ kind: "event", name, bytes: [], fields, ...(data && { data }), ...event.at });
    };
    if (event.kind === "wait") {
      // In a capture every entry has its own time, and a wait includes the time that the bytes took.
      if (event.at?.time !== undefined) return;
      this.#waitAt ??= event.at;
      this.#waited += event.seconds;
    } else if (event.kind === "reset") add("reset");
    else if (event.kind === "fault") {
      // Repeats come later, summed up, with the place of the first.
      const { code, subject, message } = event.fault;
      if (!this.#faultsSeen.has(code + subject)) add(code, { message });
      this.#faultsSeen.add(code + subject);
    } else if (event.kind === "read" || event.kind === "i2c-read") {
      this.#read(event.count, answer, event.at);
    } else if (event.kind === "i2c-start" && !this.#chip.acknowledges(event.address, event.read)) {
      add("not-acknowledged", { address: `${hex(event.address)}H` });
    }
  }

  end(): void {
    if (this.#open) this.#emit(this.#open);
    if (this.#waited > 0)
      this.#emit({
        kind: "event",
        name: "wait",
        bytes: [],
        fields: { seconds: this.#waited },
        ...this.#waitAt,
      });
    [this.#open, this.#waited, this.#waitAt] = [undefined, 0, undefined];
  }

  /** A capture gives a reply a byte at a time, and its entry gathers them. */
  #read(count: number, answer: Uint8Array, at: Place | undefined): void {
    const last = answer.length > 0 ? this.#chip.lastAnswer?.() : undefined;
    // One read may also run over several registers.
    const record = last && last.bytes.length >= answer.length ? last : undefined;
    const bytes = record?.bytes ?? [...answer];
    const earlier = this.#open?.name === "read" && bytes.length > answer.length ? this.#open : undefined;
    if (!earlier) this.end();
    this.#open = {
      kind: "event",
      name: "read",
      bytes: [],
      ...at,
      ...earlier,
      fields: { ...record?.fields, count: count + Number(earlier?.fields.count ?? 0) },
      data: { length: bytes.length, start: bytes.slice(0, BYTES_SHOWN) },
      ...(record?.name && { reply: record.name, section: record.section }),
      ...(last && at?.time !== undefined && { probed: last.probed }),
    };
  }

  #command({ index, command, definition, bytes, at }: CommandRecord): void {
    const data = hasPayload(command) ? command.data : undefined;
    const open = this.#open;
    if (data && open?.data && open.index === index) {
      const start = [...open.data.start, ...data.subarray(0, BYTES_SHOWN - open.data.start.length)];
      this.#open = { ...open, data: { length: open.data.length + data.length, start } };
      return;
    }
    this.end();
    const { name, mnemonic, section, fields = [] } = definition ?? { name: command.name };
    this.#open = {
      kind: definition ? "command" : "fault",
      index,
      name,
      ...(mnemonic && { mnemonic }),
      ...(section && { section }),
      bytes,
      fields: isFault(command)
        ? faultFields(command)
        : Object.fromEntries(
            fields
              .filter((field) => field.name in command)
              .map((field) => [field.name, Reflect.get(command, field.name)]),
          ),
      ...(data && { data: { length: data.length, start: [...data.subarray(0, BYTES_SHOWN)] } }),
      ...at,
    };
  }
}

function faultFields(fault: Fault): ListingEntry["fields"] {
  if (fault.name === "incomplete")
    return { command: fault.command, received: fault.received, expected: fault.expected };
  return fault.name === "inactive" ? { command: fault.command } : {};
}

/** An entry's fields and data, for people: `start=0 end=131`, `26136 bytes: 00 F0 ...`. */
export function describeEntry({ kind, name, fields, data, reply, probed }: ListingEntry): string {
  if (kind === "event" && name === "wait") return formatSeconds(Number(fields.seconds));
  if (kind === "event" && fields.message) return String(fields.message);
  const summary =
    data &&
    `${countOf(data.length, "byte")}${data.length ? `: ${hexBytes(data.start)}` : ""}${data.length > data.start.length ? " ..." : ""}`;
  const values = Object.entries(fields).flatMap(([field, value]) =>
    reply && field === "count" ? [] : `${field}=${value}`,
  );
  const named = reply ? `  ${[`${reply}${values.length ? ":" : ""}`, ...values].join(" ")}` : "";
  const origin = probed === false ? "  (the model's answer; the chip's output was not probed)" : "";
  return summary ? `${summary}${named}${origin}` : values.join(" ");
}

/** Whether an entry only sets an address or writes pixels. */
export function isDrawing({ kind, name }: ListingEntry, spec: ChipSpec): boolean {
  const { purposes = [] } =
    (kind === "command" && spec.commands.find((command) => command.name === name)) || {};
  return purposes.some((purpose) => drawingPurposes.includes(purpose));
}
