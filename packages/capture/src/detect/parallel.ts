import { busPins } from "@lcdkit/core/wire";
import type { Role } from "../roles.js";
import { Clocking } from "./clocking.js";
import { findReset, findSelect } from "./control-lines.js";
import { isHigh, type Probe, type Signal, timeBetween, typical } from "./probe.js";
import {
  type Assignment,
  activeCandidates,
  candidatesFor,
  isCalled,
  type Reading,
  rank,
  type Search,
} from "./search.js";

/** The best way to read the capture as an 8080 or 6800 bus, if there is one. */
export function parallelReadings(search: Search): Reading[] {
  const { probe, asked } = search;
  if (probe.signals.length < 10) return [];
  const chosen = search.given("wr") ?? search.given("e");
  const strobes = chosen
    ? [chosen]
    : [
        ...new Set([
          ...activeCandidates(search, "wr", 4),
          ...activeCandidates(search, "e", 4),
          ...[search.given("cs") ?? []].flat(),
        ]),
      ];
  const readings = strobes.flatMap((strobe) => {
    const restsHigh = restsHighFor(probe, strobe);
    const byName = isCalled(search, strobe, "e")
      ? "6800"
      : isCalled(search, strobe, "wr")
        ? "8080"
        : undefined;
    const name = asked ?? (chosen && byName) ?? (restsHigh ? "8080" : "6800");
    // On a 6800 bus whose E is tied high, chip select is the clock.
    const role = name === "8080" ? "wr" : restsHigh && byName !== "6800" ? "cs" : "e";
    return (
      readWith(search, new Clocking(probe, strobe, role !== "e"), name === "8080" ? name : "6800", role) ?? []
    );
  });
  return rank(readings, ({ score }) => score)
    .slice(0, 1)
    .map(({ item }) => item);
}

function readWith(
  search: Search,
  clocking: Clocking,
  name: "8080" | "6800",
  role: Role,
): Reading | undefined {
  const { probe, signal: strobe, edges } = clocking;
  const flipsOf = (signal: Signal): number => clocking.synchronyOf(signal).flips;
  const bus = findBus(search, strobe, flipsOf);
  if (!bus) return undefined;
  const lively = bus.lines.filter(
    (line) => flipsOf(line) > 0 && clocking.synchronyOf(line).quality > 0.3,
  ).length;
  const called = isCalled(search, strobe, role);
  if (lively < (called ? 2 : 5) && search.given(role) !== strobe) return undefined;
  const taken = [strobe, ...bus.lines];
  const cs = role === "cs" ? strobe : findSelect(search, clocking, taken, true).signal;
  const pick = (
    wanted: Role,
    others: (Signal | undefined)[],
    scoreOf: (signal: Signal) => number,
  ): Signal | undefined =>
    rank(candidatesFor(search, wanted, [...taken, cs, ...others]), (signal) =>
      isCalled(search, signal, wanted) ? 1e9 : scoreOf(signal),
    )[0]?.item;
  const highShare = (signal: Signal): number =>
    edges.filter((edge) => isHigh(probe, signal, edge - 1)).length / edges.length;
  const isNear = (signal: Signal): boolean =>
    signal.changes.filter((entry) => clocking.isNear(entry)).length > 0.5 * signal.changes.length;
  const otherwiseNamed = (signal: Signal): boolean =>
    (["rw", "rd", "reset"] as const).some((hint) => search.isNamed(signal, hint));
  const dc = pick("dc", [], (signal) =>
    isNear(signal) && !otherwiseNamed(signal)
      ? flipsOf(signal) * (0.01 + highShare(signal)) * (0.1 + clocking.synchronyOf(signal).quality)
      : 0,
  );
  const reset = findReset(search, clocking, bus.lines[0] ?? strobe, [...taken, cs, dc]);
  const pulse = pulseOf(probe, strobe, role === "e");
  const reading =
    name === "8080"
      ? {
          rd: pick("rd", [dc, reset], (signal) =>
            Number(highShare(signal) === 1 && isNear(signal) && pulseOf(probe, signal, false) < 20 * pulse),
          ),
        }
      : {
          rw: pick("rw", [dc, reset], (signal) =>
            Number(flipsOf(signal) > 0 && highShare(signal) < 0.3 && isNear(signal)),
          ),
        };
  const lines: Assignment = Object.fromEntries(bus.lines.map((line, bit) => [busPins[bit], line]));
  // Chip select can pulse as often as the strobe does, but its pulses are wider.
  const narrowness = 1 - pulse / (pulse + clocking.period);
  // A host does not change the data on the very edge that takes it.
  const busMask = bus.lines.reduce((all, { mask }) => all | mask, 0);
  const raced = edges.filter((edge) => ((probe.levels[edge] ?? 0) ^ (probe.levels[edge - 1] ?? 0)) & busMask);
  const busiest = Math.max(...probe.signals.map(({ changes }) => changes.length));
  return {
    interface: name,
    signals: { ...lines, cs, [role]: strobe, dc, reset, ...reading },
    score:
      6 +
      lively / 8 +
      (called ? 2 : 0) +
      (2 * strobe.changes.length) / busiest +
      narrowness -
      raced.length / edges.length,
    doubt: dc ? bus.doubt : "a parallel bus needs a D/C channel, and none behaves as one",
    provisional: !dc || !cs,
  };
}

/** The lines that are given or named d0 to d7; else the eight neighbouring channels that carry most, lowest bit first. */
function findBus(
  search: Search,
  strobe: Signal,
  flipsOf: (signal: Signal) => number,
): { lines: Signal[]; doubt?: string } | undefined {
  const free = search.free.filter((signal) => signal !== strobe);
  const named = busPins.flatMap(
    (pin) => search.given(pin) ?? free.find((signal) => search.isNamed(signal, pin)) ?? [],
  );
  // D0 to D7 are also what analysers call any channels, and then the next is D8.
  const numbered = search.probe.signals.some((signal) => /^d8$/i.test(search.nameOf(signal)));
  if (named.length === 8 && (!numbered || search.given("d0"))) return { lines: named };
  const windows = free
    .map((_, start) => free.slice(start, start + 8))
    .filter((lines) => (lines[7]?.channel ?? 0) - (lines[0]?.channel ?? 0) === 7);
  const [best, second] = rank(windows, (lines) => {
    const activity = lines.reduce((sum, line) => sum + Math.log(1 + flipsOf(line)) ** 2, 0);
    return activity * ((lines[0]?.channel ?? 0) % 8 === 0 ? 1.04 : 1);
  });
  if (!best) return undefined;
  const start = (lines: Signal[]): string => search.nameOf(lines[0] ?? strobe);
  const close = second && second.score > 0.98 * best.score;
  return {
    lines: best.item,
    doubt: close ? `the data bus could start at ${start(best.item)} or ${start(second.item)}` : undefined,
  };
}

/** A strobe spends the pauses at its resting level. */
function restsHighFor(probe: Probe, signal: Signal): boolean {
  const starts = [0, ...signal.changes];
  const ends = [...signal.changes, probe.levels.length - 1];
  const usual = typical(starts.length, (index) => timeBetween(probe, starts[index], ends[index]));
  const votes = starts.reduce((sum, entry, index) => {
    const length = Math.log1p(timeBetween(probe, entry, ends[index]) / (usual || 1));
    return sum + (length > 1.4 ? length : 0) * (isHigh(probe, signal, entry) ? 1 : -1);
  }, 0);
  return votes === 0 ? isHigh(probe, signal, 0) : votes > 0;
}

/** The usual width of a signal's high or low pulses. */
function pulseOf(probe: Probe, { changes, mask }: Signal, high: boolean): number {
  const first = (((probe.levels[0] ?? 0) & mask) !== 0) === high ? 1 : 0;
  const count = (changes.length - first) >> 1;
  return count > 0
    ? typical(count, (index) =>
        timeBetween(probe, changes[first + 2 * index], changes[first + 2 * index + 1]),
      )
    : Number.POSITIVE_INFINITY;
}
