import {
  type BusEvent,
  type BusSink,
  type ChipSpec,
  type CureStep,
  concatBytes,
  frame,
  type InterfaceName,
  type Message,
  type Pins,
} from "@lcdkit/core";
import { toMessage } from "@lcdkit/core/codec";

/** Changes traffic as it streams by. */
export interface Stage {
  readonly take: BusSink;
  /** Passes on whatever was held back. */
  end?(): void;
}

export function messageOf({ style }: ChipSpec, bytes: readonly number[], data?: Uint8Array): Message {
  return toMessage(style, Uint8Array.from(bytes), data ?? new Uint8Array(0));
}

/** Puts a cure's steps on an interface. */
export function eventsOf(
  spec: ChipSpec,
  steps: readonly CureStep[],
  framing: { readonly interface: InterfaceName; readonly pins?: Pins },
): BusEvent[] {
  return steps.flatMap((step) =>
    step.kind === "command" ? frame(spec, [messageOf(spec, step.bytes)], framing) : step,
  );
}

/** Joins neighbouring events that hold bytes of one kind from one place. */
export function joinRuns(events: readonly BusEvent[]): BusEvent[] {
  const runs: { first: BusEvent; parts: Uint8Array[] }[] = [];
  for (const event of events) {
    const run = runs.at(-1);
    if (!("bytes" in event)) runs.push({ first: event, parts: [] });
    else if (run?.first.kind === event.kind && run.first.at === event.at) run.parts.push(event.bytes);
    else runs.push({ first: event, parts: [event.bytes] });
  }
  return runs.map(({ first, parts }) => (parts.length > 1 ? { ...first, bytes: concatBytes(parts) } : first));
}
