import { chips } from "@lcdkit/chips";
import type { ChipDefinition, ChipSpec, CommandDefinition, Finding, Purpose } from "@lcdkit/core";
import { fixedBitsOf } from "@lcdkit/core/codec";
import type { Trial } from "./trial.js";

// How strongly a trial speaks for its chip, in rough bits. Each kind of command or mistake counts once,
// so that a long run of addresses, which fits almost any chip, cannot outweigh a start-up.

const weights = {
  rightParameterCount: 4,
  ownCommand: 10,
  bothAddresses: 4,
  i2cAddress: 5,
  lit: 3,
  /** On top of `lit`: the chip had to be woken or supplied, and was. */
  started: 5,
  usualRuns: 12,
  lacksUsualCommand: -8,
  misfit: -6,
  /** On top of `misfit`: the colour chips share most opcodes, but not the length of an address. */
  otherAddresses: -10,
  slips: -3,
  outOfRange: -3,
  lostPixels: -12,
  meantForAnother: -15,
} as const;

const starting: readonly Purpose[] = ["generator", "sleep", "oscillator"];

function countBits(mask: number): number {
  return mask.toString(2).replaceAll("0", "").length;
}

function evidenceIn(
  spec: ChipSpec,
  { patterns: [opcode = "", ...parameters], purposes }: CommandDefinition,
): number {
  if (purposes.includes("no-operation")) return 0;
  // Most addresses of a register file are in use, so hitting one says little.
  if (spec.style === "register-file") return 0.5;
  // The more commands a chip has, the likelier it is that a byte matches one of them by chance.
  const chance = Math.log2(spec.commands.length);
  const counted = spec.style === "data-parameters" && parameters.length > 0;
  return (
    Math.max(0, countBits(fixedBitsOf(opcode).mask) - chance) + (counted ? weights.rightParameterCount : 0)
  );
}

/** From 0 to 1: how much of the pixel data came in runs that suit the size of the chip's RAM. */
export function shapeOf({ spec: { geometry }, marks }: ChipDefinition, { tally }: Trial): number {
  if (geometry.kind !== "monochrome" && !marks?.runs) return 0;
  const frame = geometry.ramWidth * Math.ceil(geometry.ramHeight / 8);
  // Loops that clear the RAM often run once too many.
  const usual = marks?.runs ?? [geometry.ramWidth, frame, frame + 1];
  const isFrame = (run: number): boolean => run > 2 * geometry.ramWidth && usual.includes(run);
  const suiting = tally.runs.filter((run) => usual.includes(run) || isFrame(run / 2));
  const share = suiting.reduce((sum, run) => sum + run, 0) / Math.max(1, tally.pixelBytes);
  // A line of text can have any length, so one short run proves little.
  return suiting.length === 1 && !suiting.some(isFrame) ? share / 4 : share;
}

/** The model's own finding that the traffic is meant for another chip of the list. */
export function disownment({ spec }: ChipDefinition, { findings }: Trial): Finding | undefined {
  const namesAnother = (message: string): boolean =>
    chips.some(({ spec: { title } }) => title !== spec.title && message.includes(title));
  return findings.find(({ code, message }) => code === "wrong-chip" && namesAnother(message));
}

/** A driver for a clone that the model knows is excused. */
export function losesPixels({ findings }: Trial): boolean {
  const isLost = ({ code, command }: Finding): boolean => code === "out-of-range" && command === "writeRam";
  return findings.some(isLost) && !findings.some(({ code }) => code === "wrong-chip");
}

export interface Evidence {
  readonly score: number;
  /** Only what tells relatives apart, which have most of their commands in common. */
  readonly distinction: number;
}

function weigh(counts: Partial<Record<keyof typeof weights, number | boolean>>): number {
  return Object.entries(counts).reduce(
    (sum, [name, count]) => sum + Number(count) * weights[name as keyof typeof weights],
    0,
  );
}

export function evidenceOf(definition: ChipDefinition, trial: Trial, isOnI2c: boolean): Evidence {
  const { tally, lit, findings } = trial;
  const kinds = [...tally.understood];
  const has = (purpose: Purpose): boolean => kinds.some(({ purposes }) => purposes.includes(purpose));
  const isAddressed = has("column-address") && has("row-address") && tally.pixelBytes > 0;
  const usual = definition.marks?.alwaysSends;
  const outcome = weigh({
    lit,
    started: lit && starting.some(has),
    usualRuns: shapeOf(definition, trial) * (isAddressed ? 1 : 0.5),
    lacksUsualCommand: lit && usual !== undefined && !kinds.some(({ name }) => name === usual),
    misfit: tally.complaints.size,
    otherAddresses: tally.hasOtherAddresses,
    slips: tally.slips > 0,
    outOfRange: findings.filter(({ code, command }) => code === "out-of-range" && command !== "writeRam")
      .length,
    lostPixels: losesPixels(trial),
    meantForAnother: disownment(definition, trial) !== undefined,
  });
  const inCommands = kinds.reduce((sum, kind) => sum + evidenceIn(definition.spec, kind), 0);
  return {
    score: outcome + inCommands + weigh({ bothAddresses: isAddressed, i2cAddress: isOnI2c }),
    distinction: outcome + weigh({ ownCommand: tally.ownCommand !== undefined }),
  };
}
