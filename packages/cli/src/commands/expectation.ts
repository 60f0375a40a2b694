import { countOf, type Picture } from "@lcdkit/core";
import type { Comparison } from "@lcdkit/glass";

/** The scale at which an expected picture was made, if it is a whole multiple of the size. */
export function scaleOf(expected: Picture, size: { width: number; height: number }): number {
  const scale = expected.width / size.width;
  return Number.isInteger(scale) && expected.height === scale * size.height ? scale : 1;
}

export function describeComparison(
  file: string,
  comparison: Comparison,
  actual: Picture,
  expected: Picture,
): string {
  const { differing, sizeDiffers, first, bounds } = comparison;
  if (sizeDiffers) {
    const sizes = `${actual.width} x ${actual.height}, but ${file} is ${expected.width} x ${expected.height}`;
    return `The picture is ${sizes}. Check --look, --module and --scale.`;
  }
  if (!first || !bounds) return `The picture is the same as ${file}.`;
  const area = `x ${bounds.x} to ${bounds.x + bounds.width - 1}, y ${bounds.y} to ${bounds.y + bounds.height - 1}`;
  const isOpaque = expected.data[(first.y * expected.width + first.x) * 4 + 3] === 255;
  const example = isOpaque
    ? `(${first.x}, ${first.y}) is ${first.actual.join(",")} and should be ${first.expected.join(",")}`
    : `(${first.x}, ${first.y}) is transparent in that file, and a display has no transparent pixels`;
  return `The picture differs from ${file} in ${countOf(differing, "pixel")}, within ${area}; ${example}.`;
}
