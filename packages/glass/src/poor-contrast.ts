import {
  type Chip,
  type ChipDefinition,
  type Finding,
  formatMessages,
  formatVolts,
  levelRms,
  severities,
} from "@lcdkit/core";
import { type Crystal, crystalAt, response } from "./crystal.js";
import type { Module } from "./module.js";

/** RMS volts across a pixel that is fully on, and one that is off. */
interface Swing {
  readonly on: number;
  readonly off: number;
}

/** On and off are hard to tell apart when less than this share of the crystal's travel lies between them. */
const LEAST_CONTRAST = 0.5;

/** The `poor-contrast` finding, if the module names a crystal and the display is on but hard to read. */
export function poorContrast(
  definition: ChipDefinition,
  chip: Chip,
  module: Module,
): Omit<Finding, "line" | "time" | "file"> | undefined {
  const { on, vlcd } = chip.display();
  if (!module.crystal || !on) return undefined;
  const { temperature = 25 } = chip.options;
  const crystal = crystalAt(module.crystal, temperature);
  const swing = swingOf(chip);
  if (contrastOf(swing, crystal) >= LEAST_CONTRAST) return undefined;

  const { threshold, saturation } = crystal;
  const message =
    `At VLCD ${formatVolts(vlcd)}, ${describe(swing)}. At ${temperature} C the crystal turns between ` +
    `${formatVolts(threshold)} and ${formatVolts(saturation)}, so ${symptomOf(swing, crystal)}.`;
  return {
    code: "poor-contrast",
    severity: severities["poor-contrast"],
    message,
    hint: adviceFor(definition, chip, swing, crystal),
    count: 1,
    section: definition.reference.drive.section,
  };
}

function swingOf(chip: Chip): Swing {
  const drive = chip.drive();
  return { on: levelRms(drive, drive.greyLevels - 1), off: levelRms(drive, 0) };
}

function contrastOf({ on, off }: Swing, crystal: Crystal): number {
  return response(crystal, on) - response(crystal, off);
}

function describe({ on, off }: Swing): string {
  return `pixels that are on get ${formatVolts(on)} RMS and those that are off ${formatVolts(off)}`;
}

function symptomOf({ on, off }: Swing, crystal: Crystal): string {
  if (response(crystal, off) > 0.5) return "every pixel looks on";
  return response(crystal, on) < 0.5 ? "the picture is faint" : "on and off look much alike";
}

/** The curve is symmetric, so contrast is best with on and off at equal distances from its middle. */
function centringFactor({ on, off }: Swing, { threshold, saturation }: Crystal): number {
  return (threshold + saturation) / (on + off);
}

function adviceFor(definition: ChipDefinition, chip: Chip, swing: Swing, crystal: Crystal): string {
  const { vlcd } = chip.display();
  const at = (volts: number): Swing => ({ on: (swing.on * volts) / vlcd, off: (swing.off * volts) / vlcd });
  const best = vlcd * centringFactor(swing, crystal);
  if (!(contrastOf(at(best), crystal) >= LEAST_CONTRAST)) {
    return (
      `No voltage gives enough contrast: this bias and multiplex rate make on only ${(swing.on / swing.off).toFixed(3)} ` +
      `times off, and the crystal's saturation is ${(crystal.saturation / crystal.threshold).toFixed(3)} times its ` +
      "threshold. Choose a bias nearer the optimum, drive fewer rows, or use a steeper crystal."
    );
  }

  const [lowest, highest] = chip.spec.ratings.vlcd;
  const target = Math.min(highest, Math.max(lowest, best));
  const outOfReach = (nearest: number): string =>
    `The crystal needs a VLCD of about ${formatVolts(best)}, and the chip gets no nearer than ` +
    `${formatVolts(nearest)}. Change the bias or the multiplex rate, or use another crystal.`;
  const messages = definition.retune(chip, target);
  if (messages.length === 0) {
    if (contrastOf(at(target), crystal) < LEAST_CONTRAST) return outOfReach(target);
    return `Supply a VLCD of ${formatVolts(target)}: then ${describe(at(target))}.`;
  }

  // Registers have steps and limits, so the advice is tried on a copy before it is given.
  const copy = definition.create(chip.options);
  copy.restore(chip.snapshot());
  copy.send(...messages);
  const [reached, result] = [copy.display().vlcd, swingOf(copy)];
  if (contrastOf(result, crystal) < LEAST_CONTRAST) return outOfReach(reached);
  return `Send ${formatMessages(...messages)} for a VLCD of ${formatVolts(reached)}: then ${describe(result)}.`;
}
