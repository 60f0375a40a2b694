import { Cursor } from "../file/cursor.js";
import type { Sections } from "../file/elf.js";

/** One entry of `.debug_info`, with its attributes by their numbers. */
export interface Entry {
  readonly tag: number;
  readonly values: ReadonlyMap<number, number | string | undefined>;
  /** From DWARF 4 on, the end of an entry's code may be given as a length. */
  readonly endIsLength: boolean;
}

export interface Unit {
  readonly addressSize: number;
  /** The unit's own entry comes first, and each entry before those that it contains. */
  readonly entries: readonly Entry[];
}

interface Abbreviation {
  readonly tag: number;
  readonly attributes: readonly (readonly [name: number, form: number])[];
}

export const HIGH_PC = 0x12;
const ADDRESS_FORM = 0x01;

/** The bytes in each form that has a fixed size (DWARF 4, section 7.5.4). */
// biome-ignore format: a table
const sizes: Readonly<Record<number, number>> = {
  5: 2, 6: 4, 7: 8, 11: 1, 12: 1, 17: 1, 18: 2, 19: 4, 20: 8, 23: 4, 25: 0, 32: 8,
};

/** The compilation units in DWARF 2, 3 or 4. Only entries with one of `tags` are kept. */
export function* readUnits(sections: Sections, tags: readonly number[]): Generator<Unit> {
  const section = (name: string): Uint8Array => sections.get(name) ?? new Uint8Array();
  for (const all = new Cursor(section(".debug_info")); !all.isAtEnd; ) {
    const cursor = new Cursor(all.take(all.unsigned(4)));
    const version = cursor.unsigned(2);
    if (version > 4) continue;
    const abbreviations = readAbbreviations(new Cursor(section(".debug_abbrev"), cursor.unsigned(4)));
    const addressSize = cursor.byte();

    const skip = (length: number): undefined => void cursor.take(length);
    const read = (form: number): number | string | undefined => {
      switch (form) {
        case ADDRESS_FORM:
          return cursor.unsigned(addressSize);
        case 0x03: // block2
          return skip(cursor.unsigned(2));
        case 0x04: // block4
          return skip(cursor.unsigned(4));
        case 0x08: // string
          return cursor.text();
        case 0x09: // block
        case 0x18: // exprloc
          return skip(cursor.variable());
        case 0x0a: // block1
          return skip(cursor.byte());
        case 0x0d: // sdata
        case 0x0f: // udata
        case 0x15: // ref_udata
          return cursor.variable(form === 0x0d);
        case 0x0e: // strp
          return new Cursor(section(".debug_str"), cursor.unsigned(4)).text();
        case 0x10: // ref_addr
          return cursor.unsigned(version === 2 ? addressSize : 4);
        default:
          if (sizes[form] === undefined) throw new RangeError(`DWARF has no form ${form}.`);
          return cursor.unsigned(sizes[form]);
      }
    };

    const entries: Entry[] = [];
    while (!cursor.isAtEnd) {
      const code = cursor.variable();
      if (code === 0) continue;
      const abbreviation = abbreviations.get(code);
      if (!abbreviation) throw new RangeError(`The abbreviation ${code} is not defined.`);
      const { tag, attributes } = abbreviation;
      const values = attributes.map(([name, form]) => [name, read(form)] as const);
      if (!tags.includes(tag)) continue;
      const endIsLength = attributes.some(([name, form]) => name === HIGH_PC && form !== ADDRESS_FORM);
      entries.push({ tag, values: new Map(values), endIsLength });
    }
    yield { addressSize, entries };
  }
}

function readAbbreviations(cursor: Cursor): Map<number, Abbreviation> {
  const abbreviations = new Map<number, Abbreviation>();
  for (let code = cursor.variable(); code !== 0; code = cursor.variable()) {
    const tag = cursor.variable();
    // Whether it has children.
    cursor.byte();
    const attributes: [number, number][] = [];
    for (;;) {
      const [name, form] = [cursor.variable(), cursor.variable()];
      if (name === 0) break;
      attributes.push([name, form]);
    }
    abbreviations.set(code, { tag, attributes });
  }
  return abbreviations;
}
