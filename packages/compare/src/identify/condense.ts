import { type BusEvent, concatBytes } from "@lcdkit/core";

/** More data bytes in a row than this are pixels, not parameters, so it does not matter how the host cut them up. */
const LONGEST_PARAMETERS = 20;

/** The same traffic in fewer events, because every chip has to take each of them. */
export function condense(events: readonly BusEvent[]): BusEvent[] {
  const condensed: BusEvent[] = [];
  let [pixels, runLength]: [Uint8Array[], number] = [[], 0];
  const flush = (): void => {
    if (pixels.length > 0) condensed.push({ kind: "data", bytes: concatBytes(pixels) }, { kind: "deselect" });
    [pixels, runLength] = [[], 0];
  };
  for (const event of events) {
    const isInPixels = runLength > LONGEST_PARAMETERS;
    if (event.kind === "data") runLength += event.bytes.length;
    else if (event.kind !== "deselect" && event.kind !== "wait") flush();
    if (event.kind === "data" && isInPixels) pixels.push(event.bytes);
    else if (pixels.length === 0) condensed.push(event);
  }
  flush();
  return condensed;
}
