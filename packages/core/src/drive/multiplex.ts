import { type Scheme, timelineOf } from "./scheme.js";
import type { Drive } from "./waveform.js";

/** What the outputs are to show. */
export interface DriveInput {
  readonly on: boolean;
  readonly vlcd: number;
  readonly frameRate: number;
  readonly rows: number;
  readonly columns: number;
  /** The drive level of each pixel, at `row * columns + column`. */
  readonly pixels: ArrayLike<number>;
}

/** Walsh-Hadamard row functions: the sign of one row of a group, in one pass over the groups. */
function walshSign(member: number, pass: number): number {
  let sign = 1;
  for (let shared = member & pass; shared > 0; shared &= shared - 1) sign = -sign;
  return sign;
}

/** Sums of floating-point steps must land on the same level every time. */
function snap(volts: number): number {
  return Math.round(volts * 1e9) / 1e9 + 0;
}

/** The voltages that a scheme puts on the outputs. A frame passes over the groups of rows once for each row function. */
export function multiplex(scheme: Scheme, input: DriveInput): Drive {
  const { lines, rowsAtOnce, slotsPerSelection = 1, greyFrames, parked = 0 } = scheme;
  const { frames, slotsPerFrame, cycle, signs } = timelineOf(scheme);
  const groups = lines.length / rowsAtOnce;
  const rowSign = (member: number, pass: number): number =>
    scheme.rowFunctions?.[member]?.[pass] ?? walshSign(member, pass);

  /** Spreads a pattern over the period. It has an entry for each selection of each grey frame, in steps from rest. */
  const render = (steps: Int8Array, stepVolts: number): Float64Array => {
    const volts = new Float64Array(signs.length);
    if (!input.on) return volts.fill(parked);
    const ladder = (polarity: 0 | 1): Float64Array =>
      Float64Array.from({ length: 2 * rowsAtOnce + 1 }, (_, rung) =>
        snap(scheme.rest[polarity] + (polarity ? 1 : -1) * (rung - rowsAtOnce) * stepVolts),
      );
    const [first, second] = [ladder(0), ladder(1)];
    for (let at = 0; at < volts.length; ) {
      for (let selection = 0; selection < steps.length; selection++) {
        const rung = (steps[selection] ?? 0) + rowsAtOnce;
        for (let held = 0; held < slotsPerSelection; held++, at++) {
          volts[at] = (signs[at] === 1 ? second[rung] : first[rung]) ?? 0;
        }
      }
    }
    return volts;
  };

  const rowOfLine = (line: number): Float64Array => {
    const steps = new Int8Array(lines.length);
    for (let pass = 0; line >= 0 && pass < rowsAtOnce; pass++) {
      steps[pass * groups + Math.floor(line / rowsAtOnce)] = rowSign(line % rowsAtOnce, pass);
    }
    return render(steps, scheme.rowSwing);
  };

  const rowSigns = Int8Array.from({ length: rowsAtOnce ** 2 }, (_, cell) =>
    rowSign(Math.floor(cell / rowsAtOnce), cell % rowsAtOnce),
  );
  const columnOf = (levelAt: (row: number) => number): Float64Array => {
    const steps = new Int8Array(cycle * lines.length);
    lines.forEach((row, line) => {
      const pattern = greyFrames[row === undefined ? 0 : levelAt(row)] ?? "";
      const [group, member] = [Math.floor(line / rowsAtOnce), line % rowsAtOnce];
      for (let frame = 0; frame < cycle; frame++) {
        // A pixel is on where its column moves against its row.
        const pull = pattern[frame] === "1" ? -1 : 1;
        for (let pass = 0; pass < rowsAtOnce; pass++) {
          const selection = frame * lines.length + pass * groups + group;
          steps[selection] = (steps[selection] ?? 0) + pull * (rowSigns[member * rowsAtOnce + pass] ?? 0);
        }
      }
    });
    return render(steps, scheme.columnSwing / rowsAtOnce);
  };

  const { vlcd, frameRate, rows, columns, pixels } = input;
  return {
    vlcd,
    frameRate,
    frames,
    slotsPerFrame,
    rows,
    columns,
    levels: scheme.levels
      .map(({ name, volts }) => ({ name, volts: snap(volts) }))
      .sort((a, b) => b.volts - a.volts),
    greyLevels: greyFrames.length,
    selectedRows: lines.filter((row) => row !== undefined),
    row: (row) => rowOfLine(lines.indexOf(scheme.copies?.[row] ?? row)),
    column: (column) => columnOf((row) => pixels[row * columns + column] ?? 0),
    restingRow: () => rowOfLine(-1),
    uniformColumn: (level) => columnOf(() => level),
  };
}
