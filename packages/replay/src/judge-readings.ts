import type { Traffic } from "@lcdkit/capture";
import { findChip } from "@lcdkit/chips";
import { identify, Opening } from "@lcdkit/compare";
import type { BusEvent, ChipSpec, WireChange } from "@lcdkit/core";
import { withMistakesUndone } from "@lcdkit/diagnose";
import { identifyTraffic } from "./choose-chip.js";

/**
 * Lets the chips decide between readings of a capture that its pins leave open: the right one switches
 * a display on, with fewer complaints than any other. If all stay dark, it is the one that a chip recognises.
 * A few random bytes can fit some chip by chance, so thin evidence decides only for a chip that the user named.
 */
export async function judgeReadings(
  readings: readonly Traffic[],
  spec?: ChipSpec,
): Promise<Traffic | undefined> {
  const complaints: number[] = [];
  for (const traffic of readings) complaints.push(await fewestComplaints(traffic, spec));
  const fewest = Math.min(...complaints);
  const best: Traffic[] = [];
  for (const [index, traffic] of readings.entries()) {
    if (Number.isFinite(fewest) ? complaints[index] === fewest : await isMeantFor(traffic, spec))
      best.push(traffic);
  }
  const [chosen, ...rivals] = best;
  if (!chosen || rivals.length > 0) return undefined;
  // A second display on wires of its own may be the broken one that the user asks about.
  for (const other of readings)
    if (sharesNoWire(other, chosen) && (await isMeantFor(other, spec))) return undefined;
  return chosen;
}

function sharesNoWire(a: Traffic, b: Traffic): boolean {
  const [ours = [], theirs = []] = [a, b].map(({ wiring }) => {
    const { clk, data, scl, sda } = wiring?.channels ?? {};
    return [clk, data, scl, sda].filter((name) => name !== undefined);
  });
  return ours.length > 0 && !ours.some((name) => theirs.includes(name));
}

/** A mistake in how the bytes are sent counts as one complaint, however much it spoils. */
async function fewestComplaints(traffic: Traffic, spec: ChipSpec | undefined): Promise<number> {
  const events = await openingOf(traffic);
  let fewest = complaintsAbout(events, traffic, spec);
  if (fewest <= 1) return fewest;
  for (const meant of withMistakesUndone(events, traffic.wiring?.interface))
    fewest = Math.min(fewest, 1 + complaintsAbout(meant, traffic, spec));
  return fewest;
}

async function isMeantFor(traffic: Traffic, spec: ChipSpec | undefined): Promise<boolean> {
  const { winner, thin } = await identifyTraffic([traffic]);
  return spec ? winner === spec.name : winner !== undefined && !thin;
}

/** The opening as the host meant it, so that a wire fault does not count against the right reading. */
async function openingOf(traffic: Traffic, change?: WireChange): Promise<BusEvent[]> {
  const opening = new Opening();
  const undos: WireChange[] = [];
  const sink = (event: BusEvent): void => {
    if (event.kind === "fault" && event.fault.undo) undos.push(event.fault.undo);
    opening.add(event);
  };
  await traffic.play(sink, { change, stopped: () => opening.isFull });
  return change || undos.length === 0 ? opening.events : openingOf(traffic, Object.assign({}, ...undos));
}

function complaintsAbout(
  events: readonly BusEvent[],
  { wiring }: Traffic,
  spec: ChipSpec | undefined,
): number {
  const { ranking, thin } = identify(events, { interface: wiring?.interface });
  const candidate = ranking.find(({ chip, fits }) => (spec ? chip === spec.name : fits && !thin));
  const chip = candidate && findChip(candidate.chip)?.definition.create({ pins: candidate.pins });
  chip?.transfer(events);
  if (!chip?.display().on) return Number.POSITIVE_INFINITY;
  return chip.findings().reduce((sum, { severity, count }) => sum + (severity === "info" ? 0 : count), 0);
}
