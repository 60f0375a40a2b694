import { TraceWriter } from "@lcdkit/capture";
import type { BusEvent, BusSink } from "@lcdkit/core";
import type { PlayHooks } from "@lcdkit/replay";

/** Milliseconds of work between two looks at the page's messages. */
const TURN = 40;

/** Hooks under which long playing reports its progress, and can be cancelled. */
export function inTurns(signal: AbortSignal, report?: (fraction: number) => void): PlayHooks {
  let [fraction, turnBegan] = [0, 0];
  return {
    onProgress: (done) => {
      fraction = done;
    },
    stopped: () => signal.aborted,
    pause: async () => {
      if (performance.now() - turnBegan < TURN) return;
      report?.(fraction);
      await new Promise((resolve) => setTimeout(resolve));
      turnBegan = performance.now();
    },
  };
}

/** What `play` sends, as a trace. `play` should stop once the text is longer than `limit`. */
export async function traceOf(
  play: (sink: BusSink, isFull: () => boolean) => unknown,
  heading: ConstructorParameters<typeof TraceWriter>[1],
  limit: number,
): Promise<Blob> {
  const parts: Blob[] = [];
  let length = 0;
  const writer = new TraceWriter((text) => {
    parts.push(new Blob([text]));
    length += text.length;
  }, heading);
  await play(
    (event: BusEvent) => writer.event(event),
    () => length > limit,
  );
  writer.end();
  return new Blob(parts, { type: "text/plain" });
}
