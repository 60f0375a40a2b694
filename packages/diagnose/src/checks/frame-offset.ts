import { chips } from "@lcdkit/chips";
import { type ChipSpec, countOf } from "@lcdkit/core";
import { limitsOf } from "@lcdkit/core/codec";
import { placements } from "../candidates/placements.js";
import { insertion } from "../edits/change.js";
import { stepsFor, type Wanted } from "../edits/steps.js";
import { findingAt } from "../findings.js";
import type { Run } from "../run/run.js";
import { addressPurposes, dataOf, fieldOf, isWrite, type Sent, serves } from "../run/sent.js";
import { sentText } from "../wording.js";
import type { Check } from "./index.js";

// Whole frames that a monochrome chip gets in one run of bytes, each byte a column of eight pixels.

type Geometry = ChipSpec["geometry"];
type Size = Pick<Geometry, "width" | "height">;

const SEND_HOME = "Set the column and row address to 0 before each frame.";

function frameBytes(width: number, height: number): number {
  return width * Math.ceil(height / 8);
}

/** A frame that only clears the display looks the same wherever it starts. */
function isPicture(bytes: Uint8Array): boolean {
  return bytes.some((byte) => byte !== bytes[0]);
}

function homeCommands({ commands }: ChipSpec): Wanted[] {
  return commands
    .filter((definition) => serves({ definition }, ...addressPurposes))
    .flatMap(({ name, fields: [field] = [] }) => (field ? { name, [field.name]: limitsOf(field)[0] } : []));
}

/** The writes that start away from the first byte of the RAM, as far as the commands before them tell. */
function writesAwayFromHome({ commands }: Run, ramBytes: number): Sent[] {
  const away = new Set<string>();
  const writes: Sent[] = [];
  for (const sent of commands) {
    if (sent.followsResetPulse || sent.definition?.resets) away.clear();
    if (isWrite(sent)) {
      if (away.size > 0) writes.push(sent);
      if (sent.dataLength % ramBytes > 0) for (const purpose of addressPurposes) away.add(purpose);
    }
    for (const purpose of addressPurposes.filter((candidate) => serves(sent, candidate))) {
      if (fieldOf(sent, sent.definition?.fields?.[0]?.name) > 0) away.add(purpose);
      else away.delete(purpose);
    }
  }
  return writes;
}

export const frameNotSentHome: Check = (run) => {
  const { bench, commands } = run;
  const { kind, ramWidth, ramHeight } = bench.spec.geometry;
  const size = frameBytes(ramWidth, ramHeight);
  const isFrame = (sent: Sent): boolean => isWrite(sent) && sent.dataLength % size === 0;
  if (kind !== "monochrome" || !commands.some(isFrame)) return undefined;
  const home = homeCommands(bench.spec);
  const frames = writesAwayFromHome(run, size).filter((sent) => isFrame(sent) && isPicture(dataOf(sent)));
  const [first] = frames;
  if (!first) return undefined;
  // Short writes may have added up to the whole RAM, which only the model knows.
  const registers = run.registersBefore(first.index);
  const isAway = bench.spec.commands.some(
    ({ name, fields: [field] = [] }) =>
      home.some((wanted) => wanted.name === name) && Number(registers[field?.register ?? ""]) > 0,
  );
  if (!isAway) return undefined;
  const finding = findingAt(
    first,
    "frame-offset",
    `A whole frame of ${size} bytes starts where the address happened to be, and not at the top left. The picture is shifted, and wraps round the edges.`,
    SEND_HOME,
    frames.length,
  );
  const steps = stepsFor(bench, home, registers);
  const starts = frames.map((sent) => {
    const previous = commands[commands.indexOf(sent) - 1];
    return previous && serves(previous, "data-length") ? previous : sent;
  });
  return { finding, candidates: () => [steps && { changes: [insertion(run, starts, steps)] }] };
};

/** A frame goes out in pieces at least this long. A host that selects the chip for each byte shows no such pieces. */
const SHORTEST_PIECE = 16;

/** The number of bytes that come before a whole frame in one run, if the way that they were sent shows one. */
function bytesBeforeFrame({ pieces, dataLength }: Sent, size: number): number | undefined {
  const head = dataLength % size;
  if (dataLength < size || head === 0) return undefined;
  let offset = 0;
  for (const [index, { length }] of pieces.entries()) {
    // A line of a trace ends at any byte, so only a short piece before longer ones marks a start.
    const startsHere =
      offset === head && length >= SHORTEST_PIECE && length > (pieces[index - 1]?.length ?? 0);
    if (startsHere || (offset <= head && length >= dataLength - head)) return head;
    offset += length;
  }
  return undefined;
}

export const frameAfterText: Check = (run) => {
  const { bench, commands } = run;
  const { kind, ramWidth, ramHeight } = bench.spec.geometry;
  const size = frameBytes(ramWidth, ramHeight);
  if (kind !== "monochrome" || !commands.some(({ dataLength }) => dataLength > size)) return undefined;
  for (const sent of writesAwayFromHome(run, size)) {
    const offset = bytesBeforeFrame(sent, size);
    if (offset === undefined || !isPicture(dataOf(sent).subarray(0, size))) continue;
    const finding = findingAt(
      sent,
      "frame-offset",
      `A whole frame of ${size} bytes follows ${countOf(offset, "other byte")} with no new address, so it does not start at the top left. The picture is shifted, and wraps round the edges.`,
      SEND_HOME,
    );
    const steps = stepsFor(bench, homeCommands(bench.spec), run.registersBefore(sent.index)) ?? [];
    const edit = { action: "insert", before: [sent.index], offset, steps, at: sent.at } as const;
    const words = `after the first ${countOf(offset, "byte")} of ${sentText(run, sent)}`;
    return { finding, candidates: () => [{ changes: [{ edit, words }] }] };
  }
  return undefined;
};

/** A picture is taken to have another width if its rows then break off at most this often, compared with the chip's width. */
const SMOOTHER = 0.6;

/** How often a pixel at the foot of a byte differs from the one below it, if the picture has this width. */
function roughness(bytes: Uint8Array, width: number): number {
  let breaks = 0;
  for (let index = width; index < bytes.length; index++)
    breaks += ((bytes[index - width] ?? 0) >> 7) ^ ((bytes[index] ?? 0) & 1);
  return breaks / (bytes.length - width);
}

/** One frame for a narrower RAM is told by its length. Text can wrap round the RAM to any length, so others must look the part. */
function isFrameOf({ width, height }: Size, sent: Sent, { ramWidth, ramHeight }: Geometry): boolean {
  const size = frameBytes(width, height);
  if (!isWrite(sent) || sent.dataLength % size > 0) return false;
  if (sent.dataLength % frameBytes(ramWidth, ramHeight) === 0) return false;
  const last = dataOf(sent).subarray(-size);
  if (width < ramWidth && sent.dataLength === size && size % ramWidth > 0) return isPicture(last);
  return roughness(last, width) < SMOOTHER * roughness(last, ramWidth);
}

/** A frame for a RAM of another width, sent in one run, wraps at the wrong column. */
export const frameOfAnotherSize: Check = (run) => {
  const { spec, module } = run.bench;
  const { kind, ramWidth } = spec.geometry;
  const limit = spec.commands.find(
    (definition) => serves({ definition }, "address-limit") && /column/i.test(definition.name),
  );
  if (kind !== "monochrome" || run.commands.some((sent) => serves(sent, "address-limit"))) return undefined;
  // The command loads a chip when it is first looked at, so look at the others only if a run could be their frame.
  const wraps = run.commands.some(({ dataLength }) => dataLength > ramWidth && dataLength % ramWidth !== 0);
  const others = wraps
    ? chips.map((chip) => chip.spec.geometry).filter((geometry) => geometry.kind === kind)
    : [];
  const sizes = [...(module.window ? [module.window] : []), ...others].filter(
    ({ width }) => width !== ramWidth,
  );
  for (const { width, height } of sizes) {
    const bytes = frameBytes(width, height);
    const sent = run.commands.find((write) => isFrameOf({ width, height }, write, spec.geometry));
    if (!sent) continue;
    const finding = findingAt(
      sent,
      "frame-offset",
      `The host sends ${sent.dataLength} bytes in one run, which is ${sent.dataLength === bytes ? "a frame" : `${sent.dataLength / bytes} frames`} of ${width} x ${height} pixels. The ${spec.title} has ${ramWidth} columns and not ${width}, so the picture is scrambled.`,
      width < ramWidth
        ? `Set the address again after every ${width} bytes, or check that the driver is for this chip.`
        : `Send ${ramWidth} bytes for each row of the picture, or check that the driver is for this chip.`,
    );
    const last = limit?.fields?.at(-1);
    const wanted = limit && last && width < ramWidth ? [{ name: limit.name, [last.name]: width - 1 }] : [];
    return { finding, candidates: () => (wanted.length > 0 ? placements(run, wanted, finding) : []) };
  }
  return undefined;
};
