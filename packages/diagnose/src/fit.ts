import { misfitCodes, weightOf } from "./findings.js";
import type { Run } from "./run/run.js";
import { misfitShare } from "./run/sent.js";

// Whether traffic makes sense to a chip. A changed traffic must, before the change is called a cause.

/** Working drivers do send the odd command that their chip lacks. */
export const MISFITS_FORGIVEN = 0.15;
const KINDS_OF_MISFIT_FORGIVEN = 3;
/** Fewer commands than this can fit a chip by chance. */
const FEWEST_COMMANDS = { lit: 2, dark: 8 };
/** A blank frame that is taken for commands is one valid command many times, which proves nothing. */
const FEWEST_KINDS_IN_THE_DARK = 3;

export function fitsWell({ chip, commands, findings }: Run): boolean {
  const isLit = chip.display().on;
  const understood = commands.flatMap(({ definition }) => definition ?? []);
  return (
    understood.length >= FEWEST_COMMANDS[isLit ? "lit" : "dark"] &&
    (isLit || new Set(understood.filter(({ payload }) => !payload)).size >= FEWEST_KINDS_IN_THE_DARK) &&
    misfitShare(commands) <= MISFITS_FORGIVEN &&
    findings.filter(({ code }) => misfitCodes.includes(code)).length <= KINDS_OF_MISFIT_FORGIVEN
  );
}

/** Whether traffic that was changed makes sense where the original makes none. */
export function makesMoreSense(trial: Run, run: Run): boolean {
  if (!fitsWell(trial)) return false;
  const isLit = trial.chip.display().on;
  // Traffic may fit poorly just because it is short. With only valid commands, it is treated as fitting well.
  if (!fitsWell(run) && misfitShare(run.commands) > 0) return isLit || misfitShare(trial.commands) === 0;
  // Commands that were taken for pixels count as pixel bytes too, so some loss is allowed.
  const keepsPixels = 2 * trial.history.pixelBytes >= run.history.pixelBytes;
  return isLit && keepsPixels && weightOf(trial.findings) < weightOf(run.findings);
}
