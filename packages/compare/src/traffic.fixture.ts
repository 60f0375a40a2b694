import { parseTrace } from "@lcdkit/capture";

/** A trace on one line, with " / " between its lines. */
export const eventsOf = (trace) => parseTrace(trace.replaceAll(" / ", "\n")).events;
