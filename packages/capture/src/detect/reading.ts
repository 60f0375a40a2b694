import type { InterfaceName } from "@lcdkit/core";
import type { Role } from "../roles.js";
import type { Evidence } from "../traffic.js";
import type { Frames } from "./frames.js";
import type { Signal } from "./probe.js";
import { isCalled, type Search } from "./search.js";
import type { Selection } from "./select.js";

export type Assignment = Partial<Record<Role, Signal>>;

export interface Bus {
  readonly interface: InterfaceName;
  readonly signals: Assignment;
}

/** Something that the pins leave open, with the other way to read them if there is one. */
export interface Doubt {
  readonly reason: string;
  readonly other?: Bus;
}

/** One way to read a capture. */
export interface Reading extends Bus {
  /** The signal whose edges take the data. */
  readonly clock: Signal;
  /** The signals do what this bus does, whatever their names. */
  readonly behaves: boolean;
  /** Its points add up to the score. */
  readonly evidence: readonly Evidence[];
  readonly doubts: readonly Doubt[];
  /** Why this bus cannot be read, though it is there. */
  readonly refusal?: string;
  /** More of the capture might change the verdict. */
  readonly provisional?: boolean;
  readonly selection?: Selection;
  /** The clock edges of a serial bus. */
  readonly frames?: Frames;
  /** Leading clocks that belong to a word which began before the capture did. */
  readonly skipClocks?: number;
}

/** All buses are scored on one scale. Behaviour gives up to `behaviour` points, and names give the rest. */
export const POINTS = {
  behaviour: 6,
  /** For each of the clock and the data. */
  name: 1,
  /** So that a fully named bus that behaves beats any bus without names. */
  fullyNamed: 4,
  /** A name such as LCD_SCK. */
  displayName: 2,
  /** An I2C bus has the chip's address; it loses as much if it has not. */
  chipAddress: 2,
} as const;

export function scoreOf({ evidence }: Reading): number {
  return evidence.reduce((sum, { points }) => sum + points, 0);
}

/** The points for the names of a bus's clock and data. */
export function nameEvidence(
  search: Search,
  lines: readonly (readonly [Role, Signal])[],
  behaves: boolean,
): Evidence[] {
  const named = lines.filter(([role, signal]) => isCalled(search, signal, role));
  const evidence = named.map(([role, signal]) => ({
    points: POINTS.name as number,
    reason: `${search.nameOf(signal)} is named or given as ${role}.`,
  }));
  if (!behaves || named.length < lines.length) return evidence;
  evidence.push({ points: POINTS.fullyNamed, reason: "The named channels behave as their names say." });
  if (named.some(([, signal]) => search.isNamed(signal, "display")))
    evidence.push({ points: POINTS.displayName, reason: "The names say that this is the display's bus." });
  return evidence;
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
