import { Ssd1306 } from "@lcdkit/ssd1306";
import { play } from "../../../tests/chips/trace.fixture.js";

export * from "../../../tests/chips/trace.fixture.js";

export function afterReset(trace = "", options = {}) {
  const chip = new Ssd1306(options);
  play(chip, `reset / ${trace}`);
  return chip;
}

/** A chip that was switched on, and then took a trace. */
export const started = (trace = "", options = {}) => afterReset(`cmd 8D 14 AF / ${trace}`, options);
