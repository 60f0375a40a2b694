import { type BusEvent, concatBytes, type InterfaceName, type Message } from "./bus.js";
import { CONTINUATION, DATA } from "./codec/control-byte.js";
import { encode } from "./codec/encode.js";
import { limitsOf } from "./codec/values.js";
import type { ChipSpec, Pins } from "./spec.js";

export interface FramingOptions {
  readonly interface: InterfaceName;
  readonly pins?: Pins;
  /** The most bytes in one I2C transfer or 3-line SPI frame. Each piece stands on its own. */
  readonly maxFrameBytes?: number;
}

/** The 7-bit address that the chip's address pins give it, if it has I2C. */
export function i2cAddressOf(spec: ChipSpec, pins: Pins = {}): number | undefined {
  const { address, addressPins = [] } = spec.interfaces.i2c ?? {};
  if (address === undefined) return undefined;
  return address + addressPins.reduce((low, pin) => low * 2 + (pins[pin] ?? spec.pins[pin] ?? 0), 0);
}

export function requireInterface(spec: ChipSpec, name: InterfaceName): void {
  if (spec.interfaces[name]) return;
  const known = Object.keys(spec.interfaces).join(", ");
  throw new RangeError(`The ${spec.title} has no ${name} interface; it has ${known}.`);
}

/** A message on an interface that gives every byte a D/C level. */
export function dataCommandEvents({ command, data }: Message): BusEvent[] {
  const runs = [
    { kind: "command", bytes: command },
    { kind: "data", bytes: data },
  ] as const;
  return runs.filter(({ bytes }) => bytes.length > 0);
}

/** Messages as one frame on such an interface. */
export function frameDirectly(messages: readonly Message[]): BusEvent[] {
  const events = messages.flatMap(dataCommandEvents);
  return events.length ? [...events, { kind: "deselect" }] : [];
}

/** Puts encoded commands on an interface, with the control bytes or length commands that it needs. */
export function frame(spec: ChipSpec, messages: readonly Message[], options: FramingOptions): BusEvent[] {
  requireInterface(spec, options.interface);
  if (options.interface !== "i2c" && options.interface !== "spi3") return frameDirectly(messages);
  const limit = options.maxFrameBytes ?? Number.POSITIVE_INFINITY;
  if (!(limit >= SMALLEST_FRAME)) throw new RangeError(`maxFrameBytes must be at least ${SMALLEST_FRAME}.`);
  const lengthCommand = spec.interfaces[options.interface]?.lengthCommand;
  const pieces = lengthCommand
    ? messages.flatMap((message) => withLengthPrefix(spec, lengthCommand, message, limit))
    : withControlBytes(spec, messages, limit);
  const address = i2cAddressOf(spec, options.pins) ?? 0;
  return gather(pieces, limit).flatMap((bytes): BusEvent[] =>
    options.interface === "i2c"
      ? [{ kind: "i2c-start", address, read: false }, { kind: "i2c-write", bytes }, { kind: "i2c-stop" }]
      : [{ kind: "spi", bytes }, { kind: "deselect" }],
  );
}

/** Words that the host clocks out for these events, I2C address bytes included. */
export function wireBytes(events: readonly BusEvent[]): number {
  return events.reduce(
    (sum, event) => sum + ("bytes" in event ? event.bytes.length : event.kind === "i2c-start" ? 1 : 0),
    0,
  );
}

const SMALLEST_FRAME = 8;

/** Bytes that must stay in one frame. A stream lasts until its frame ends. */
interface Piece {
  readonly bytes: ArrayLike<number>;
  readonly stream?: boolean;
}

function slices(bytes: Uint8Array, size: number): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += size) parts.push(bytes.subarray(start, start + size));
  return parts;
}

function withLengthPrefix(spec: ChipSpec, name: string, message: Message, limit: number): Piece[] {
  const definition = spec.commands.find((command) => command.name === name);
  const field = definition?.fields?.[0];
  if (!definition || !field) throw new RangeError(`The ${spec.title} has no command ${name} with a length.`);
  const most = Math.min(limitsOf(field)[1], limit - definition.patterns.length);
  const announced = slices(message.data, most).map((data) => ({
    bytes: concatBytes([encode(spec.style, definition, { [field.name]: data.length }).command, data]),
  }));
  return [{ bytes: message.command }, ...announced];
}

function withControlBytes(spec: ChipSpec, messages: readonly Message[], limit: number): Piece[] {
  const stream = (control: number, bytes: Uint8Array): Piece[] =>
    slices(bytes, limit - 1).map((part) => ({ bytes: concatBytes([[control], part]), stream: true }));
  const pieces: Piece[] = [];
  let waiting: number[] = [];
  const flushCommands = (dataFollows: boolean): void => {
    // A control byte for each of two commands costs no more than a second transfer does.
    if (dataFollows && waiting.length <= 2) {
      pieces.push(...waiting.map((byte) => ({ bytes: [CONTINUATION, byte] })));
    } else pieces.push(...stream(0, Uint8Array.from(waiting)));
    waiting = [];
  };
  for (const { command, data } of messages) {
    // A register write begins with its own control byte.
    if (spec.style === "register-file") pieces.push({ bytes: command });
    else waiting.push(...command);
    if (data.length === 0) continue;
    flushCommands(true);
    pieces.push(...stream(DATA, data));
  }
  flushCommands(false);
  return pieces;
}

function gather(pieces: readonly Piece[], limit: number): Uint8Array[] {
  const frames: Uint8Array[] = [];
  let open: ArrayLike<number>[] = [];
  let length = 0;
  const close = (): void => {
    if (length > 0) frames.push(concatBytes(open));
    [open, length] = [[], 0];
  };
  for (const { bytes, stream } of pieces) {
    if (length + bytes.length > limit) close();
    open.push(bytes);
    length += bytes.length;
    if (stream) close();
  }
  close();
  return frames;
}
