import type { BusEvent, Place } from "@lcdkit/core";

const BYTES_KEPT = 16;

/** One I2C write. */
export interface Transfer {
  readonly address: number;
  readonly at?: Place;
  length: number;
  /** Its first few bytes. */
  readonly start: number[];
}

export function transfersIn(events: readonly BusEvent[]): Transfer[] {
  const transfers: Transfer[] = [];
  let open: Transfer | undefined;
  for (const event of events) {
    if (event.kind === "i2c-start") {
      open = event.read ? undefined : { address: event.address, at: event.at, length: 0, start: [] };
      if (open) transfers.push(open);
    } else if (event.kind === "i2c-write" && open) {
      open.length += event.bytes.length;
      open.start.push(...event.bytes.subarray(0, BYTES_KEPT - open.start.length));
    }
  }
  return transfers;
}
