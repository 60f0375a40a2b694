import { countOf } from "@lcdkit/core";
import { type SegmentAddress, strokeNames } from "@lcdkit/core/segments";
import type { Fault, ModulePath } from "../fault.js";
import type { Size } from "../pixels.js";
import { arrange } from "./arrange.js";
import type { GlassIcon, SegmentGlass } from "./glass.js";
import { boundsOf } from "./outline.js";
import { parsePath } from "./path.js";

interface Wired extends SegmentAddress {
  /** As it stands in the middle of a sentence. */
  readonly label: string;
  readonly path: ModulePath;
}

/** The longest side of a glass at scale 1. */
export const MAX_SIDE = 2000;

/** `outputs` is the number of segment outputs by the number of backplanes. */
export function segmentFaults(glass: SegmentGlass, outputs?: Size): Fault[] {
  const wired = wiredShapes(glass);
  if (wired.length === 0) {
    return [{ rule: "no-shapes", message: "The panel has no digit and no icon.", path: ["segments"] }];
  }
  const drawing = [
    ...strokeFaults(glass),
    ...(glass.icons ?? []).flatMap((_, index) => [...iconFaults(glass, index)]),
  ];
  return [...outputFaults(wired, outputs), ...(drawing.length > 0 ? drawing : sizeFaults(glass))];
}

function wiredShapes({ digits, icons = [] }: SegmentGlass): Wired[] {
  return [
    ...digits.flatMap(({ strokes }, index) =>
      Object.entries(strokes).map(([stroke, address]) => ({
        ...address,
        label: `stroke ${stroke} of digit ${index + 1}`,
        path: ["segments", "digits", index, "strokes", stroke],
      })),
    ),
    ...icons.map((icon, index) => ({ ...icon, label: labelOf(icon), path: ["segments", "icons", index] })),
  ];
}

function labelOf({ name }: GlassIcon): string {
  return `the icon ${JSON.stringify(name)}`;
}

function* outputFaults(wired: readonly Wired[], outputs?: Size): Generator<Fault> {
  const { width = Infinity, height = Infinity } = outputs ?? {};
  const taken = new Map<string, Wired>();
  for (const shape of wired) {
    const { segment, backplane, label, path } = shape;
    const output = `S${segment} and BP${backplane}`;
    const first = taken.get(output);
    if (segment < 0 || segment >= width || backplane < 0 || backplane >= height) {
      const range = outputs
        ? `the chip has S0 to S${width - 1} and BP0 to BP${height - 1}`
        : "outputs start at 0";
      yield { rule: "outside-chip", message: `${output} would light ${label}, but ${range}.`, path };
    } else if (first) {
      const message = `${output} light both ${first.label} and ${label}.`;
      yield { rule: "shared-output", message, path, other: first.path };
    } else taken.set(output, shape);
  }
}

function* strokeFaults({ digits }: SegmentGlass): Generator<Fault> {
  for (const [index, { style, strokes }] of digits.entries()) {
    const known: readonly string[] = strokeNames[style];
    for (const stroke of Object.keys(strokes).filter((name) => !known.includes(name))) {
      const message = `A ${style} digit has no stroke ${stroke}; it has ${known.join(", ")}.`;
      yield { rule: "bad-value", message, path: ["segments", "digits", index, "strokes", stroke] };
    }
  }
}

function* iconFaults({ digits, icons = [] }: SegmentGlass, index: number): Generator<Fault> {
  const icon = icons[index];
  if (!icon) return;
  const at = ["segments", "icons", index];
  const first = icons.findIndex(({ name }) => name === icon.name);
  if (first < index) {
    const message = `Two icons are named ${JSON.stringify(icon.name)}.`;
    yield { rule: "duplicate-name", message, path: at, other: ["segments", "icons", first] };
  }
  if ((icon.after ?? 0) > digits.length) {
    const message = `The panel has ${countOf(digits.length, "digit")}, so ${labelOf(icon)} cannot come after ${icon.after}.`;
    yield { rule: "bad-value", message, path: [...at, "after"] };
  }
  const cause = icon.shape && icon.path ? "It has a shape as well" : pathFault(icon.path);
  if (cause) {
    yield {
      rule: "bad-path",
      message: `The path of ${labelOf(icon)} cannot be used. ${cause}.`,
      path: [...at, "path"],
    };
  }
}

function pathFault(path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  try {
    const { width, height } = boundsOf(parsePath(path));
    return width > 0 && height > 0 && Number.isFinite(width * height) ? undefined : "It encloses nothing";
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

function* sizeFaults(glass: SegmentGlass): Generator<Fault> {
  const { width, height } = arrange(glass);
  if (width <= MAX_SIDE && height <= MAX_SIDE) return;
  const message = `The shapes take ${width} x ${height} pixels, and the limit is ${MAX_SIDE} each way.`;
  yield { rule: "size", message, path: ["segments"] };
}
