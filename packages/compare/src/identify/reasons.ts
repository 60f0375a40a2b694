import { countOf } from "@lcdkit/core";
import { disownment, losesPixels, shapeOf } from "./evidence.js";
import type { Scored } from "./score.js";

const MOST_EXAMPLES = 4;

/** What speaks for a chip and against it, a sentence each. */
export function reasonsOf({ definition, trial }: Scored): string[] {
  const { spec } = definition;
  if (!trial)
    return [`It does not have the traffic's interface. It has ${Object.keys(spec.interfaces).join(", ")}.`];
  const wrongAddress = trial.findings.find(({ code }) => code === "wrong-address");
  if (wrongAddress) return [wrongAddress.message];
  const { commands, misfits, slips, complaints, pixelBytes, strayBytes, ownCommand } = trial.tally;
  if (commands === 0) return ["It finds no command in the traffic."];

  const examples = [...complaints].slice(0, MOST_EXAMPLES).join(", ");
  const straps = Object.entries(trial.pins).map(([pin, level]) => `${pin}=${level}`);
  const sentences = [
    misfits + slips === 0 && "It understands every command.",
    misfits > 0 &&
      `It cannot use ${Math.min(misfits, commands)} of ${countOf(commands, "command")}: ${examples}.`,
    slips > 0 && `It gets ${countOf(slips, "command")} while the wrong instruction set is selected.`,
    ownCommand && `The traffic has ${ownCommand}, which sets this chip apart from its relatives.`,
    strayBytes > pixelBytes && "Most of the data does not reach its RAM.",
    losesPixels(trial) && "Some of the pixel data falls outside its RAM.",
    shapeOf(definition, trial) > 0.5 && "The pixel data comes in runs that suit the size of its RAM.",
    disownment(definition, trial)?.message,
    trial.lit ? "The traffic switches its display on." : "Its display never comes on.",
    straps.length > 0 && `That is with the pins ${straps.join(" ")}.`,
    trial.variant && `That is with the variant ${trial.variant}.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}
