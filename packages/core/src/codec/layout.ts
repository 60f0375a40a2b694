import type { FieldDefinition, FieldValue, Layout, Scalar } from "../spec.js";
import { codeOf, valueOfCode } from "./values.js";

/** The fixed bits of a pattern: which they are, and what they must be. */
export interface FixedBits {
  readonly mask: number;
  readonly value: number;
}

export function fixedBitsOf(pattern: string): FixedBits {
  let [mask, value] = [0, 0];
  for (const mark of pattern) {
    if (mark === " ") continue;
    mask = mask * 2 + (mark === "0" || mark === "1" ? 1 : 0);
    value = value * 2 + (mark === "1" ? 1 : 0);
  }
  return { mask, value };
}

/** Where a letter stands in some patterns, counted in bits from the top of the first byte. */
export function positionsOf(patterns: readonly string[], letter: string): number[] {
  return [...patterns.join("").replaceAll(" ", "")].flatMap((mark, position) =>
    mark === letter ? [position] : [],
  );
}

interface Compiled {
  readonly fixed: readonly FixedBits[];
  readonly fields: readonly CompiledField[];
}

/** Fields come in many shapes, which makes them slow to read. These copies all have the same one. */
type CompiledField = FieldDefinition & { readonly positions: readonly number[] };

const compiledLayouts = /* @__PURE__ */ new WeakMap<Layout, Compiled>();

function compile(layout: Layout): Compiled {
  let compiled = compiledLayouts.get(layout);
  if (!compiled) {
    const { patterns, fields = [] } = layout;
    compiled = {
      fixed: patterns.map(fixedBitsOf),
      fields: fields.map(({ name, letter, bits, count, flag, values, signed }) => ({
        name,
        letter,
        bits,
        count,
        flag,
        values,
        signed,
        positions: positionsOf(patterns, letter),
      })),
    };
    compiledLayouts.set(layout, compiled);
  }
  return compiled;
}

/** Lays values out as bytes, unchecked. Bits that do not matter are 0. */
export function pack(layout: Layout, values: object): Uint8Array {
  const { fixed, fields } = compile(layout);
  const bytes = Uint8Array.from(fixed, (bits) => bits.value);
  for (const field of fields) {
    const codes = [Reflect.get(values, field.name) as FieldValue].flat().map((value) => codeOf(field, value));
    field.positions.forEach((position, index) => {
      const code = codes[Math.floor(index / field.bits)] ?? 0;
      const bit = (code >> (field.bits - 1 - (index % field.bits))) & 1;
      bytes[position >> 3] = (bytes[position >> 3] ?? 0) | (bit << (7 - (position & 7)));
    });
  }
  return bytes;
}

/** Reads each field out of the bytes, into `values`. */
export function unpack(
  layout: Layout,
  bytes: ArrayLike<number>,
  values: Record<string, FieldValue> = {},
): Record<string, FieldValue> {
  for (const field of compile(layout).fields) {
    const { positions } = field;
    const items: Scalar[] | undefined = field.count ? [] : undefined;
    for (let start = 0; start < positions.length; start += field.bits) {
      let code = 0;
      for (let index = start; index < start + field.bits; index++) {
        const position = positions[index] ?? 0;
        code = code * 2 + (((bytes[position >> 3] ?? 0) >> (7 - (position & 7))) & 1);
      }
      const value = valueOfCode(field, code);
      items?.push(value);
      values[field.name] = items ?? value;
    }
  }
  return values;
}

/** Reads the fields that lie wholly within the bytes, and as much of a list as does. */
export function unpackPresent(layout: Layout, bytes: ArrayLike<number>): Record<string, FieldValue> {
  const values = unpack(layout, bytes);
  for (const field of compile(layout).fields) {
    const { positions } = field;
    const whole = Math.floor(positions.filter((position) => position < bytes.length * 8).length / field.bits);
    const value = values[field.name];
    if (whole === 0) delete values[field.name];
    else if (Array.isArray(value)) value.length = whole;
  }
  return values;
}

/** The index of the first byte whose fixed bits are not as the layout has them, or -1. */
export function firstMisfit(layout: Layout, bytes: ArrayLike<number>): number {
  return compile(layout).fixed.findIndex(
    ({ mask, value }, index) => ((bytes[index] ?? value) & mask) !== value,
  );
}
