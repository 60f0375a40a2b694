import { countOf } from "@lcdkit/core";
import { requireFlag, requireWhole } from "@lcdkit/core/driver";
import {
  type SegmentAddress,
  type SegmentDigit,
  type SegmentLayout,
  type Stroke,
  strokesOf,
} from "@lcdkit/core/segments";
import type { TextOptions } from "./options.js";

/** A shape of the glass, and whether it is to be on. */
export interface Lighting extends SegmentAddress {
  readonly on: boolean;
}

/** What one digit shows. */
interface Glyph {
  readonly character: string;
  readonly point: boolean;
}

const blank: Glyph = { character: " ", point: false };

/** A point joins the character before it. Where there is none, or that has one, it takes a digit of its own. */
function glyphsIn(text: string): Glyph[] {
  return Array.from(text.matchAll(/([^.]?)\.|([^.])/gu), ([, pointed, plain]) => ({
    character: plain ?? (pointed || " "),
    point: plain === undefined,
  }));
}

function lightDigit({ style, strokes }: SegmentDigit, glyph: Glyph, refusal: string): Lighting[] {
  const character = JSON.stringify(glyph.character);
  const drawn = strokesOf(style, glyph.character);
  if (!drawn) throw new RangeError(`${refusal} is ${style}, and cannot draw ${character}.`);
  const missing = drawn.find((stroke) => !strokes[stroke]);
  if (missing) throw new RangeError(`${refusal} has no stroke ${missing}, which ${character} needs.`);
  if (glyph.point && !strokes.dp) throw new RangeError(`${refusal} has no point.`);
  return Object.entries(strokes).map(([stroke, address]) => ({
    ...address,
    on: stroke === "dp" ? glyph.point : drawn.includes(stroke as Stroke),
  }));
}

/** Every stroke of every digit, for a text. */
export function lightText(
  { digits }: SegmentLayout,
  text: string,
  { align = "left" }: TextOptions,
): Lighting[] {
  if (typeof text !== "string") throw new RangeError(`text must be a string, not ${text}.`);
  if (align !== "left" && align !== "right")
    throw new RangeError(`align must be left or right, not ${align}.`);
  const glyphs = glyphsIn(text);
  const refusal = `Cannot show ${JSON.stringify(text)}:`;
  if (glyphs.length > digits.length) {
    throw new RangeError(
      `${refusal} it needs ${countOf(glyphs.length, "digit")}, and the display has ${digits.length}.`,
    );
  }
  const first = align === "left" ? 0 : digits.length - glyphs.length;
  return digits.flatMap((digit, index) =>
    lightDigit(digit, glyphs[index - first] ?? blank, `${refusal} digit ${index + 1}`),
  );
}

/** Every shape of the icons that are named. Shapes that share a name go together. */
export function lightIcons(
  { icons = [] }: SegmentLayout,
  states: Readonly<Record<string, boolean>>,
): Lighting[] {
  return Object.entries(states).flatMap(([name, on]) => {
    const shapes = icons.filter((icon) => icon.name === name);
    if (shapes.length === 0) {
      const known = [...new Set(icons.map((icon) => icon.name))].join(", ");
      throw new RangeError(`The layout has no icon ${JSON.stringify(name)}; it has ${known || "none"}.`);
    }
    requireFlag(`The icon ${name}`, on);
    return shapes.map(({ segment, backplane }) => ({ segment, backplane, on }));
  });
}

const MOST_DECIMALS = 20;

/** A number with no exponent, and with no minus sign if it rounds to zero. */
export function formatNumber(value: number, decimals: number | undefined): string {
  if (!Number.isFinite(value)) throw new RangeError(`value must be a finite number, not ${value}.`);
  if (decimals !== undefined) requireWhole("decimals", decimals, [0, MOST_DECIMALS]);
  const precision =
    decimals === undefined
      ? { maximumSignificantDigits: 21 }
      : { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en", { ...precision, useGrouping: false, signDisplay: "negative" });
}
