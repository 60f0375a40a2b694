import { type BusEvent, i2cAddressOf } from "@lcdkit/core";
import { ADDRESS, CONTINUATION } from "@lcdkit/core/codec";
import { findingAt } from "../findings.js";
import { controlByteForOneByte, noControlByte } from "../mistakes/control-byte.js";
import type { Mistake } from "../mistakes/mistake.js";
import type { Check, Lead } from "./index.js";

/** A start-up without its control byte loses only its first few commands, so the display may light with no other finding. */
export const lostStartUp: Check = ({ bench: { spec, options }, tape: { events } }, known) => {
  if (spec.style === "register-file" || known.some(({ severity }) => severity !== "info")) return undefined;
  const address = i2cAddressOf(spec, options.pins);
  const first = events.find((event, index) => {
    const start = events[index - 1];
    return event.kind === "i2c-write" && start?.kind === "i2c-start" && start.address === address;
  });
  const [byte = 0] = first?.kind === "i2c-write" ? first.bytes : [];
  if (!first || !(byte & CONTINUATION && byte & ADDRESS)) return undefined;
  return leadOf(noControlByte, events.slice(events.indexOf(first) - 1));
};

/** With a control byte for one byte before a stream, most pixels are lost, but what is left may all be valid. */
export const lostPixels: Check = ({ bench: { spec, options }, tape: { events } }, known) => {
  if (known.length === 0 || known.some(({ code }) => code !== "unwritten-ram")) return undefined;
  const address = i2cAddressOf(spec, options.pins);
  const isAlone = events.every((event) => event.kind !== "i2c-start" || event.address === address);
  const { suits, isPossible } = controlByteForOneByte;
  return isAlone && suits?.(spec) && isPossible(events, "i2c")
    ? leadOf(controlByteForOneByte, events)
    : undefined;
};

function leadOf({ name, code, message, cure }: Mistake, events: readonly BusEvent[]): Lead {
  return {
    finding: findingAt(events.find((event) => "bytes" in event)?.at, code, message(events, events), cure),
    candidates: () => [{ changes: [{ edit: { action: "undo", mistake: name }, words: cure }] }],
  };
}
