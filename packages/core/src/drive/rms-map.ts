import type { Drive } from "./waveform.js";

/**
 * The RMS voltage across every pixel, at `row * drive.columns + column`.
 * A row rests in most slots, so each column is summed once against a resting row, and each pixel
 * then adds only the slots in which its row differs.
 */
export function rmsMap(drive: Drive): Float64Array {
  const resting = drive.restingRow();
  const pulses = Array.from({ length: drive.rows }, (_, row) => pulsesOf(drive.row(row), resting));
  const map = new Float64Array(drive.rows * drive.columns);
  for (let column = 0; column < drive.columns; column++) {
    const across = drive.column(column);
    let restingSquares = 0;
    for (let slot = 0; slot < across.length; slot++) {
      const volts = (resting[slot] ?? 0) - (across[slot] ?? 0);
      across[slot] = volts;
      restingSquares += volts * volts;
    }
    pulses.forEach(({ slots, heights }, row) => {
      let squares = restingSquares;
      for (let pulse = 0; pulse < slots.length; pulse++) {
        const height = heights[pulse] ?? 0;
        squares += height * (height + 2 * (across[slots[pulse] ?? 0] ?? 0));
      }
      map[row * drive.columns + column] = Math.sqrt(Math.max(0, squares) / across.length);
    });
  }
  return map;
}

function pulsesOf(row: Float64Array, resting: Float64Array): { slots: Int32Array; heights: Float64Array } {
  const slots: number[] = [];
  for (let slot = 0; slot < row.length; slot++) if (row[slot] !== resting[slot]) slots.push(slot);
  return {
    slots: Int32Array.from(slots),
    heights: Float64Array.from(slots, (slot) => (row[slot] ?? 0) - (resting[slot] ?? 0)),
  };
}
