/** Bytes of one kind, still as text: their radix is known only from the whole log. */
export interface Run {
  readonly kind: "cmd" | "data";
  readonly values: string[];
}

export interface Marked {
  readonly runs: readonly Run[];
  /** What follows the last value, if it is neither a value nor a remark. */
  readonly rest?: string;
}

const commandMarks = String.raw`cmd|cmnd|command|c|d/?c\s?[:=]\s?0`;
const dataMarks = String.raw`data|dat|param(?:eter)?s?|args?|d|d/?c\s?[:=]\s?1`;

/** The words that say whether bytes are commands or data, as a part of a pattern. */
export const anyMark: string = `${dataMarks}|${commandMarks}`;

const mark = new RegExp(`(?:(${dataMarks})|${commandMarks})(?![a-z0-9])(?: bytes?\\b)?`, "iy");
/** A count of the bytes: `data[3]:`, `(3 bytes)`, `len=3`. */
const count =
  /[[(]\d+[\])](?=\s?[:=])|[[(]?\d+ bytes?[\])]?(?=\s?[:=]|\s+\w)|(?:len|length|size)\s?[:= ]\s?\d+/iy;
const separator = /[\s,;:=|"'[\]{})\u200b]+|[-=]?>|\(|\/(?!\/)/y;
/** The same value in two radixes, as in `33 (0x21)`, counts once. */
const value = /(?:\d{1,3} \((0x[0-9a-f]{1,2})\)|(0b[01]+|(?:0x|\$)?[0-9a-f]+h?))(?![\w]|\.\d)/iy;
/** Such as "added". */
const wordOfHexLetters = /(?!f+\b)[a-f]{3,}\b/y;
const dash = /- /y;
const aside = /\([^()]{1,80}\)/y;
const remark = /#|\/\/|--? |<-|\.$/y;
/** After a value with `0x`, words without a digit cannot be values: `0x11 sleep out`. */
const words = /[a-z_]{3}[a-z_ .]*$/iy;

/** Reads `CMD: 0x21`, `Data = 7f 00` or `C:21 D:7F` from `start` to the end of the line. */
export function readMarked(line: string, start: number): Marked {
  const runs: Run[] = [];
  let at = start;
  const isAt = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(line);
  };
  const take = (pattern: RegExp): RegExpExecArray | null => {
    const match = isAt(pattern);
    if (match) at = pattern.lastIndex;
    return match;
  };
  // A lone C or D is a mark only in a line that starts with one. Elsewhere it is 0x0C or 0x0D.
  const letters = /^[cd](?![a-z/])/i.test(line.slice(start, start + 2));
  const isLetterValue = (): boolean => {
    const next = line.slice(at, at + 4);
    const colons = /^.\s?[:=]/.test(line.slice(start, start + 3));
    return (
      /^[cd](?![a-z/])/i.test(next) &&
      !/^.\s?[:=]/.test(next) &&
      (colons || !letters || runs.at(-1)?.values.length === 0)
    );
  };
  while (at < line.length) {
    const values = runs.at(-1)?.values;
    const last = values?.at(-1);
    if (take(count) || take(last ? aside : dash) || take(separator)) continue;
    const marked = values && isLetterValue() ? null : take(mark);
    if (marked) {
      runs.push({ kind: marked[1] ? "data" : "cmd", values: [] });
      continue;
    }
    const found = values && !isAt(wordOfHexLetters) && take(value);
    if (found) values.push(found[1] ?? found[0]);
    else if (last && (take(remark) || (/^0x/i.test(last) && take(words)))) break;
    else return { runs, rest: line.slice(at) };
  }
  return { runs };
}

export type Radix = 2 | 10 | 16;

/** NaN if the text is no number. A prefix or suffix of its own wins over the log's radix. */
export function numberOf(text: string, radix: Radix): number {
  if (/^0b[01]{2,}$/i.test(text)) return Number(text);
  const digits = text.replace(/^(0x|\$)|h$/gi, "");
  if (digits !== text || radix === 16) return Number(`0x${digits}`);
  return /^\d+$/.test(text) ? Number(radix === 2 ? `0b${text}` : text) : Number.NaN;
}

/** The radix of values that do not state theirs. Nothing where they could be hex or decimal alike. */
export function radixOf(values: Iterable<string>): Radix | undefined {
  const plain = [...values].filter((text) => !/^(0x|\$|0b[01]{2})|h$/i.test(text));
  const some = (pattern: RegExp): boolean => plain.some((text) => pattern.test(text));
  if (!some(/[^01]/) && some(/^.{5,8}$/)) return 2;
  if (some(/[a-f]|^0.$/i) || !some(/../)) return 16;
  return some(/^.{3}$/) ? 10 : undefined;
}
