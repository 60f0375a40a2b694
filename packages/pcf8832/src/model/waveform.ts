import { type Inversion, leastCommonMultiple, type Scheme } from "@lcdkit/core/model";
import { greyFrames } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { drivenLines, outputOf } from "./scanout.js";
import { vcolOf } from "./voltage.js";

/** Section 7.16, for a frame of so many selections. */
function inversionOf(
  { inversionLines, inversionInStep, frameInversion }: Registers,
  slots: number,
): Inversion {
  const lines = inversionLines || slots;
  // The slots that the line counter carries from one frame into the next.
  const carried = inversionInStep || inversionLines === 0 ? 0 : slots;
  const realigned = carried ? leastCommonMultiple(carried, lines) / carried : 1;
  // A count that comes round in the other polarity needs no frame inversion, which would undo it.
  const alternates = ((carried * realigned) / lines) % 2;
  const frameFlips = frameInversion && !alternates ? 1 : 0;
  return {
    frames: realigned * (1 + alternates + frameFlips),
    polarity: (frame, slot) => (Math.floor((carried * frame + slot) / lines) + frameFlips * frame) % 2,
  };
}

/** The row output of each selection. In double-line mode the second output of a pair copies the first. */
function selectionsOf(registers: Registers): Pick<Scheme, "lines" | "copies"> {
  const driven = drivenLines(registers);
  const lines: number[] = [];
  const copies: Record<number, number> = {};
  driven.forEach((line, index) => {
    const output = outputOf(registers, line);
    if (registers.doubleLine && line % 2 === 1 && driven[index - 1] === line - 1)
      copies[output] = outputOf(registers, line - 1);
    else lines.push(output);
  });
  // With both areas empty, a frame still takes its time.
  return { lines: lines.length > 0 ? lines : [undefined], copies };
}

export function schemeOf(registers: Registers, vlcd: number): Scheme {
  const selections = selectionsOf(registers);
  const vcol = vcolOf(registers.columnVoltage);
  const middle = vcol / 2;
  return {
    ...selections,
    rowsAtOnce: 1,
    // Table 13 has Voff on every pixel of a display that is switched off.
    scansWhileOff: true,
    rest: [middle, middle],
    rowSwing: vlcd / 2,
    columnSwing: middle,
    greyFrames: greyFrames[registers.greyScale],
    inversion: inversionOf(registers, selections.lines.length),
    levels: [
      { name: "VH", volts: middle + vlcd / 2 },
      { name: "VCOL", volts: vcol },
      { name: "VM", volts: middle },
      { name: "VSS", volts: 0 },
      { name: "VL", volts: middle - vlcd / 2 },
    ],
  };
}
