import { concatBytes, type Message, noBytes } from "../bus.js";
import type { CommandDefinition, Layout, ProtocolStyle } from "../spec.js";
import { CONTINUATION } from "./control-byte.js";
import { pack, positionsOf } from "./layout.js";
import { unmetBy } from "./values.js";

/** Lays values out as bytes. A bad value throws a `RangeError` that names the field and its range. */
function packChecked(layout: Layout, values: object): Uint8Array {
  for (const field of layout.fields ?? []) {
    const value: unknown = Reflect.get(values, field.name);
    const allowed = unmetBy(field, value);
    if (!allowed) continue;
    const given = typeof value === "string" ? `"${value}"` : String(value);
    throw new RangeError(`${layout.name}: ${field.name} must be ${allowed}, not ${given}.`);
  }
  return pack(layout, values);
}

/** Encodes one command. A payload goes in `values.data`. */
export function encode(style: ProtocolStyle, definition: CommandDefinition, values: object = {}): Message {
  const payload = definition.payload ? payloadOf(definition, values) : noBytes;
  const layout = definition.varying ? givenPart(definition, values) : definition;
  return toMessage(style, packChecked(layout, values), payload);
}

/** The bytes of a varying command up to the last field that is given. */
function givenPart({ name, patterns, fields = [] }: Layout, values: object): Layout {
  const given = fields.filter((field) => Reflect.get(values, field.name) !== undefined);
  const lastBit = Math.max(0, ...given.flatMap(({ letter }) => positionsOf(patterns, letter)));
  const sent = patterns.slice(0, (lastBit >> 3) + 1);
  return { name, patterns: sent, fields: fields.filter(({ letter }) => sent.join("").includes(letter)) };
}

/** Shares a command's bytes out between D/C low and high, as its protocol does. */
export function toMessage(style: ProtocolStyle, bytes: Uint8Array, payload: Uint8Array): Message {
  if (style === "data-parameters") {
    return { command: bytes.slice(0, 1), data: bytes.length > 1 ? bytes.slice(1) : payload };
  }
  const control = style === "register-file" ? CONTINUATION : 0;
  return { command: bytes.map((byte, index) => (index === 0 ? byte | control : byte)), data: payload };
}

function payloadOf(definition: CommandDefinition, values: object): Uint8Array {
  const data: unknown = Reflect.get(values, "data");
  if (data instanceof Uint8Array) return data;
  if (Array.isArray(data) && data.every((byte) => byte === (byte & 0xff))) return concatBytes([data]);
  throw new RangeError(`${definition.name}: data must be a Uint8Array, or a list of bytes from 0 to 255.`);
}
