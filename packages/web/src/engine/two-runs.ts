import { sourceOf } from "@lcdkit/capture";
import type { Picture } from "@lcdkit/core";
import { pictureSize, render } from "@lcdkit/glass";
import { diff, type Session } from "@lcdkit/replay";
import type { DifferenceOutcome } from "./messages.js";
import { problemOf } from "./open-files.js";

/** About the width of a picture on the page. */
const WIDTH = 400;

function pictureOf({ chip, module }: Session): Picture {
  const view = { look: "glass", module } as const;
  const scale = Math.max(1, Math.min(8, Math.round(WIDTH / pictureSize(chip.spec, view).width)));
  return render(chip, { ...view, scale });
}

export async function compareRuns(
  working: File,
  broken: File,
  chip: string | undefined,
): Promise<DifferenceOutcome> {
  try {
    const { good, bad, difference } = await diff([sourceOf(working)], [sourceOf(broken)], { chip });
    return { result: { difference, good: pictureOf(good), bad: pictureOf(bad) } };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}
