import { St7565 } from "@lcdkit/st7565";
import { play } from "../../../tests/chips/trace.fixture.js";

export * from "../../../tests/chips/trace.fixture.js";

export function afterReset(trace = "", options = {}) {
  const chip = new St7565(options);
  play(chip, `reset / ${trace}`);
  return chip;
}

/** A chip that was switched on, and then took a trace. */
export const started = (trace = "", options = {}) => afterReset(`cmd 25 81 20 2F AF / ${trace}`, options);
