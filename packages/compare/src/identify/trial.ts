import { type BusEvent, type ChipDefinition, drawingPurposes, type Finding, type Pins } from "@lcdkit/core";
import { Tally } from "./tally.js";

/** What one chip, with one set of strap pins, made of some traffic. */
export interface Trial {
  readonly pins: Pins;
  readonly variant: string | undefined;
  readonly tally: Tally;
  /** The display was on at some time, and not with all pixels forced on. */
  readonly lit: boolean;
  /** Empty if the trial was given up. */
  readonly findings: readonly Finding[];
}

/** Start-up and the first pictures say all that there is to say. */
const MOST_COMMANDS = 300;
const MOST_EVENTS = 2000;
/** A trial is given up once this many commands have not fitted, if they are this share of all. */
const HOPELESS = { misfits: 10, share: 0.4 };

export function runTrial(
  definition: ChipDefinition,
  events: readonly BusEvent[],
  pins: Pins,
  variant?: string,
): Trial {
  // With no visible pixels, no time goes into findings about the picture.
  const chip = definition.create({
    pins,
    variant,
    visible: { x: 0, y: 0, width: 0, height: 0 },
    judgesContrast: false,
  });
  const tally = new Tally(chip.spec, definition.marks);
  let lit = false;
  chip.listen((record) => {
    tally.add(record);
    if (record.definition?.purposes.some((purpose) => drawingPurposes.includes(purpose)) === false)
      lit ||= chip.display().on && chip.state().allPixelsOn !== true;
  });
  for (const [index, event] of events.slice(0, MOST_EVENTS).entries()) {
    chip.send(event);
    if (tally.misfits >= HOPELESS.misfits && tally.misfits > HOPELESS.share * tally.commands) {
      // Lines that float at power-up make noise, and the real traffic then begins with a reset.
      const reset =
        events[0]?.kind === "reset" ? -1 : events.findIndex(({ kind }, at) => at > index && kind === "reset");
      return reset < 0
        ? { pins, variant, tally, lit, findings: [] }
        : runTrial(definition, events.slice(reset), pins, variant);
    }
    if (tally.commands >= MOST_COMMANDS) break;
  }
  return { pins, variant, tally, lit, findings: chip.findings() };
}
