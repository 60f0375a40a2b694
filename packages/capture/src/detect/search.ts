import type { ChipSpec, InterfaceName } from "@lcdkit/core";
import type { Recording } from "../pins/recording.js";
import type { Role } from "../roles.js";
import type { Given } from "./given-channels.js";
import type { Hint } from "./names.js";
import { busiest, type Probe, type Signal } from "./probe.js";

/** What is known before the pins are looked at. */
export interface Brief {
  readonly recording: Recording;
  readonly hints: readonly ReadonlySet<Hint>[];
  readonly channels: Given;
  /** The interfaces that the user's options leave open. */
  readonly possible: readonly InterfaceName[];
  readonly preferred: InterfaceName | undefined;
  readonly spec: ChipSpec | undefined;
}

/** Roles whose names exclude each other. */
const families: readonly (readonly Role[])[] = [
  ["clk", "data", "cs", "dc", "reset"],
  ["wr", "rd", "e", "rw", "cs", "dc", "reset"],
  ["scl", "sda"],
];

/** How many of the named and of the busiest signals are tried as a clock or a data line. */
const MOST_TRIED = { named: 4, busy: 6 };

/** What the finders of each kind of bus go by. */
export class Search {
  readonly brief: Brief;
  readonly probe: Probe;
  readonly spec: ChipSpec | undefined;
  /** The interface, if the user gave it. */
  readonly asked: InterfaceName | undefined;
  /** The signals that the user has given no role. */
  readonly free: readonly Signal[];

  constructor(brief: Brief, probe: Probe) {
    const chosen = [...brief.channels.values()];
    this.brief = brief;
    this.probe = probe;
    this.spec = brief.spec;
    this.asked = brief.possible.length === 1 ? brief.possible[0] : undefined;
    this.free = probe.signals.filter(({ channel }) => !chosen.includes(channel));
  }

  /** The user's choice for a role: a signal, or `null` for none. */
  given(role: Role): Signal | null | undefined {
    const wanted = this.brief.channels.get(role);
    return wanted === undefined
      ? undefined
      : (this.probe.signals.find(({ channel }) => channel === wanted) ?? null);
  }

  nameOf({ channel }: Signal): string {
    return this.brief.recording.names[channel] ?? "";
  }

  isNamed({ channel }: Signal, hint: Hint): boolean {
    return this.brief.hints[channel]?.has(hint) ?? false;
  }

  /** The free signals whose names give them this role. */
  named(role: Role): Signal[] {
    return this.given(role) === undefined ? this.free.filter((signal) => this.isNamed(signal, role)) : [];
  }

  /** A person has typed the role's name on this channel; an analyser's settings or a board's pins do not count. */
  isLabelled(signal: Signal, role: Role): boolean {
    const hinted = Object.values(this.brief.recording.hints ?? {});
    return this.isNamed(signal, role) && !hinted.includes(signal.channel);
  }

  /** The signal is named for another pin of the same bus. Only strong evidence gives it this role. */
  contradicts(signal: Signal, role: Role): boolean {
    if (isCalled(this, signal, role)) return false;
    return families.some(
      (family) => family.includes(role) && family.some((other) => this.isNamed(signal, other)),
    );
  }

  /** No behaviour gives the signal this role: its name is not even that of a crossed wire. */
  isRuledOut(signal: Signal, role: Role): boolean {
    const isAny = (...hints: Hint[]): boolean => hints.some((hint) => this.isNamed(signal, hint));
    if (isAny(role)) return false;
    if (role === "scl" || role === "sda") {
      if (isAny("scl", "sda")) return this.named(role).length === 0;
      if (isAny("clk", "data", "cs", "dc", "reset")) return true;
    }
    return isAny("unrelated", "miso");
  }
}

/** Who may fill a role: the user's choice, or else any free signal that is not yet taken or ruled out. */
export function candidatesFor(search: Search, role: Role, taken: readonly (Signal | undefined)[]): Signal[] {
  const given = search.given(role);
  if (given !== undefined) return given ? [given] : [];
  return search.free.filter((signal) => !taken.includes(signal) && !search.isRuledOut(signal, role));
}

/** The few candidates that are worth trying as a clock or a data line, the named ones first. */
export function activeCandidates(search: Search, role: Role, fewestChanges: number): Signal[] {
  const all = candidatesFor(search, role, []);
  const active = all.filter(({ changes }) => changes.length >= (search.given(role) ? 1 : fewestChanges));
  const named = active.filter((signal) => search.isNamed(signal, role));
  return [...new Set([...busiest(named, MOST_TRIED.named), ...busiest(active, MOST_TRIED.busy)])];
}

/** Whether the user or the file says that the signal has this role. */
export function isCalled(search: Search, signal: Signal | undefined, role: Role): boolean {
  return signal !== undefined && (search.given(role) === signal || search.isNamed(signal, role));
}

/** Best first, without those that weigh nothing. */
export function rank<Item>(
  items: readonly Item[],
  weightOf: (item: Item) => number,
): { item: Item; weight: number }[] {
  const weighed = items.map((item) => ({ item, weight: weightOf(item) }));
  return weighed.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
}

export function shareOf<Item>(
  items: readonly Item[],
  test: (item: Item) => boolean,
  ifNone: number = 0,
): number {
  return items.length > 0 ? items.filter(test).length / items.length : ifNone;
}
