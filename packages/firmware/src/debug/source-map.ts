import type { Source, SourceLine } from "@lcdkit/core";
import { Cursor } from "../file/cursor.js";
import type { Sections } from "../file/elf.js";
import { type Entry, HIGH_PC, readUnits, type Unit } from "./entries.js";
import { type LineSpan, type LineTable, readLineTable } from "./line-table.js";
import { ownFiles } from "./own-files.js";

interface UnitLines extends LineTable {
  /** For code that the compiler copied into its caller, the line of the call. Outer calls come first. */
  readonly inlined: readonly LineSpan[];
}

const [COMPILE_UNIT, INLINED_SUBROUTINE] = [0x11, 0x1d];
const [STMT_LIST, LOW_PC, COMP_DIR, RANGES, CALL_FILE, CALL_LINE] = [0x10, 0x11, 0x1b, 0x55, 0x58, 0x59];

/** Which lines of source each address of a program comes from. */
export class SourceMap {
  readonly #units: readonly UnitLines[];
  readonly #isOwn: (file: string) => boolean;
  readonly #known = new Map<number, SourceLine[]>();

  constructor(units: readonly UnitLines[]) {
    this.#units = units;
    this.#isOwn = ownFiles(units.flatMap(({ files }) => files));
  }

  /** The line at a byte address, and then the lines of the calls that were inlined there. */
  linesAt(address: number): SourceLine[] {
    const lines = this.#known.get(address) ?? this.#search(address);
    this.#known.set(address, lines);
    return lines;
  }

  /** The user's own lines in a call stack, which is given as byte addresses with the innermost first. */
  sourceOf(addresses: readonly number[]): Source | undefined {
    const [first, ...callers] = addresses
      .flatMap((address) => this.linesAt(address))
      .filter(({ file, line }) => line > 0 && this.#isOwn(file));
    return first && { ...first, callers };
  }

  #search(address: number): SourceLine[] {
    const holds = ({ start, end }: LineSpan): boolean => start <= address && address < end;
    for (const { files, spans, inlined } of this.#units) {
      const span = spans.find(holds);
      if (!span) continue;
      const frames = [span, ...inlined.filter(holds).reverse()];
      return frames.map(({ file, line }) => ({ file: files[file - 1] ?? "", line }));
    }
    return [];
  }
}

/** Gives nothing where the file has no lines. Damaged debug information does not keep a program from running. */
export function readSourceMap(sections: Sections): SourceMap | undefined {
  try {
    const units = [...readUnits(sections, [COMPILE_UNIT, INLINED_SUBROUTINE])];
    const lines = units.flatMap((unit) => linesOf(unit, sections) ?? []);
    // The C library brings a few lines of assembly, even to a program that was built without any.
    const hasLines = lines.some(
      ({ files, spans }) => spans.length > 0 && files.some((file) => !/\.S$/.test(file)),
    );
    return hasLines ? new SourceMap(lines) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function linesOf({ entries: [own, ...calls], addressSize }: Unit, sections: Sections): UnitLines | undefined {
  const [offset, section] = [own?.values.get(STMT_LIST), sections.get(".debug_line")];
  if (!own || typeof offset !== "number" || !section) return undefined;
  const numberOf = ({ values }: Entry, name: number): number => Number(values.get(name) ?? 0);

  function* rangesOf(call: Entry, unitStart: number): Generator<{ start: number; end: number }> {
    if (!call.values.has(RANGES)) {
      const start = numberOf(call, LOW_PC);
      if (start > 0) yield { start, end: numberOf(call, HIGH_PC) + (call.endIsLength ? start : 0) };
      return;
    }
    const cursor = new Cursor(sections.get(".debug_ranges") ?? new Uint8Array(), numberOf(call, RANGES));
    for (let base = unitStart; ; ) {
      const [start, end] = [cursor.unsigned(addressSize), cursor.unsigned(addressSize)];
      if (start === 0 && end === 0) return;
      if (start === 256 ** addressSize - 1) base = end;
      else yield { start: base + start, end: base + end };
    }
  }

  const inlined = calls.flatMap((call) =>
    [...rangesOf(call, numberOf(own, LOW_PC))].map((range) => ({
      ...range,
      file: numberOf(call, CALL_FILE),
      line: numberOf(call, CALL_LINE),
    })),
  );
  return { ...readLineTable(section, offset, String(own.values.get(COMP_DIR) ?? "")), inlined };
}
