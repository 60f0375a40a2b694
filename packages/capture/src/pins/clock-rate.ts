import type { WireFault } from "@lcdkit/core";
import { Clocking } from "../detect/clocking.js";
import type { FoundBus } from "../detect/find-bus.js";
import { timeBetween } from "../detect/probe.js";
import { restsHigh } from "../detect/strobes.js";
import type { Wiring } from "../traffic.js";

/** Cycles within this share of the usual one are averaged, since single ones are rounded to whole samples. */
const SPREAD = 0.5;
const MOST_CYCLES = 2000;

/** The rate of a bus's clock, and its SPI mode. */
export function clockOf(
  { search: { probe }, reading }: FoundBus,
  faults: readonly WireFault[],
): Pick<Wiring, "clockRate" | "mode"> {
  const { edges, period } = reading.frames?.clocking ?? new Clocking(probe, reading.clock);
  const cycles = edges
    .slice(1, MOST_CYCLES)
    .map((edge, index) => timeBetween(probe, edges[index], edge))
    .filter((cycle) => Math.abs(cycle - period) <= SPREAD * period);
  const seconds = cycles.reduce((sum, cycle) => sum + cycle, 0) * probe.tick;
  const clockRate = seconds > 0 ? Number((cycles.length / seconds).toPrecision(3)) : undefined;
  if (!reading.frames) return { clockRate };
  const changesOnRise = faults.some(({ code }) => code === "clock-edge");
  return {
    clockRate,
    mode: restsHigh(probe, reading.clock) ? (changesOnRise ? 2 : 3) : Number(changesOnRise),
  };
}
