import type { NamedLevel } from "./waveform.js";

/** When the drive changes polarity. */
export interface Inversion {
  /** Frames after which the pattern repeats. */
  readonly frames: number;
  /** 0 or 1. In polarity 0, a row that is selected alone goes below its resting level. */
  polarity(frame: number, slot: number): number;
}

/**
 * How a chip multiplexes its outputs. Rows are selected `rowsAtOnce` at a time, with orthogonal signs;
 * one at a time, this is Alt-Pleshko drive. docs/waveforms.md has the equations.
 */
export interface Scheme {
  /** The row output of each line, in scan order; `undefined` for a line that takes time but has no output. */
  readonly lines: readonly (number | undefined)[];
  /** p: a power of two that divides the number of lines. */
  readonly rowsAtOnce: number;
  /** For each row of a group, its sign (1 or -1) in each pass. Walsh-Hadamard functions if left out. */
  readonly rowFunctions?: readonly (readonly number[])[];
  /** Slots that one selection lasts; 1 if left out. */
  readonly slotsPerSelection?: number;
  /** The level of rows that are not selected, in each polarity. */
  readonly rest: readonly [number, number];
  /** F: how far a selected row goes from rest. */
  readonly rowSwing: number;
  /** G: the farthest that a column goes from rest. */
  readonly columnSwing: number;
  /** For each drive level, a string with a 1 for each frame of the grey-scale cycle in which it is on. */
  readonly greyFrames: readonly string[];
  readonly inversion: Inversion;
  /** Any DC rests on patterns that the datasheet does not give, so it is no finding. */
  readonly dcIsUncertain?: boolean;
  readonly levels: readonly NamedLevel[];
  /** Row outputs that repeat another's signal. */
  readonly copies?: Readonly<Record<number, number>>;
  /** Where all outputs stay while the display is not on; VSS if left out. */
  readonly parked?: number;
  /** An awake chip whose display is switched off goes on driving, with every pixel off. */
  readonly scansWhileOff?: boolean;
}

/** The grey frames of a chip that has only off and on. */
export const offAndOn: readonly string[] = ["0", "1"];

export const frameInversion: Inversion = { frames: 2, polarity: (frame) => frame % 2 };

/** Alt-Pleshko drive, one row at a time on six levels. The bias is 1 / `biasSteps`. */
export function sixLevelScheme(lines: Scheme["lines"], biasSteps: number, vlcd: number): Scheme {
  const step = vlcd / biasSteps;
  const levels = [vlcd, vlcd - step, vlcd - 2 * step, 2 * step, step, 0];
  return {
    lines,
    rowsAtOnce: 1,
    rest: [vlcd - step, step],
    rowSwing: vlcd - step,
    columnSwing: step,
    greyFrames: offAndOn,
    inversion: frameInversion,
    levels: levels.map((volts, index) => ({ name: `V${index + 1}`, volts })),
  };
}

export function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** The time slots of one period. */
export interface Timeline {
  readonly frames: number;
  readonly slotsPerFrame: number;
  /** Frames in the grey-scale cycle. */
  readonly cycle: number;
  /** For each slot: -1 in polarity 0, else 1. */
  readonly signs: Int8Array;
}

export function timelineOf(scheme: Scheme): Timeline {
  const cycle = scheme.greyFrames[0]?.length ?? 1;
  const frames = leastCommonMultiple(cycle, scheme.inversion.frames);
  const slotsPerFrame = scheme.lines.length * (scheme.slotsPerSelection ?? 1);
  const signs = new Int8Array(frames * slotsPerFrame);
  for (let frame = 0, at = 0; frame < frames; frame++) {
    for (let slot = 0; slot < slotsPerFrame; slot++)
      signs[at++] = scheme.inversion.polarity(frame, slot) ? 1 : -1;
  }
  return { frames, slotsPerFrame, cycle, signs };
}

/** Whether some picture leaves DC: in some selection, some level's on or off frames favour one polarity. */
export function leavesDc(scheme: Scheme): boolean {
  if (scheme.dcIsUncertain) return false;
  const { slotsPerFrame, cycle, signs } = timelineOf(scheme);
  const selections = scheme.lines.length;
  const balance = new Int32Array(selections * cycle);
  signs.forEach((sign, at) => {
    const selection = Math.floor((at % slotsPerFrame) / (scheme.slotsPerSelection ?? 1));
    const cell = selection * cycle + (Math.floor(at / slotsPerFrame) % cycle);
    balance[cell] = (balance[cell] ?? 0) + sign;
  });
  return scheme.lines.some((_, selection) =>
    scheme.greyFrames.some((frames) =>
      [...frames].reduce((sum, on, frame) => sum + Number(on) * (balance[selection * cycle + frame] ?? 0), 0),
    ),
  );
}
