import { busPins } from "@lcdkit/core/wire";
import { Clocking } from "./clocking.js";
import { findControls } from "./parallel-controls.js";
import type { Signal } from "./probe.js";
import { type Assignment, type Doubt, nameEvidence, percent, type Reading, scoreOf } from "./reading.js";
import { activeCandidates, isCalled, rank, type Search, shareOf } from "./search.js";
import { enclosingShare, pulsesOf, punctualShare, readLikeness, restsHigh } from "./strobes.js";

/** How the points for behaviour are shared out. */
const SHARES = { lively: 2.5, writes: 2, activity: 1, settled: 0.5 };
/** Eight data lines, a strobe and D/C. */
const FEWEST_CHANNELS = 10;
const FEWEST_CHANGES = 4;
/** The data lines that must change in step with the strobe, and the synchrony or punctuality that counts as in step. */
const LIVELY = { named: 2, unnamed: 5, quality: 0.3, punctual: 0.8 };
/** A line is no strobe if this share of its pulses have the pulse of another line inside. */
const ENCLOSING = 0.8;
/** A data line changes at about this share of the strobes. More counts for nothing: R/W may change at every one. */
const BUSIEST_DATA = 0.4;
/** People start a bus at channel 0 or 8, which counts for this much. A second start within `CLOSE` of the best is a rival. */
const ROUND_START = 1.04;
const CLOSE = 0.98;

/** The best way to read the capture as an 8080 or 6800 bus, if there is one. */
export function parallelReadings(search: Search): Reading[] {
  if (search.probe.signals.length < FEWEST_CHANNELS) return [];
  const chosen = [search.given("wr"), search.given("e")].filter(
    (signal) => signal?.changes.length,
  ) as Signal[];
  const strobes =
    chosen.length > 0
      ? chosen
      : (["wr", "e", "cs"] as const).flatMap((role) => activeCandidates(search, role, FEWEST_CHANGES));
  const readings = [...new Set(strobes)].flatMap((strobe) => readWith(search, strobe) ?? []);
  return rank(readings, scoreOf)
    .slice(0, 1)
    .map(({ item }) => item);
}

/** Which bus a strobe belongs to, and in which role. Chip select is the clock of a 6800 bus whose E is tied high. */
function roleOf(search: Search, strobe: Signal): "wr" | "e" | "cs" {
  const { asked, spec, brief } = search;
  const has = (...roles: ("wr" | "rd" | "e" | "rw")[]): boolean =>
    roles.some((role) => search.given(role) || search.named(role).length > 0);
  const isE = isCalled(search, strobe, "e") && !isCalled(search, strobe, "cs");
  const rests = restsHigh(search.probe, strobe);
  const byName = has("wr", "rd") === has("e", "rw") ? undefined : has("wr", "rd") ? "8080" : "6800";
  const byChip =
    brief.preferred === "6800" || (spec?.interfaces["6800"] && !spec.interfaces["8080"]) ? "6800" : undefined;
  if ((asked ?? byName ?? byChip ?? (rests ? "8080" : "6800")) === "8080") return "wr";
  return rests && !(isE && byName) && search.given("e") !== strobe ? "cs" : "e";
}

function readWith(search: Search, strobe: Signal): Reading | undefined {
  const { probe } = search;
  const role = roleOf(search, strobe);
  const isNamed = isCalled(search, strobe, role);
  if (search.contradicts(strobe, role) && !(role === "wr" && isCalled(search, strobe, "cs")))
    return undefined;
  const clocking = new Clocking(probe, strobe, role !== "e");
  const [bus, otherBus] = findDataBus(search, clocking);
  if (!bus) return undefined;
  const pulses = pulsesOf(clocking);
  const busMask = bus.reduce((all, { mask }) => all | mask, 0);
  const isPunctual = punctualShare(probe, pulses, busMask) > LIVELY.punctual;
  const lively = bus.filter((line) => {
    const { flips, quality } = clocking.synchronyOf(line);
    return flips > 0 && (isPunctual || quality > LIVELY.quality);
  }).length;
  const behaves = lively >= (isNamed ? LIVELY.named : LIVELY.unnamed);
  if (!behaves && search.given(role) !== strobe) return undefined;
  const others = probe.signals.filter((signal) => signal !== strobe && !bus.includes(signal));
  if ((!isNamed || role === "cs") && enclosingShare(probe, pulses, others) > ENCLOSING) return undefined;

  const { doubts, ...controls } = findControls(search, clocking, role, bus);
  const linesOf = (lines: Signal[]): Assignment =>
    Object.fromEntries(lines.map((line, bit) => [busPins[bit], line]));
  const signals = { ...linesOf(bus), ...controls.signals };
  const withBus = ({ reason, other }: Doubt): Doubt => ({
    reason,
    other: other && { ...other, signals: { ...signals, ...other.signals } },
  });
  if (otherBus && !Object.values(controls.signals).some((signal) => otherBus.includes(signal)))
    doubts.push({
      reason: `the data bus could start at ${search.nameOf(bus[0] ?? strobe)} or ${search.nameOf(otherBus[0] ?? strobe)}`,
      other: { interface: controls.interface, signals: linesOf(otherBus) },
    });
  const writes = 1 - readLikeness(probe, pulses, busMask);
  const activity = strobe.changes.length / Math.max(...probe.signals.map(({ changes }) => changes.length));
  const settled = shareOf(
    clocking.edges,
    (edge) => !(((probe.levels[edge] ?? 0) ^ (probe.levels[edge - 1] ?? 0)) & busMask),
  );
  return {
    ...controls,
    signals,
    clock: strobe,
    behaves,
    evidence: [
      {
        points: (SHARES.lively * lively) / 8,
        reason: `${lively} data lines change in step with ${search.nameOf(strobe)}.`,
      },
      {
        points: SHARES.writes * writes,
        reason: `The bytes look like writes, not reads (${percent(writes)}).`,
      },
      {
        points: SHARES.activity * activity,
        reason: `The strobe is ${percent(activity)} as busy as the busiest channel.`,
      },
      {
        points: SHARES.settled * settled,
        reason: `The data is steady at ${percent(settled)} of the strobes.`,
      },
      ...nameEvidence(
        search,
        [
          [role, strobe],
          ["d0", bus[0] ?? strobe],
        ],
        behaves,
      ),
    ],
    doubts: doubts.map(withBus),
    provisional: !signals.dc || !signals.cs,
  };
}

/** The lines that are given or named d0 to d7; else the eight neighbouring channels that carry most, and any that are as likely. */
function findDataBus(search: Search, clocking: Clocking): Signal[][] {
  const free = search.free.filter((signal) => signal !== clocking.signal);
  const named = busPins.flatMap(
    (pin) => search.given(pin) ?? free.find((signal) => search.isNamed(signal, pin)) ?? [],
  );
  // D0 to D7 are also what analysers call any channels, and then the next is D8.
  const isNumbered = search.probe.signals.some((signal) => /^d8$/i.test(search.nameOf(signal)));
  if (named.length === 8 && (!isNumbered || search.given("d0"))) return [named];
  const windows = free
    .map((_, start) => free.slice(start, start + 8))
    .filter((lines) => (lines[7]?.channel ?? 0) - (lines[0]?.channel ?? 0) === 7);
  const mostFlips = BUSIEST_DATA * clocking.edges.length;
  const ranked = rank(windows, (lines) => {
    const activity = lines.reduce(
      (sum, line) => sum + Math.log(1 + Math.min(mostFlips, clocking.synchronyOf(line).flips)) ** 2,
      0,
    );
    return activity * ((lines[0]?.channel ?? 0) % 8 === 0 ? ROUND_START : 1);
  });
  return ranked.filter(({ weight }) => weight > CLOSE * (ranked[0]?.weight ?? 0)).map(({ item }) => item);
}
