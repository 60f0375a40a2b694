import type { InterfaceName } from "@lcdkit/core";
import { Clocking } from "./clocking.js";
import { findReset, findSelect } from "./control-lines.js";
import { Frames, standOut } from "./frames.js";
import { areTwins, isPeriodic, type Signal } from "./probe.js";
import { activeCandidates, candidatesFor, isCalled, type Reading, rank, type Search } from "./search.js";

/** The ways to read the capture as 9-bit serial or SPI: one for each signal that works as a clock. */
export function serialReadings(search: Search): Reading[] {
  const readings: Reading[] = [];
  for (const clock of activeCandidates(search, "clk", 16)) {
    // Once the names have proved right, only another named clock or a busier one can compete.
    const beaten = readings.some(
      ({ score, signals }) => score > 6 && (signals.clk ?? clock).changes.length > clock.changes.length,
    );
    if (beaten && !search.isNamed(clock, "clk")) continue;
    const reading = readWith(search, new Clocking(search.probe, clock));
    if (reading) readings.push(reading);
  }
  // Chip select and D/C can pass for slow clocks, but a faster clock already explains them.
  const explains = (faster: Reading, { signals: { clk }, score }: Reading): boolean =>
    faster.score > score - 2 &&
    Object.values(faster.signals).includes(clk as Signal) &&
    (faster.signals.clk?.changes.length ?? 0) > (clk?.changes.length ?? 0);
  return readings.filter((reading) => !readings.some((other) => explains(other, reading)));
}

function readWith(search: Search, clocking: Clocking): Reading | undefined {
  const clk = clocking.signal;
  const [best, second] = rank(candidatesFor(search, "data", [clk]), (signal) =>
    dataWeight(search, clocking, signal),
  );
  if (!best) return undefined;
  const data = best.item;
  const { signal: cs, rival } = findSelect(search, clocking, [clk, data], false);
  const likelyReset = findReset(search, clocking, data, [clk, data, cs]);
  let frames = new Frames(clocking, cs, isCalled(search, likelyReset, "reset") ? likelyReset : undefined);
  const marker = findDataCommand(search, frames, data, [clk, data, cs]);
  const eight = wordEvidence(frames, 8, data) + Math.min(3, marker?.evidence ?? 0);
  const nine = wordEvidence(frames, 9, data);
  const name = chooseInterface(search, eight, nine, marker?.evidence ?? 0);
  const dc = name === "spi4" ? marker?.signal : undefined;
  const reset = likelyReset === dc ? findReset(search, clocking, data, [clk, data, cs, dc]) : likelyReset;
  if (reset && !isCalled(search, reset, "reset")) frames = new Frames(clocking, cs, reset);

  const names = [isCalled(search, clk, "clk"), isCalled(search, data, "data")].filter(Boolean).length;
  const { quality, flips } = clocking.synchronyOf(data);
  const framed = Math.max(eight, nine);
  const evident =
    framed >= 1.5 ? quality > 0.3 : flips >= 24 && quality > 0.7 && flips > clocking.edges.length / 50;
  const areTimers = (): boolean => [clk, data, cs ?? clk].every((signal) => isPeriodic(search.probe, signal));
  if (names < 2 && (!evident || areTimers()) && !search.given("clk")) return undefined;
  if (frames.entries.length < 8 && !search.given("clk")) return undefined;

  const bothSizes = !search.asked && !search.given("dc") && (search.spec?.interfaces.spi3 ?? !search.spec);
  const twoData =
    second &&
    second.score > 0.6 * best.score &&
    !areTwins(data, second.item) &&
    second.item !== dc &&
    second.item !== cs;
  const doubt = [
    twoData && `the data could be on ${search.nameOf(data)} or ${search.nameOf(second.item)}`,
    cs && rival && `chip select could be ${search.nameOf(cs)} or ${search.nameOf(rival)}`,
    dc && marker?.rival && `D/C could be ${search.nameOf(dc)} or ${search.nameOf(marker.rival)}`,
    name === "spi4" && !dc && "4-line SPI needs a D/C channel, and none behaves as one",
    bothSizes && Math.abs(eight - nine) < 0.5 && "its words could have 8 or 9 bits",
  ].find(Boolean);
  const spare = search.free.some((signal) => ![clk, data, cs, dc, reset].includes(signal));
  return {
    interface: name,
    signals: { clk, data, cs, dc, reset },
    score: 2 * quality + Math.min(3, framed) + (cs ? 0.5 : 0) + (flips > 0 ? names : names / 2),
    doubt: doubt || undefined,
    provisional: spare && (!cs || (name === "spi3" && !search.asked)),
    driftingPeriod: frames.lengths.length < 3 && frames.drifts() ? clocking.period : undefined,
    skipClocks: frames.skipFor(name === "serial9" ? 9 : 8, data, dc, search.spec),
  };
}

function dataWeight(search: Search, clocking: Clocking, signal: Signal): number {
  const { quality, flips } = clocking.synchronyOf(signal);
  const weight = quality > 0.2 ? flips * quality : 0;
  if (search.given("data")) return 1;
  if (search.isNamed(signal, "answer")) return weight / (weight + 1) / 4;
  // A line that is named as data and stays still is sending zeros, unless another one is busier.
  return search.isNamed(signal, "data") && search.isNamed(clocking.signal, "clk")
    ? 2.5 * weight + 0.5
    : weight;
}

/** Signs that words have this many bits: whole frames, pauses between words, and the D/C bit. */
function wordEvidence(frames: Frames, wordBits: number, data: Signal): number {
  const skip = frames.skipFor(wordBits, data);
  const paused = standOut(frames.pauses(wordBits, skip));
  const evidence = 3 * (frames.wholeShare(wordBits) ?? 0) + Math.min(2, paused.margin / 1.5);
  if (wordBits === 8) return evidence;
  const steady = frames.steadyPlace(data, skip);
  // Bytes seldom come in nines; 9-bit words that were packed into bytes always do.
  const packed = frames.lengths.length > 1 && frames.lengths.every((length) => length % 72 === 0);
  return evidence + ((steady.place === 0 && steady.margin > 3) || packed ? 2.6 : 0);
}

interface Marker {
  readonly signal: Signal;
  readonly evidence: number;
  readonly rival?: Signal;
}

/** D/C changes between bytes, shortly before or after one. */
function findDataCommand(
  search: Search,
  frames: Frames,
  data: Signal,
  taken: readonly (Signal | undefined)[],
): Marker | undefined {
  const given = search.given("dc");
  if (given !== undefined) return given ? { signal: given, evidence: 3 } : undefined;
  const { clocking } = frames;
  const candidates = candidatesFor(search, "dc", taken);
  const [best, second] = rank(candidates, (signal) => {
    const named = search.isNamed(signal, "dc");
    const flips = frames.flipsOf(signal);
    if (flips.length === 0) return named ? 0.6 : 0;
    // One change alone would fit any word boundary that was chosen to suit it.
    const skip = frames.skipFor(8, data, flips.length > 1 ? signal : undefined);
    const aligned = flips.filter((bit) => frames.placeOf(bit, 8, skip) === 0).length / flips.length;
    const near = signal.changes.filter((entry) => clocking.isNear(entry)).length / signal.changes.length;
    if (named) return aligned > 0.5 ? 6 : 0.7;
    if (aligned < 0.85 || near < 0.3 || (search.isNamed(signal, "reset") && flips.length === 1)) return 0;
    const steadiness = clocking.steadinessOf(signal);
    const periodic = isPeriodic(search.probe, signal);
    if (periodic && steadiness < 0.7) return 0;
    return ((0.8 + Math.min(3, Math.log2(flips.length))) * (1 + near + 2 * steadiness)) / (periodic ? 6 : 4);
  });
  if (best)
    return {
      signal: best.item,
      evidence: best.score,
      rival:
        second && second.score > 0.85 * best.score && !areTwins(best.item, second.item)
          ? second.item
          : undefined,
    };
  const [only, other] = candidates.filter((signal) => !search.isNamed(signal, "reset"));
  return search.asked === "spi4" && only && !other ? { signal: only, evidence: 0 } : undefined;
}

function chooseInterface(
  { asked, spec, given }: Search,
  eight: number,
  nine: number,
  marked: number,
): InterfaceName {
  if (asked) return asked;
  if (given("dc")) return "spi4";
  // A host that sends bytes to a chip that takes 9-bit words has a fault, which broken-word then shows.
  const onlyNine = spec && !spec.interfaces.spi3 && !(marked > 2 && eight > nine + 2);
  if (onlyNine || nine > eight) return "serial9";
  return marked > 0 ? "spi4" : "spi3";
}
