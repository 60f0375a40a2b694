import type { Role } from "../roles.js";
import type { Clocking } from "./clocking.js";
import { isHigh, isPeriodic, type Signal } from "./probe.js";
import type { Bus, Doubt } from "./reading.js";
import { findReset } from "./reset.js";
import { candidatesFor, isCalled, rank, type Search, shareOf } from "./search.js";
import { findSelect, type Selection } from "./select.js";
import { pulsesOf, pulseWidth, readLikeness } from "./strobes.js";

/** By how much more the strobes must look like reads while a line is high, for it to be R/W, and to be so for certain. */
const READS = { likely: 0.1, certain: 0.3 };
/** A host that reads at all reads for less than this share of its strobes, unless it polls. */
const RARE = 0.3;
/** RD's pulses are at most this many times as wide as WR's. */
const WIDEST_READ = 20;
/** A square wave is a control line only if this share of its changes keep their distance from the strobe. */
const STEADY = 0.7;

export interface Controls extends Bus {
  readonly selection: Selection | undefined;
  readonly doubts: Doubt[];
}

/** Chip select, D/C, reset and the line for reads, beside a strobe and its data bus. */
export function findControls(
  search: Search,
  clocking: Clocking,
  role: "wr" | "e" | "cs",
  bus: readonly Signal[],
): Controls {
  const { probe, signal: strobe, edges } = clocking;
  const selection = role === "cs" ? undefined : findSelect(search, clocking, [strobe, ...bus], true);
  const taken = [strobe, ...bus, selection?.signal];
  const called = (wanted: Role): Signal | undefined =>
    candidatesFor(search, wanted, taken).find((signal) => isCalled(search, signal, wanted));
  const unnamed = (wanted: Role, ...others: (Signal | undefined)[]): Signal[] =>
    candidatesFor(search, wanted, [...taken, ...others]).filter(
      (signal) =>
        !search.contradicts(signal, wanted) &&
        shareOf(signal.changes, (entry) => clocking.isNear(entry)) > 0.5 &&
        (!isPeriodic(probe, signal) || clocking.steadinessOf(signal) > STEADY),
    );
  const flipsOf = (signal: Signal): number => clocking.synchronyOf(signal).flips;
  const highShare = (signal: Signal): number => shareOf(edges, (edge) => isHigh(probe, signal, edge - 1));
  const busMask = bus.reduce((all, { mask }) => all | mask, 0);
  const pulses = pulsesOf(clocking);
  const marksReads = (signal: Signal): number => {
    const [high = 0, low = 0] = [true, false].map((level) =>
      readLikeness(
        probe,
        pulses.filter(([, to]) => isHigh(probe, signal, to - 1) === level),
        busMask,
      ),
    );
    return high - low;
  };

  // Of two lines that change from strobe to strobe, R/W is the one under which the bytes look like reads.
  const markers = unnamed("rw", called("dc")).filter((signal) => flipsOf(signal) > 0);
  const [likeliest] =
    markers.length > (called("dc") ? 0 : 1) ? markers.toSorted((a, b) => marksReads(b) - marksReads(a)) : [];
  const isCertain = likeliest !== undefined && marksReads(likeliest) > READS.certain;
  const isLikely = likeliest && (marksReads(likeliest) > READS.likely || highShare(likeliest) < RARE);
  const isSelectClocked =
    role === "wr" && isCertain && !selection && !search.asked && !isCalled(search, strobe, "wr");
  const isMotorola = role !== "wr" || isSelectClocked;
  const rw = isMotorola ? (called("rw") ?? (isLikely ? likeliest : undefined)) : undefined;
  const dc =
    called("dc") ??
    rank(
      unnamed("dc", rw),
      (signal) => flipsOf(signal) * (0.01 + highShare(signal)) * (0.1 + clocking.synchronyOf(signal).quality),
    )[0]?.item;
  const reset = findReset(search, clocking, bus[0] ?? strobe, [...taken, dc, rw]);
  const shared = { cs: selection?.signal, dc, reset };
  if (isMotorola) {
    const clock = role === "e" ? { e: strobe } : { cs: strobe, e: called("e") };
    const isOpen = rw && dc && !isCertain && !called("rw") && !called("dc");
    const other = { interface: "6800", signals: { rw: dc, dc: rw } } as const;
    const doubts = isOpen
      ? [{ reason: `D/C could be ${search.nameOf(dc)} or ${search.nameOf(rw)}`, other }]
      : [];
    return { interface: "6800", signals: { ...shared, ...clock, rw }, selection, doubts };
  }
  const widest = WIDEST_READ * pulseWidth(probe, strobe, false);
  const rd =
    called("rd") ??
    unnamed("rd", dc, reset).find(
      (signal) => highShare(signal) === 1 && pulseWidth(probe, signal, false) < widest,
    );
  return { interface: "8080", signals: { ...shared, wr: strobe, rd }, selection, doubts: [] };
}
