/** A word that an analyser decoded. */
export interface Value {
  readonly value: number;
  /** Whether it was written with room for more than 8 bits. Unknown in decimal. */
  readonly wide?: boolean;
}

const escapes: Readonly<Record<string, number>> = {
  0: 0,
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
  "\\": 92,
  '"': 34,
  "'": 39,
};

/** Whether a cell shows that the radix is ASCII, in which `5` is a character and not a number. */
export function isCharacter(cell: string): boolean {
  return cell.trim() !== "" && parseValue(cell, false) === undefined && parseValue(cell, true) !== undefined;
}

/** A value in any of Logic's radixes: hex, binary, decimal, ASCII, or ASCII and hex. */
export function parseValue(cell: string, ascii: boolean): Value | undefined {
  const text = cell.trim();
  if (text.length > 40) return undefined;
  const [, hex] = /^0x([0-9a-f]+)$/i.exec(text) ?? /\(0x([0-9a-f]+)\)$/i.exec(text) ?? [];
  if (hex) return { value: Number.parseInt(hex, 16), wide: hex.length > 2 };
  const binary = /^0b[01 ]+$/i.test(text) ? text.slice(2).replaceAll(" ", "") : "";
  if (binary) return { value: Number.parseInt(binary, 2), wide: binary.length > 8 };
  if (!ascii) return /^\d+(\.0+)?$/.test(text) ? { value: Number(text) } : undefined;
  if (/^'\d+'$/.test(text)) return { value: Number(text.slice(1, -1)) };
  if (text === "COMMA") return { value: 0x2c };
  if (text === "' '" || cell === " ") return { value: 0x20 };
  return parseCharacters(cell) ?? parseCharacters(text);
}

/** One character or escape; or two, the first of them 0 or 1, for a 9-bit word. */
function parseCharacters(text: string): Value | undefined {
  const codes = (text.match(/\\x[0-9a-fA-F]{2}|\\[0abtnvfre\\"']|./gs) ?? []).map((unit) => {
    if (unit.length === 1) return unit.charCodeAt(0);
    return unit.length === 4 ? Number.parseInt(unit.slice(2), 16) : (escapes[unit.charAt(1)] ?? 0);
  });
  const [first = 0x100, second = 0] = codes;
  if (codes.length === 1 && first < 0x100) return { value: first };
  return codes.length === 2 && first < 2 && second < 0x100
    ? { value: first * 0x100 + second, wide: true }
    : undefined;
}
