import { type ChipSpec, InputError } from "@lcdkit/core";
import { isColour, luma, parseColour } from "./colour.js";
import type { Fault } from "./fault.js";
import { type Module, specUnder } from "./module.js";
import { segmentFaults } from "./segments/faults.js";

/** With less between dark and bright, sixteen levels would not survive as 8-bit colours. */
const LEAST_TINT_SPAN = 32;

/** Throws an `InputError` with every cause, if this module cannot go on this chip. */
export function checkModuleFits(module: Module, spec: ChipSpec): void {
  const causes = moduleFaults(module, spec).map(({ message }) => message);
  if (causes.length === 0) return;
  const name = JSON.stringify(module.name);
  throw new InputError(`The module ${name} does not fit the ${spec.name.toUpperCase()}. ${causes.join(" ")}`);
}

/** What is wrong with a module in itself and, if one is given, on a chip. */
export function moduleFaults(module: Module, spec?: ChipSpec): Fault[] {
  const kind = module.segments ? "segment" : module.kind;
  if (spec && kind && kind !== spec.geometry.kind) {
    const message = `It is a ${kind} panel, and the chip drives a ${spec.geometry.kind} one.`;
    return [{ rule: "wrong-kind", message, path: [module.segments ? "segments" : "kind"] }];
  }
  const chipKind = spec?.geometry.kind ?? kind;
  return [
    ...unusedKeyFaults(module, chipKind),
    ...(spec ? [...variantFaults(module, spec), ...windowFaults(module, specUnder(module, spec))] : []),
    ...reversedRowFaults(module, spec && specUnder(module, spec)),
    ...tintFaults(module, chipKind === "colour"),
    ...crystalFaults(module),
    ...(module.segments ? segmentFaults(module.segments, spec?.geometry) : []),
  ];
}

function* unusedKeyFaults(module: Module, kind: Module["kind"]): Generator<Fault> {
  if (module.colourOrder && kind && kind !== "colour") {
    yield { rule: "no-effect", message: `A ${kind} panel has no colour order.`, path: ["colourOrder"] };
  }
  if (!module.segments) return;
  if (module.kind && module.kind !== "segment") {
    yield { rule: "wrong-kind", message: `A ${module.kind} panel has no segments.`, path: ["segments"] };
  }
  for (const key of ["window", "rowOrder", "reversedRows", "orientation"] as const) {
    const message = `A panel with segments has no ${key}. Give each shape its place instead.`;
    if (module[key]) yield { rule: "no-effect", message, path: [key] };
  }
}

/** A module that is put on another chip than its own leaves its variant behind. */
function* variantFaults(module: Module, spec: ChipSpec): Generator<Fault> {
  const { variant, chip = spec.name } = module;
  if (!variant || chip.toLowerCase() !== spec.name || specUnder(module, spec).variant === variant) return;
  const known = Object.keys(spec.variants ?? {}).join(", ") || "none";
  const message = `The ${spec.title} has no variant ${JSON.stringify(variant)}; it has ${known}.`;
  yield { rule: "bad-value", message, path: ["variant"] };
}

function* windowFaults({ window }: Module, { geometry }: ChipSpec): Generator<Fault> {
  if (!window) return;
  for (const [start, length, lines] of [
    ["x", "width", "columns"],
    ["y", "height", "rows"],
  ] as const) {
    const [first, last] = [window[start], window[start] + window[length] - 1];
    if ([first, last].every(Number.isInteger) && first >= 0 && first <= last && last < geometry[length])
      continue;
    const message = `The window takes ${lines} ${first} to ${last}, and the chip has 0 to ${geometry[length] - 1}.`;
    yield { rule: "outside-chip", message, path: ["window", length] };
  }
}

function* reversedRowFaults({ reversedRows = [] }: Module, spec: ChipSpec | undefined): Generator<Fault> {
  const rows = spec?.geometry.height ?? Number.POSITIVE_INFINITY;
  for (const [index, [first, last]] of reversedRows.entries()) {
    const path = ["reversedRows", index];
    const block = `The block of rows ${first} to ${last}`;
    if (first > last) yield { rule: "bad-value", message: `${block} ends before it starts.`, path };
    else if (last >= rows)
      yield { rule: "outside-chip", message: `${block} passes the chip's last row, ${rows - 1}.`, path };
    else if (reversedRows.slice(0, index).some(([start, end]) => first <= end && last >= start))
      yield { rule: "bad-value", message: `${block} overlaps an earlier block.`, path };
  }
}

function* tintFaults({ tint }: Module, colour: boolean): Generator<Fault> {
  if (!tint) return;
  if (!isColour(tint.dark) || !isColour(tint.bright)) {
    yield { rule: "bad-value", message: 'A tint is written as "#rrggbb".', path: ["tint"] };
    return;
  }
  const [dark, bright] = [parseColour(tint.dark), parseColour(tint.bright)];
  const spans = colour
    ? bright.map((value, channel) => value - (dark[channel] ?? 0))
    : [luma(...bright) - luma(...dark)];
  if (Math.min(...spans) >= LEAST_TINT_SPAN) return;
  const message =
    `The bright tint ${tint.bright} must be at least ${LEAST_TINT_SPAN} of 255 brighter than the dark ` +
    `tint ${tint.dark}${colour ? ", in each of red, green and blue" : ""}.`;
  yield { rule: "bad-value", message, path: ["tint"] };
}

function* crystalFaults({ crystal }: Module): Generator<Fault> {
  if (!crystal || (crystal.threshold > 0 && crystal.saturation > crystal.threshold)) return;
  const message = `The saturation (${crystal.saturation} V) must be above the threshold (${crystal.threshold} V), and the threshold must be above 0.`;
  yield { rule: "bad-value", message, path: ["crystal", "saturation"] };
}
