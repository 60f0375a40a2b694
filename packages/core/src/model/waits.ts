import { commandNamed } from "../codec/opcode-table.js";
import { formatSeconds } from "../format.js";
import type { ChipSpec, CommandDefinition } from "../spec.js";
import { hasLasted } from "./clock.js";
import type { Report } from "./finding-log.js";
import { titleOf } from "./traffic-reports.js";

/** In a spec's `waits`, this name stands for a pulse on the reset pin. */
export const RESET_PULSE = "reset";

/** When each thing that must be waited for last happened, in seconds. */
export type WaitStarts = Record<string, number>;

export function noteWaitStart({ waits }: ChipSpec, starts: WaitStarts, name: string, now: number): void {
  if (!waits?.some(({ after }) => after.includes(name))) return;
  // A command that was let through an earlier wait starts its own in place of it.
  for (const { after, except } of waits)
    if (except?.includes(name)) for (const event of after) delete starts[event];
  starts[name] = now;
}

/** The first wait that this command cuts short. Only the first command that does so is reported. */
export function earlyCommandReport(
  spec: ChipSpec,
  starts: WaitStarts,
  command: CommandDefinition,
  now: number,
): Report | undefined {
  for (const { after, before, except, time, advised = time, section } of spec.waits ?? []) {
    if (before?.includes(command.name) === false || except?.includes(command.name)) continue;
    const name = after.find((event) => !hasLasted(now - (starts[event] ?? Number.NEGATIVE_INFINITY), time));
    if (name === undefined) continue;
    const seconds = now - (starts[name] ?? now);
    if (!before) delete starts[name];
    const earlier = name === RESET_PULSE ? undefined : commandNamed(spec, name);
    const cause = earlier ? titleOf(earlier) : "the reset pulse";
    return {
      code: "timing",
      subject: `wait after ${name}`,
      section,
      message: `${titleOf(command)} came ${seconds > 0 ? `only ${formatSeconds(seconds)}` : "with no wait"} after ${cause}, but the chip needs ${time} ms.`,
      hint: `Wait ${advised} ms after ${cause}${advised > time ? ", as the datasheet asks" : ""}.`,
    };
  }
  return undefined;
}
