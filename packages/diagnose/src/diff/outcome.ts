import type { Picture } from "@lcdkit/core";
import { comparePictures, render } from "@lcdkit/glass";
import { missingFrom, weightOf } from "../findings.js";
import type { Run } from "../run/run.js";
import { type Adoption, tryAdoptions } from "./adoptions.js";

/** How far a run is from the one that works. */
export interface Outcome {
  readonly run: Run;
  readonly pixels: number;
  /** Everything but the pixels. */
  readonly faults: number;
}

/** Nobody sees a smaller change of the LCD voltage. */
const VISIBLE_VOLTS = 0.15;
/** More than any findings weigh. */
const DARKNESS = 1e4;

function pictureOf({ chip, bench: { module } }: Run): Picture {
  return render(chip, { look: "pixels", module });
}

export function judgeBy(good: Run): (run: Run) => Outcome {
  const [wanted, display] = [pictureOf(good), good.chip.display()];
  return (run) => {
    const { on, vlcd } = run.chip.display();
    const volts = Math.abs(vlcd - display.vlcd);
    const findings = weightOf(missingFrom(good.findings, run.findings));
    const faults = (on === display.on ? 0 : DARKNESS) + findings + (volts > VISIBLE_VOLTS ? volts : 0);
    return { run, pixels: comparePictures(pictureOf(run), wanted).differing, faults };
  };
}

function isWorse(outcome: Outcome, than: Outcome): boolean {
  return outcome.faults === than.faults ? outcome.pixels > than.pixels : outcome.faults > than.faults;
}

/** Takes over every difference, then gives each back in turn. Those that cannot be given back are the ones that matter. */
export function neededOf(all: readonly Adoption[], good: Run, bad: Run): [readonly Adoption[], Outcome] {
  const outcomeOf = judgeBy(good);
  let [needed, best] = [all, outcomeOf(tryAdoptions(bad, all))];
  // A turn of the instruction page is needed until the commands on that page have gone, so this is repeated.
  for (let count = Number.POSITIVE_INFINITY; needed.length < count; ) {
    count = needed.length;
    for (const adoption of needed.toReversed()) {
      const fewer = needed.filter((other) => other !== adoption);
      const outcome = outcomeOf(tryAdoptions(bad, fewer));
      if (!isWorse(outcome, best)) [needed, best] = [fewer, outcome];
    }
  }
  const unchanged = outcomeOf(bad);
  return isWorse(unchanged, best) ? [needed, best] : [[], unchanged];
}
