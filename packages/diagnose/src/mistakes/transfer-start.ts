import { type BusEvent, type BusSink, type Chip, i2cAddressOf } from "@lcdkit/core";
import type { Stage } from "../edits/stage.js";
import { transfersIn } from "../run/transfers.js";
import { firstBytes } from "./mistake.js";

// The first bytes of I2C writes, which is where a host's mistakes with the control byte show.

/** This many bytes are enough to judge a transfer by. */
const BYTES_SEEN = 9;
const MOST_EVENTS_HELD = 4 * BYTES_SEEN;

/** The first bytes of each I2C write. */
export function transferStarts(events: readonly BusEvent[]): number[][] {
  return transfersIn(events)
    .filter(({ length }) => length > 0)
    .map(({ start }) => start);
}

/** Given the first bytes of a write, what to send in place of the very first. Nothing leaves the write as it is. */
export type FirstByteRule = (first: number, rest: readonly number[]) => readonly number[] | undefined;

/** Applies a rule to each write. With a scout, only writes to that chip change, and it takes all that is passed on. */
export function replaceFirstBytes(sink: BusSink, scout: Chip | undefined, rule: FirstByteRule): Stage {
  const own = scout && i2cAddressOf(scout.spec, scout.options.pins);
  /** The start of a transfer, until enough of it has come. */
  let held: BusEvent[] | undefined;
  const pass = (event: BusEvent): void => {
    scout?.send(event);
    sink(event);
  };
  const release = (): void => {
    const events = held ?? [];
    held = undefined;
    const [first, ...rest] = firstBytes(events, BYTES_SEEN);
    let replacement = first === undefined ? undefined : rule(first, rest);
    for (const event of events) {
      if (replacement && event.kind === "i2c-write" && event.bytes.length > 0) {
        pass({ ...event, bytes: Uint8Array.from([...replacement, ...event.bytes.subarray(1)]) });
        replacement = undefined;
      } else pass(event);
    }
  };
  return {
    take(event): void {
      if (event.kind === "i2c-start" || event.kind === "i2c-stop") release();
      if (event.kind === "i2c-start" && !event.read && event.address === (own ?? event.address)) held = [];
      if (!held) pass(event);
      else if (held.push(event) > MOST_EVENTS_HELD) release();
    },
    end: release,
  };
}
