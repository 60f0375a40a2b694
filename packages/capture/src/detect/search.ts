import type { ChipSpec, InterfaceName } from "@lcdkit/core";
import type { Role } from "../roles.js";
import type { Hint } from "./names.js";
import { busiest, type Probe, type Signal } from "./probe.js";

export type Assignment = Partial<Record<Role, Signal>>;

/** One way to read a capture. */
export interface Reading {
  readonly interface: InterfaceName;
  readonly signals: Assignment;
  /** Higher is likelier; a difference of 1 is a clear one. */
  readonly score: number;
  /** Why another reading of the same clock is about as likely. */
  readonly doubt?: string;
  /** More of the capture might change the verdict. */
  readonly provisional?: boolean;
  /** Leading clocks that belong to a word which began before the capture did. */
  readonly skipClocks?: number;
  /** With no chip select to frame them, words drift against the pauses of a clock with this period, in ticks. */
  readonly driftingPeriod?: number;
}

/** What the finders of each kind of bus go by. */
export interface Search {
  readonly probe: Probe;
  /** The interface, if the user gave it. */
  readonly asked: InterfaceName | undefined;
  readonly spec: ChipSpec | undefined;
  /** The user's choice for a role: a signal, or `null` for none. */
  given(role: Role): Signal | null | undefined;
  /** The signals that the user has given no role. */
  readonly free: readonly Signal[];
  isNamed(signal: Signal, hint: Hint): boolean;
  nameOf(signal: Signal): string;
}

/** Who may fill a role: the user's choice, or else any free signal that is not yet taken. */
export function candidatesFor(search: Search, role: Role, taken: readonly (Signal | undefined)[]): Signal[] {
  const given = search.given(role);
  if (given !== undefined) return given ? [given] : [];
  return search.free.filter((signal) => !taken.includes(signal));
}

/** The few candidates that are worth trying as a clock or a data line. */
export function activeCandidates(search: Search, role: Role, fewestChanges: number): Signal[] {
  const all = candidatesFor(search, role, []);
  const active = all.filter(({ changes }) => changes.length >= (search.given(role) ? 1 : fewestChanges));
  const named = active.filter((signal) => search.isNamed(signal, role));
  return [...new Set([...busiest(named, 4), ...busiest(active, 6)])];
}

/** Whether the user or the file says that the signal has this role. */
export function isCalled(search: Search, signal: Signal | undefined, role: Role): boolean {
  return signal !== undefined && (search.given(role) === signal || search.isNamed(signal, role));
}

/** Best first, without those that score nothing. */
export function rank<Item>(
  items: readonly Item[],
  scoreOf: (item: Item) => number,
): { item: Item; score: number }[] {
  const scored = items.map((item) => ({ item, score: scoreOf(item) }));
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
}
