import { InvalidArgumentError } from "commander";

// Parsers for the values of options.

type Parser<Value> = (text: string, earlier?: Value) => Value;

/** A decimal number, which may end in its unit: `7.6` or `7.6V`. */
export function decimal(unit: string = ""): Parser<number> {
  return (text) => {
    const digits = new RegExp(`^([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?) ?(?:${unit})?$`, "i").exec(
      text.trim(),
    )?.[1];
    if (digits === undefined || !Number.isFinite(Number(digits)))
      throw new InvalidArgumentError("Give a number, with a point for decimals.");
    return Number(digits);
  };
}

/** A frequency: `4000000`, `4MHz`, `400 kHz` or `4M`. */
export function hertz(text: string): number {
  const [, digits = "", prefix = ""] = /^(.*?) ?([km]?)(?:hz)?$/i.exec(text.trim()) ?? [];
  return decimal()(digits) * ({ k: 1e3, m: 1e6 }[prefix.toLowerCase()] ?? 1);
}

/** A time such as `2`, `2s` or `500ms`, in seconds. */
export function seconds(text: string): number {
  return decimal("m?s")(text) / (/ms\s*$/i.test(text) ? 1000 : 1);
}

export function wholeNumber(minimum: number, maximum: number = Number.MAX_SAFE_INTEGER): Parser<number> {
  return (text) => {
    const value = /^\s*\d+\s*$/.test(text) ? Number(text) : Number.NaN;
    if (value >= minimum && value <= maximum) return value;
    const range =
      maximum === Number.MAX_SAFE_INTEGER ? `of ${minimum} or more` : `from ${minimum} to ${maximum}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

/** One of some words, in any letter case. */
export function oneOf<Word extends string>(words: readonly Word[]): Parser<Word> {
  return (text) => {
    const word = words.find((candidate) => candidate === text.toLowerCase());
    if (word === undefined) throw new InvalidArgumentError(`Give one of: ${words.join(", ")}.`);
    return word;
  };
}

/** `2-5`, or `2` alone. */
export function span(text: string): [number, number] {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (first === undefined || Number(last) < Number(first))
    throw new InvalidArgumentError("Give a number, or a range such as 0-3.");
  return [Number(first), Number(last)];
}

/** `NAME=VALUE`, several with commas between, added to those of earlier uses of the option. */
function assignments<Value>(
  form: string,
  parse: (name: string, value: string) => [string, Value] | undefined,
): Parser<Record<string, Value>> {
  return (text, earlier) => {
    const pairs = text.split(",").map((part) => {
      const [, name, value] = /^\s*([\w-]+)\s*=\s*(\S+)\s*$/.exec(part) ?? [];
      const pair = name && value ? parse(name, value) : undefined;
      if (!pair) throw new InvalidArgumentError(`Write it as ${form}.`);
      return pair;
    });
    return { ...earlier, ...Object.fromEntries(pairs) };
  };
}

export const pinLevels = assignments<0 | 1>("NAME=0 or NAME=1", (name, value) =>
  value === "0" || value === "1" ? [name.toUpperCase(), value === "1" ? 1 : 0] : undefined,
);

export const readingValues = assignments("NAME=VALUE", (name, value) => [
  name.toLowerCase(),
  value.toLowerCase(),
]);

export const otpValues = assignments("NAME=NUMBER", (name, value) =>
  Number.isInteger(Number(value)) ? [name, Number(value)] : undefined,
);
