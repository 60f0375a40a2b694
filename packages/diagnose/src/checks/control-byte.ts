import { i2cAddressOf } from "@lcdkit/core";
import { ADDRESS, CONTINUATION } from "@lcdkit/core/codec";
import { findingAt } from "../findings.js";
import { noControlByte } from "../mistakes/control-byte.js";
import type { Check } from "./index.js";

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
  const { name, code, message, cure } = noControlByte;
  const own = events.slice(events.indexOf(first) - 1);
  return {
    finding: findingAt(first.at, code, message(own, own), cure),
    candidates: () => [{ changes: [{ edit: { action: "undo", mistake: name }, words: cure }] }],
  };
};
