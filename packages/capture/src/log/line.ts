import { limits } from "../limits.js";
import { LOG_DECLARATION, wordsOf } from "../trace/words.js";
import { anyMark, type Run, readMarked } from "./marks.js";

/** Who printed a line, and how. */
interface Printed {
  /** The words of its prefix that tell one part of a program from another, such as a tag. */
  readonly origin: string;
  readonly prefixed: boolean;
  /** It starts as a trace's line does: a keyword in lower case, and a space. */
  readonly traceStyle: boolean;
  /** It has a mark that a trace would not, such as `C` or `CMD:`. */
  readonly logStyle: boolean;
}

export type LogLine =
  | ({ readonly kind: "runs"; readonly runs: readonly Run[] } & Printed)
  /** Any other line of a trace, such as `reset` or `i2c 3C 00`. */
  | ({ readonly kind: "trace"; readonly words: string[] } & Printed)
  /** It was meant to carry bytes, but `word` is wrong. */
  | ({ readonly kind: "damaged"; readonly word: string } & Printed)
  /** `bare` is bytes with no mark. `slip` could be a mistyped line of a trace, and `prose` could not. */
  | { readonly kind: "blank" | "declaration" | "fence" | "overlong" | "bare" | "slip" | "prose" };

const LONGEST_PREFIX = 200;
const keywords = ["chip", "pin", "reset", "wait", "cmd", "data", "select", "deselect", "read", "spi", "i2c"];

// biome-ignore lint/suspicious/noControlCharactersInRegex: terminals' colour codes, also as monitors show them
const colours = /(?:[\x1b\u241b]|\^\[|\\033|\\x1b|\\e)\[[\d;]*[a-zA-Z]|\[\d[\d;]*m|[\0\x1a]/g;
const opening = new RegExp(`(?<![a-z0-9])(?:${anyMark}|${keywords.join("|")})(?![a-z0-9])`, "gi");
/** `writeCommand` and `sendData` are two words. */
const camelCase = /(?<=[a-z]{2})(?=Cmd|Command|Data)/g;
const byte = "(?:0x)?[0-9a-f]{1,2}";
const traceLine = new RegExp(
  String.raw`^(?:reset|(?:de)?select|i2c-stop|wait [\d.e+-]+ ?[muµμn]?s|read(?:-data)? \d+|chip [a-z]+\d\w*|pin(?: \w+ ?= ?[01])+|(?:spi|i2c(?:-\w+)?)(?: ${byte})+)$`,
  "i",
);
/** What people put round the bytes of a transfer: `I2C write to 0x3C: [00 AF]`. */
const i2cWording = /[\s_:=[\]()](?:(?:write|wr|tx|send|to|addr(?:ess)?|data|bytes)(?![a-z0-9]))?/gi;
const isByte = new RegExp(`^${byte}$`, "i");
/** Words of a prefix that say nothing of which part of a program printed the line. */
const commonWords =
  /^(g?lcd|oled|tft|disp|display|spi|i2c|bus|tx|out|send|sending|sent|write|writing|wrote|wr|byte|cmd|command|data|dbg|debug|inf|info|trace|verbose|log|[mun]s|[ap]m|mon|tue|wed|thu|fri|sat|sun)$/;

export function readLogLine(raw: string): LogLine {
  const text = raw.replace(colours, "").trim();
  if (/^(```|~~~|\[\/?code\])\w*$/i.test(text)) return { kind: "fence" };
  if (text.toLowerCase().endsWith(LOG_DECLARATION)) return { kind: "declaration" };
  if (text === "" || /^#(?!\d)/.test(text)) return { kind: "blank" };
  // In a trace, this is a line that somebody meant to turn into a comment.
  if (/^(\/[/*]|;|%|--\s)/.test(text)) return { kind: "slip" };
  const line = text.slice(0, LONGEST_PREFIX).replace(camelCase, " ") + text.slice(LONGEST_PREFIX);
  for (const { 0: word, index } of line.slice(0, LONGEST_PREFIX).matchAll(opening)) {
    if (line.length > limits.logLineLength) return { kind: "overlong" };
    const traffic = trafficAt(line, index, word);
    if (traffic) return traffic;
  }
  return otherLine(wordsOf(text.slice(0, LONGEST_PREFIX)));
}

function trafficAt(line: string, start: number, keyword: string): LogLine | undefined {
  const prefix = line.slice(0, start);
  const printed: Printed = {
    origin: originOf(prefix),
    prefixed: start > 0,
    traceStyle: /^[a-z2]{3,}(-[a-z]+)?(\s|$)/.test(line.slice(start, start + 12)),
    logStyle: !/^(cmd|data)\s+\w/i.test(line.slice(start, start + 12)),
  };
  if (/^(chip|pin|reset|wait|(de)?select|read|spi|i2c)$/i.test(keyword))
    return traceLineAt(line.slice(start), printed);
  // A letter is a mark only after punctuation: not in "Temp C: 23".
  const isLetter = keyword.length === 1;
  if (isLetter && /[a-z°]\s*$/i.test(prefix) && printed.origin !== "") return undefined;
  const { runs, rest } = readMarked(line, start);
  const [first] = runs[0]?.values ?? [];
  if (rest === undefined) return first === undefined ? undefined : { kind: "runs", runs, ...printed };
  if (isLetter && !/^.\s?[:=]/.test(line.slice(start, start + 3)) && runs.length < 2) return undefined;
  const [word = ""] = rest.split(/\s/, 1);
  // "Data: 12 items" and "Data: 23.5" are not about bytes at all.
  const isCount =
    !printed.traceStyle &&
    runs.length === 1 &&
    runs[0]?.kind === "data" &&
    runs[0].values.length === 1 &&
    /^\d+$/.test(first ?? "");
  const isMeant =
    first === undefined ? runs.length === 1 && /^(0x\w*|\d[a-z]|[a-z]\d)$/i.test(word) : !isCount;
  return isMeant ? { kind: "damaged", word, ...printed } : undefined;
}

function traceLineAt(text: string, printed: Printed): LogLine | undefined {
  const isGood = (words: readonly string[]): boolean => traceLine.test(words.slice(0, 64).join(" "));
  const words = wordsOf(text);
  const transfer = /^i2c/i.test(text) ? wordsOf(text.replace(i2cWording, " ")) : [];
  if (!isGood(words) && transfer.length > 2 && isGood(transfer))
    return { kind: "trace", words: transfer, ...printed };
  // The trace's parser says what is wrong with a frame that starts well.
  const startsFrame = printed.traceStyle && /^(spi|i2c)/.test(text) && isByte.test(words[1] ?? "");
  return startsFrame || isGood(words) ? { kind: "trace", words, ...printed, logStyle: false } : undefined;
}

function originOf(prefix: string): string {
  const words = prefix.toLowerCase().match(/(?<![a-z0-9])[a-z]\d?[a-z][a-z0-9]*/g) ?? [];
  return words.filter((word) => !commonWords.test(word)).join(" ");
}

function otherLine(words: readonly string[]): LogLine {
  const [first = "", ...others] = words;
  const lower = first.toLowerCase();
  const hasBytes = others.length > 0 && others.every((word) => isByte.test(word));
  const isNear = (keyword: string): boolean => isOneSlipFrom(lower, keyword);
  const lostLetter =
    hasBytes && first === lower && !/[:=]/.test(first) && ["cmd", "data", "i2c"].some(isNear);
  if (lostLetter || /^(cmd|data)[0-9a-f]{2}$/.test(first))
    return { kind: "damaged", word: first, origin: "", prefixed: false, traceStyle: true, logStyle: false };
  const unstamped = words.slice(words.findLastIndex((word) => /[>\]]$/.test(word)) + 1);
  const isBare =
    unstamped.length > 0 && unstamped.every((word) => /^(0x[0-9a-f]{1,2}|[0-9a-f]{2})$/i.test(word));
  if (isBare) return { kind: "bare" };
  const numeric = others.every((word) => /\d/.test(word) || isByte.test(word));
  const isSlip =
    keywords.includes(lower.replace(/-.*|\W+$/, "")) ||
    (others.length > 0 ? numeric && keywords.some(isNear) : ["reset", "select", "deselect"].some(isNear)) ||
    (/^[a-z][\w-]*$/i.test(first) &&
      (first === lower ? numeric : hasBytes && (others.length > 1 || !/[a-z]/.test(first))));
  // What a sketch prints when it starts or ends.
  const isGreeting =
    others.length === 0 && /^(ok|done|ready|setup|loop|init|boot|booting|started)$/.test(lower);
  return { kind: isSlip && !isGreeting ? "slip" : "prose" };
}

/** One letter is added, lost or changed, or two have changed places. */
function isOneSlipFrom(word: string, keyword: string): boolean {
  let at = 0;
  while (at < word.length && word[at] === keyword[at]) at++;
  const [typed, meant] = [word.slice(at), keyword.slice(at)];
  const swapped = `${meant.charAt(1)}${meant.charAt(0)}${meant.slice(2)}`;
  return [meant, meant.slice(1)].includes(typed.slice(1)) || [meant.slice(1), swapped].includes(typed);
}
