import { isHigh, type Probe, type Signal, timeBetween, typical } from "./probe.js";

/** How much a signal behaves like data for a clock. */
export interface Synchrony {
  /** From 0, no more than chance, to 1. */
  readonly quality: number;
  /** How often it differs from one clock edge to the next. */
  readonly flips: number;
}

/** Edges further apart than this many periods are in different bursts. */
const BURST = 1.6;
/** A gap of up to this many periods is a pause between words; a longer one is idle time. */
const PAUSE = 64;
const SLICES = 6;
/** Seconds within which a change may belong to the clock's work, however fast the clock. */
const REACH = 500e-6;
/** A change keeps its usual distance from the clock if it is within this share of it. */
const JITTER = 0.2;
/** The divergence from chance, in nats, that counts as fully in step, and the total over all changes that counts as certain. */
const DIVERGENCE = { full: 0.4, certain: 6 };
/** Data changes at most twice in a cycle. With this share of further changes, a signal is no data at all. */
const MOST_EXCESS = 0.25;
/** Gaps of up to this many periods count as one cycle for that. */
const LONGEST_CYCLE = 4;

/** A probe as one of its signals would clock it. */
export class Clocking {
  readonly probe: Probe;
  readonly signal: Signal;
  /** The entries with an active edge. */
  readonly edges: readonly number[];
  /** The usual ticks between them. */
  readonly period: number;
  /** For each entry, the number of the first edge that sees its levels. */
  readonly #nextEdge: Int32Array;
  /** The shares of the time: within bursts with the clock low, the same with it high, in pauses, and idle. */
  readonly #shares: readonly number[];
  readonly #known = new Map<Signal, Synchrony>();

  constructor(probe: Probe, signal: Signal, activeLevel: boolean = true) {
    const { changes } = signal;
    const first = isHigh(probe, signal, 0) === activeLevel ? 1 : 0;
    const edges = changes.filter((_, index) => index % 2 === first);
    this.probe = probe;
    this.signal = signal;
    this.edges = edges;
    this.period = typical(edges.length - 1, (index) => timeBetween(probe, edges[index], edges[index + 1]));
    this.#nextEdge = new Int32Array(probe.levels.length).fill(edges.length);
    let [active, resting, paused] = [0, 0, 0];
    for (let index = 0, entry = 0; index < edges.length; index++) {
      for (const edge = edges[index] ?? 0; entry <= edge; entry++) this.#nextEdge[entry] = index;
      const gap = this.#gapBefore(index);
      if (gap > BURST) {
        paused += gap <= PAUSE ? gap * this.period : 0;
        continue;
      }
      const turn = changes[first + 2 * index - 1];
      active += timeBetween(probe, edges[index - 1], turn);
      resting += timeBetween(probe, turn, edges[index]);
    }
    const whole = timeBetween(probe, 0, probe.levels.length - 1) || 1;
    const shares = activeLevel ? [resting, active] : [active, resting];
    this.#shares = [...shares, paused, whole - active - resting - paused].map((time) =>
      Math.max(time / whole, 1e-3),
    );
  }

  /** Clock edges before this entry. */
  edgesBefore(entry: number): number {
    return this.#nextEdge[entry] ?? this.edges.length;
  }

  /** Whether a change comes so close to the clock's work that it is probably part of it. */
  isNear(entry: number): boolean {
    const next = this.edgesBefore(entry);
    const reach = Math.max(PAUSE * this.period, REACH / this.probe.tick);
    const neighbours = [this.edges[next - 1], this.edges[next]];
    return neighbours.some(
      (edge) => edge !== undefined && Math.abs(timeBetween(this.probe, edge, entry)) <= reach,
    );
  }

  /** The share of a signal's changes that lead the next clock edge, or trail the last, by their usual time. */
  steadinessOf({ changes }: Signal): number {
    const shares = [0, -1].map((side) => {
      const offsets = changes.map((entry) =>
        Math.abs(timeBetween(this.probe, entry, this.edges[this.edgesBefore(entry) + side])),
      );
      // Rising and falling may each have a time of their own.
      const usual = [0, 1].map((odd) =>
        typical((offsets.length + 1 - odd) >> 1, (index) => offsets[2 * index + odd] ?? 0),
      );
      return offsets.filter(
        (offset, index) => Math.abs(offset - (usual[index % 2] ?? 0)) <= JITTER * (usual[index % 2] ?? 0),
      ).length;
    });
    return Math.max(...shares) / (changes.length || 1);
  }

  /**
   * Data changes at one point of the clock's cycle, and once or twice a cycle at most. An unrelated
   * signal changes in each part of the time as often as that part lasts; the score is the divergence from that.
   */
  synchronyOf(signal: Signal): Synchrony {
    const known = this.#known.get(signal);
    if (known) return known;
    const { probe, edges } = this;
    // A lopsided clock spends nearly all its time at one level, so the cycle is also cut into equal slices.
    const slices = Math.max(1, Math.min(SLICES, Math.floor(this.period / probe.grain / 2)));
    const byLevel = [0, 0, 0, 0];
    const bySlice = new Array<number>(slices + 2).fill(0);
    let [flips, excess, run, cycle] = [0, 0, 0, -1];
    for (const entry of signal.changes) {
      const next = this.edgesBefore(entry);
      const gap = this.#gapBefore(next);
      const inBurst = gap <= BURST;
      const idle = Number(gap > PAUSE);
      const level = inBurst ? Number(isHigh(probe, this.signal, entry)) : 2 + idle;
      const lead = timeBetween(probe, entry, edges[next]) / timeBetween(probe, edges[next - 1], edges[next]);
      const slice = inBurst ? Math.min(slices - 1, Math.floor(slices * lead) || 0) : slices + idle;
      byLevel[level] = (byLevel[level] ?? 0) + 1;
      bySlice[slice] = (bySlice[slice] ?? 0) + 1;
      run = next === cycle ? run + 1 : 1;
      cycle = next;
      if (next > 0 && next < edges.length) flips += run % 2 ? 1 : -1;
      if (run > 2 && gap <= LONGEST_CYCLE) excess++;
    }
    const total = signal.changes.length || 1;
    const [low = 0, high = 0, ...between] = this.#shares;
    const sliceShares = [...new Array<number>(slices).fill((low + high) / slices), ...between];
    const divergence = Math.max(
      divergenceOf(byLevel, this.#shares, total),
      divergenceOf(bySlice, sliceShares, total) - slices / total,
    );
    const significance = Math.min(1, (divergence * total) / DIVERGENCE.certain);
    const quality =
      Math.max(0, Math.min(1, divergence / DIVERGENCE.full)) *
      significance *
      Math.max(0, 1 - excess / total / MOST_EXCESS);
    this.#known.set(signal, { quality, flips });
    return { quality, flips };
  }

  /** Periods since the edge before this one. */
  #gapBefore(edge: number): number {
    if (edge === 0 || edge >= this.edges.length) return Number.POSITIVE_INFINITY;
    return timeBetween(this.probe, this.edges[edge - 1], this.edges[edge]) / this.period || 0;
  }
}

/** Kullback-Leibler, in nats. */
function divergenceOf(counts: readonly number[], shares: readonly number[], total: number): number {
  return counts.reduce(
    (sum, count, part) => sum + (count && (count / total) * Math.log(count / total / (shares[part] ?? 1))),
    0,
  );
}
