import type { Traffic } from "@lcdkit/capture";
import { findChip } from "@lcdkit/chips";
import { identify, Opening } from "@lcdkit/compare";
import type { BusEvent, ChipSpec } from "@lcdkit/core";

/**
 * Lets the chips decide between readings of a capture that its pins leave open: the right one switches
 * a display on, with fewer complaints than any other.
 */
export async function judgeReadings(
  readings: readonly Traffic[],
  spec?: ChipSpec,
): Promise<Traffic | undefined> {
  const complaints: number[] = [];
  for (const traffic of readings) {
    const opening = new Opening();
    await traffic.play((event) => opening.add(event), { stopped: () => opening.isFull });
    complaints.push(complaintsAbout(opening.events, traffic, spec));
  }
  const fewest = Math.min(...complaints);
  const best = readings.filter((_, index) => complaints[index] === fewest);
  return Number.isFinite(fewest) && best.length === 1 ? best[0] : undefined;
}

function complaintsAbout(
  events: readonly BusEvent[],
  { wiring }: Traffic,
  spec: ChipSpec | undefined,
): number {
  const { ranking } = identify(events, { interface: wiring?.interface });
  const candidate = ranking.find(({ chip, fits }) => (spec ? chip === spec.name : fits));

  const chip = candidate && findChip(candidate.chip)?.definition.create({ pins: candidate.pins });
  chip?.transfer(events);
  if (!chip?.display().on) return Number.POSITIVE_INFINITY;
  return chip.findings().reduce((sum, { severity, count }) => sum + (severity === "info" ? 0 : count), 0);
}
