import type { BusEvent, BusSink, Chip, ChipSpec, FindingCode, InterfaceName } from "@lcdkit/core";
import type { Stage } from "../edits/stage.js";

/** A usual mistake in how a host sends every byte: how to undo it, and what to say. */
export interface Mistake {
  readonly name: string;
  readonly code: FindingCode;
  /** The chips on which it can be made, if not all. Undoing it then takes, or gains from, a model of the chip. */
  suits?(spec: ChipSpec): boolean;
  /** Whether it is worth trying. The interface is left out where only the kinds of event tell it. */
  isPossible(events: readonly BusEvent[], interfaceName: InterfaceName | undefined): boolean;
  /** `createChip` is left out while the chip is not known. */
  undo(sink: BusSink, createChip?: () => Chip): Stage;
  /** What happened, given the traffic as it came and as it was meant. */
  message(sent: readonly BusEvent[], meant: readonly BusEvent[]): string;
  readonly cure: string;
}

export function hasKind(events: readonly BusEvent[], ...kinds: readonly BusEvent["kind"][]): boolean {
  return events.some(({ kind }) => kinds.includes(kind));
}

export function firstBytes(events: readonly BusEvent[], count: number): number[] {
  const bytes: number[] = [];
  for (const event of events) {
    if ("bytes" in event) bytes.push(...event.bytes.subarray(0, count - bytes.length));
    if (bytes.length === count) break;
  }
  return bytes;
}
