import { type Chip, pixelAt } from "@lcdkit/core";
import { characterOf, type SegmentAddress, type Stroke } from "@lcdkit/core/segments";
import { checkModuleFits } from "../faults.js";
import type { Module } from "../module.js";
import { DIGIT_HEIGHT } from "./digit-shapes.js";
import type { GlassDigit, GlassIcon } from "./glass.js";
import { shapeOf } from "./icon-shapes.js";
import { wiredPicture } from "./outputs.js";

const punctuation: Readonly<Record<string, string>> = { colon: ":", minus: "-", dot: ".", degree: "°" };

/**
 * What a segment glass reads, such as `12:05 [alarm]`: its digits, then the names of the icons that are on.
 * Strokes that make no character read as `?`, and ` | ` parts lines. `undefined` if the module has no segments.
 */
export function readSegments(chip: Chip, module: Module): string | undefined {
  if (!module.segments) return undefined;
  checkModuleFits(module, chip.spec);
  const picture = wiredPicture(chip, module);
  const isOn = ({ segment, backplane }: SegmentAddress): boolean =>
    pixelAt(picture, segment, backplane)[0] > 0;
  const { digits, icons = [] } = module.segments;
  const lit = icons.filter(isOn);
  const marksAfter = (count: number): string =>
    lit.flatMap((icon) => (icon.after === count ? (markOf(icon) ?? []) : [])).join("");

  const lines: string[] = [];
  let [line, y, height] = [marksAfter(0), digits[0]?.y ?? 0, DIGIT_HEIGHT];
  digits.forEach((digit, index) => {
    if (digit.y !== undefined && digit.y >= y + height) {
      lines.push(line);
      line = "";
    }
    [y, height] = [digit.y ?? y, digit.height ?? height];
    line += readDigit(digit, isOn) + marksAfter(index + 1);
  });
  const text = [...lines, line].map((part) => part.trim()).join(" | ");
  const names = lit.filter((icon) => !markOf(icon)).map(({ name }) => `[${name}]`);
  return [text, ...names].join(" ").trim();
}

function markOf(icon: GlassIcon): string | undefined {
  return icon.after === undefined ? undefined : punctuation[shapeOf(icon) ?? ""];
}

function readDigit({ style, strokes }: GlassDigit, isOn: (address: SegmentAddress) => boolean): string {
  const lit = Object.entries(strokes).flatMap(([stroke, address]) =>
    isOn(address) ? [stroke as Stroke] : [],
  );
  return (characterOf(style, lit) ?? "?") + (lit.includes("dp") ? "." : "");
}
