import { type Inversion, leastCommonMultiple, type Scheme, sequence } from "@lcdkit/core/model";
import { biasRatios, superFrame } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import type { DriveMode } from "./voltage.js";

export interface DriveSettings extends Pick<Registers, "idle" | "frameInversion" | "inversionSlots"> {
  readonly mode: DriveMode;
  /** The code of VB. */
  readonly bias: number;
  /** The row outputs, in the order of the scan. */
  readonly lines: readonly number[];
}

/** Rows rest at VC and swing to VLCD or VSS; columns swing by up to G (Fig 32). */
export function schemeOf(settings: DriveSettings, vlcd: number): Scheme {
  const { mode, bias, lines, idle } = settings;
  const centre = vlcd / 2;
  const columnSwing = centre / (biasRatios[bias] ?? 1);
  const pair = (name: string, swing: number): Scheme["levels"] => [
    { name: `${name}H`, volts: centre + swing },
    { name: `${name}L`, volts: centre - swing },
  ];
  return {
    lines,
    rowsAtOnce: mode.rowsAtOnce,
    rest: [centre, centre],
    rowSwing: centre,
    columnSwing,
    greyFrames: greyFramesOver(idle ? 1 : superFrame),
    inversion: inversionOf(settings),
    dcIsUncertain: settings.inversionSlots > 0,
    levels: [
      { name: "VLCD", volts: vlcd },
      { name: "VC", volts: centre },
      { name: "VSS", volts: 0 },
      ...pair("V2", columnSwing),
      ...(mode.rowsAtOnce > 1 ? pair("V1", columnSwing / 2) : []),
    ],
  };
}

/** Each level is on in the nearest whole share of a cycle of frames, spread evenly. */
function greyFramesOver(cycle: number): string[] {
  const fullyOn = spec.geometry.levels - 1;
  return sequence(0, fullyOn).map((level) => {
    const on = Math.round((level * cycle) / fullyOn);
    return sequence(0, cycle - 1)
      .map((frame) => ((frame * on) % cycle < on ? 1 : 0))
      .join("");
  });
}

/** Section 6.2.45: FINV starts the count of NLI afresh, in the other polarity, at each super-frame. */
function inversionOf({ mode: { rows }, frameInversion, inversionSlots }: DriveSettings): Inversion {
  const changes = (frame: number, slot: number): number =>
    inversionSlots > 0 ? Math.floor((frame * rows + slot) / inversionSlots) : 0;
  if (frameInversion) {
    return {
      frames: 2 * superFrame,
      polarity: (frame, slot) => (Math.floor(frame / superFrame) + changes(frame % superFrame, slot)) % 2,
    };
  }
  return {
    frames: leastCommonMultiple(rows, 2 * inversionSlots || 1) / rows,
    polarity: (frame, slot) => changes(frame, slot) % 2,
  };
}
