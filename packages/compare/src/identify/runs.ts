import type { ChipDefinition } from "@lcdkit/core";

/** The lengths of the runs of pixel data that a driver for this chip is likely to send. */
export function usualRuns({ spec: { geometry }, marks }: ChipDefinition): readonly number[] {
  if (marks?.runs) return marks.runs;
  if (geometry.kind !== "monochrome") return [];
  const frame = geometry.ramWidth * Math.ceil(geometry.ramHeight / 8);
  // Loops that clear the RAM often run once too many.
  return [geometry.ramWidth, frame, frame + 1];
}

/** The bytes of pixel data that came in runs of a usual length. A run of two whole frames counts too. */
export function bytesInUsualRuns(definition: ChipDefinition, runs: readonly number[]): number {
  const usual = usualRuns(definition);
  const frames = usual.filter((length) => length > 2 * definition.spec.geometry.ramWidth);
  return runs
    .filter((run) => usual.includes(run) || frames.includes(run / 2))
    .reduce((sum, run) => sum + run, 0);
}
