import { Sh1106 } from "@lcdkit/sh1106";
import { play } from "../../../tests/chips/trace.fixture.js";

export * from "../../../tests/chips/trace.fixture.js";

export function afterReset(trace = "", options = {}) {
  const chip = new Sh1106(options);
  play(chip, `reset / ${trace}`);
  return chip;
}

/** A chip that was switched on, and then took a trace. */
export const started = (trace = "", options = {}) => afterReset(`cmd AF / ${trace}`, options);
