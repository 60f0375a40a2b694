import {
  type Chip,
  type ChipDefinition,
  describeMessages,
  type Finding,
  formatVolts,
  levelRms,
  type Message,
  severities,
} from "@lcdkit/core";
import { type Crystal, crystalAt, response } from "./crystal.js";
import type { Module } from "./module.js";

/** RMS volts across a pixel that is fully on, and one that is off. */
interface Swing {
  readonly on: number;
  readonly off: number;
}

/** An LCD voltage, what it gives, and the traffic that sets it; none for one from outside. */
interface Setting extends Swing {
  readonly vlcd: number;
  readonly messages: readonly Message[];
}

const MOST_TRIALS = 6;

/** On and off are hard to tell apart when less than this share of the crystal's travel lies between them. */
const LEAST_CONTRAST = 0.5;

/** The `poor-contrast` finding, if the module names a crystal and the display is on but hard to read. */
export function poorContrast(
  definition: ChipDefinition,
  chip: Chip,
  module: Module,
): Omit<Finding, "line" | "time" | "file"> | undefined {
  if (!module.crystal || !chip.display().on || chip.hasDrive === false) return undefined;
  const { temperature = 25 } = chip.options;
  const crystal = crystalAt(module.crystal, temperature);
  const present = settingOf(chip, []);
  if (contrastOf(present, crystal) >= LEAST_CONTRAST) return undefined;

  const { threshold, saturation } = crystal;
  const message =
    `At VLCD ${formatVolts(present.vlcd)}, ${describe(present)}. At ${temperature} °C the liquid crystal switches between ` +
    `${formatVolts(threshold)} and ${formatVolts(saturation)}, so ${symptomOf(present, crystal)}.`;
  return {
    code: "poor-contrast",
    severity: severities["poor-contrast"],
    message,
    hint: adviceFor(definition, chip, present, crystal),
    count: 1,
    section: definition.reference.drive.section,
  };
}

/** The VLCD within the chip's reach that gives the most contrast at the present bias. It needs a liquid crystal and a display that is on. */
export function bestVlcd(definition: ChipDefinition, chip: Chip, module: Module): number | undefined {
  if (!module.crystal || !chip.display().on || chip.hasDrive === false) return undefined;
  const crystal = crystalAt(module.crystal, chip.options.temperature);
  return bestSetting(definition, chip, settingOf(chip, []), crystal).vlcd;
}

function settingOf(chip: Chip, messages: readonly Message[]): Setting {
  const drive = chip.drive();
  const [on, off] = [levelRms(drive, drive.greyLevels - 1), levelRms(drive, 0)];
  return { vlcd: chip.display().vlcd, messages, on, off };
}

function contrastOf({ on, off }: Swing, crystal: Crystal): number {
  return response(crystal, on) - response(crystal, off);
}

function describe({ on, off }: Swing): string {
  return `pixels that are on get ${formatVolts(on)} RMS and those that are off ${formatVolts(off)}`;
}

function symptomOf({ on, off }: Swing, crystal: Crystal): string {
  if (response(crystal, off) > 0.5) return "every pixel looks on";
  return response(crystal, on) < 0.5 ? "the picture is faint" : "on and off pixels look much alike";
}

function adviceFor(definition: ChipDefinition, chip: Chip, present: Setting, crystal: Crystal): string {
  const best = bestSetting(definition, chip, present, crystal);
  const { vlcd, messages } = best;
  if (contrastOf(best, crystal) >= LEAST_CONTRAST) {
    const action = messages.length > 0 ? `Send ${describeMessages(...messages)} for` : "Supply";
    return `${action} a VLCD of ${formatVolts(vlcd)}: then ${describe(best)}.`;
  }
  // The widest ratio decides, because it can narrow towards the end of a chip's range.
  const { on, off } = present.on * best.off > best.on * present.off ? present : best;
  const factor = (crystal.threshold + crystal.saturation) / (on + off);
  if (contrastOf({ on: on * factor, off: off * factor }, crystal) >= LEAST_CONTRAST) {
    const way = best.on + best.off < crystal.threshold + crystal.saturation ? "higher" : "lower";
    return (
      `The liquid crystal needs a ${way} VLCD than the chip allows. The nearest is ${formatVolts(vlcd)}, where ${describe(best)}. ` +
      "Change the bias or the multiplex rate, or use another liquid crystal."
    );
  }
  return (
    `No voltage gives enough contrast. With this bias and multiplex rate, an on pixel gets only ${(on / off).toFixed(3)} ` +
    `times the voltage of an off pixel, but the liquid crystal's saturation is ${(crystal.saturation / crystal.threshold).toFixed(3)} times its ` +
    "threshold. Choose a bias nearer the optimum, drive fewer rows, or use a steeper liquid crystal."
  );
}

/**
 * The curve is symmetric, so contrast is best with on and off at equal distances from its middle.
 * Registers have steps and limits, and RMS need not be in proportion to VLCD, so this is a secant search on a copy.
 */
function bestSetting(definition: ChipDefinition, chip: Chip, present: Setting, crystal: Crystal): Setting {
  const [lowest, highest] = chip.spec.ratings.vlcd;
  const excess = ({ on, off }: Swing): number => on + off - crystal.threshold - crystal.saturation;
  const snapshot = chip.snapshot();
  const copy = definition.create(chip.options);
  let [before, last, best] = [{ ...present, vlcd: 0, on: 0, off: 0 }, present, present];
  for (let trial = 0; trial < MOST_TRIALS && excess(last) !== excess(before); trial++) {
    const wanted = last.vlcd - (excess(last) * (last.vlcd - before.vlcd)) / (excess(last) - excess(before));
    const vlcd = Math.min(highest, Math.max(lowest, wanted));
    const messages = definition.retune(chip, vlcd);
    copy.restore(messages.length > 0 ? snapshot : { ...snapshot, options: { ...snapshot.options, vlcd } });
    copy.send(...messages);
    [before, last] = [last, settingOf(copy, messages)];
    if (Math.abs(excess(last)) < Math.abs(excess(best))) best = last;
    if (Math.abs(excess(last)) < 0.001) break;
  }
  return best;
}
