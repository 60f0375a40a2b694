import { type Inversion, leastCommonMultiple, offAndOn, type Scheme } from "@lcdkit/core/model";
import { biasRatios, multiplexRates, rowFunctions, scanOrder } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

export type DriveSettings = Readonly<
  Pick<Registers, "multiplex" | "bias" | "frameInversion" | "inversionLines">
>;

export function rateOf(multiplex: Registers["multiplex"]): (typeof multiplexRates)[Registers["multiplex"]] {
  return multiplexRates[multiplex];
}

/** Two or four rows at once, on the levels of Fig 33. `outputs` are the driven rows, from the first on. */
export function schemeFor(settings: DriveSettings, outputs: readonly number[], vlcd: number): Scheme {
  const { lines, rowsAtOnce } = rateOf(settings.multiplex);
  const centre = vlcd / 2;
  const columnSwing = centre / (biasRatios[settings.bias] ?? 1);
  const pair = (name: string, swing: number): Scheme["levels"] => [
    { name: `${name}H`, volts: centre + swing },
    { name: `${name}L`, volts: centre - swing },
  ];
  return {
    lines: Array.from({ length: lines }, (_, turn) => outputs[lineInTurn(turn, lines)]),
    rowsAtOnce,
    // In the datasheet's tables, a 1 takes the row up to VLCD.
    rowFunctions: rowFunctions[rowsAtOnce === 4 ? "four" : "two"].map((row) =>
      row.map((high) => (high ? -1 : 1)),
    ),
    rest: [centre, centre],
    rowSwing: centre,
    columnSwing,
    greyFrames: offAndOn,
    inversion: inversionOf(settings, lines),
    levels: [
      { name: "VLCD", volts: vlcd },
      { name: "VC", volts: centre },
      { name: "VSS", volts: 0 },
      ...pair("V2", columnSwing),
      ...(rowsAtOnce === 4 ? pair("V1", columnSwing / 2) : []),
    ],
  };
}

/** Rows are not selected from top to bottom (Fig 38). */
function lineInTurn(turn: number, lines: number): number {
  const place = turn % scanOrder.length;
  const first = turn - place;
  return first + scanOrder.length > lines ? turn : first + (scanOrder[place] ?? 0);
}

function inversionOf({ frameInversion, inversionLines }: DriveSettings, slots: number): Inversion {
  const changes = (slot: number): number => (inversionLines > 0 ? Math.floor(slot / inversionLines) : 0);
  if (frameInversion) return { frames: 2, polarity: (frame, slot) => (frame + changes(slot)) % 2 };
  if (inversionLines === 0) return { frames: 1, polarity: () => 0 };
  const round = leastCommonMultiple(slots, 2 * inversionLines) / slots;
  return {
    frames: 2 * round,
    polarity: (frame, slot) => (Math.floor(frame / round) + changes(frame * slots + slot)) % 2,
  };
}

export function frameRateOf(
  { multiplex, frameRate, externalClock }: Readonly<Registers>,
  clock: number | undefined,
): number {
  const { hertz, dividers } = rateOf(multiplex);
  return externalClock && clock ? clock / (dividers[frameRate] ?? 1) : (hertz[frameRate] ?? 0);
}
