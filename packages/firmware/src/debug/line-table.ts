import { Cursor } from "../file/cursor.js";

/** The code from `start` up to `end`, in bytes, comes from one line. `file` counts from 1. */
export interface LineSpan {
  readonly start: number;
  readonly end: number;
  readonly file: number;
  readonly line: number;
}

export interface LineTable {
  readonly files: readonly string[];
  readonly spans: readonly LineSpan[];
}

// The opcodes of a line program (DWARF 4, section 6.2.5).
const [EXTENDED, COPY, ADVANCE_PC, ADVANCE_LINE, SET_FILE] = [0, 1, 2, 3, 4];
const [CONST_ADD_PC, FIXED_ADVANCE_PC] = [8, 9];
const [END_SEQUENCE, SET_ADDRESS] = [1, 2];

/** Runs one line program of `.debug_line`. Relative paths start from `folder`. */
export function readLineTable(section: Uint8Array, offset: number, folder: string): LineTable {
  const outer = new Cursor(section, offset);
  const cursor = new Cursor(outer.take(outer.unsigned(4)));
  const version = cursor.unsigned(2);
  if (version > 4) return { files: [], spans: [] };
  const programStart = cursor.unsigned(4) + cursor.offset;
  const step = cursor.byte();
  cursor.take(version === 4 ? 2 : 1);
  const lineBase = (cursor.byte() << 24) >> 24;
  const lineRange = cursor.byte();
  const firstSpecial = cursor.byte();
  const argumentCounts = cursor.take(firstSpecial - 1);
  const files = readFiles(cursor, folder);

  const spans: LineSpan[] = [];
  let rows: { start: number; file: number; line: number }[] = [];
  let [start, file, line] = [0, 1, 1];
  const advance = (special: number): number => step * Math.floor((special - firstSpecial) / lineRange);
  for (cursor.offset = programStart; !cursor.isAtEnd; ) {
    const opcode = cursor.byte();
    if (opcode >= firstSpecial) {
      start += advance(opcode);
      line += lineBase + ((opcode - firstSpecial) % lineRange);
      rows.push({ start, file, line });
    } else if (opcode === EXTENDED) {
      const extended = cursor.take(cursor.variable());
      if (extended[0] === SET_ADDRESS) start = new Cursor(extended, 1).unsigned(extended.length - 1);
      if (extended[0] !== END_SEQUENCE) continue;
      // The linker moves the functions that it leaves out to address 0.
      if (rows[0]?.start !== 0)
        for (const [index, row] of rows.entries())
          spans.push({ ...row, end: rows[index + 1]?.start ?? start });
      [rows, start, file, line] = [[], 0, 1, 1];
    } else if (opcode === COPY) rows.push({ start, file, line });
    else if (opcode === ADVANCE_PC) start += step * cursor.variable();
    else if (opcode === ADVANCE_LINE) line += cursor.variable(true);
    else if (opcode === SET_FILE) file = cursor.variable();
    else if (opcode === CONST_ADD_PC) start += advance(255);
    else if (opcode === FIXED_ADVANCE_PC) start += cursor.unsigned(2);
    else for (let left = argumentCounts[opcode - 1] ?? 0; left > 0; left--) cursor.variable();
  }
  return { files, spans };
}

function readFiles(cursor: Cursor, folder: string): string[] {
  const folders = [folder];
  for (let name = cursor.text(); name !== ""; name = cursor.text()) folders.push(within(folder, name));
  const files: string[] = [];
  for (let name = cursor.text(); name !== ""; name = cursor.text()) {
    files.push(within(folders[cursor.variable()] ?? "", name));
    // The file's date and size.
    cursor.variable();
    cursor.variable();
  }
  return files;
}

function within(folder: string, path: string): string {
  const whole = folder === "" || /^([a-z]:)?[\\/]/i.test(path) ? path : `${folder}/${path}`;
  return whole.replaceAll("\\", "/");
}
