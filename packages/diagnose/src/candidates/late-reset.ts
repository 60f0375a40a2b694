import { type Candidate, replacement } from "../edits/change.js";
import type { Run } from "../run/run.js";
import { type Sent, serves, startUpPurposes } from "../run/sent.js";
import { placeText, sentText } from "../wording.js";
import { sentAt } from "./placements.js";

/** For a host that starts the chip, resets it, and does not start it again. Two devices that share a reset line do that. */
export function lateResetLeftOut(run: Run): Candidate | undefined {
  const { lastReset } = run.history;
  const startsUp = (sent: Sent): boolean => serves(sent, ...startUpPurposes) && !serves(sent, "reset");
  const last = run.commands.findLast(startsUp);
  if (run.after || !last || last.index >= lastReset) return undefined;
  const words = (reset: string): string =>
    `${reset} comes after the start-up, and undoes it. Leave it out, or move it before the start-up.`;
  const command = sentAt(run, lastReset - 1);
  if (command?.definition?.resets)
    return { changes: [{ ...replacement(run, command, [], "here"), words: words(sentText(run, command)) }] };
  const pulses = run.tape.events.filter(({ kind }) => kind === "reset");
  const at = pulses.at(-1)?.at;
  const edit = { action: "skip-reset", pulse: pulses.length - 1, at } as const;
  return { changes: [{ edit, words: words(`The reset pulse${placeText(run, at)}`) }] };
}
