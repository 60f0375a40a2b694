import { type BusEvent, type CommandDefinition, InputError } from "@lcdkit/core";
import { pageSwitchOf, type Wanted } from "../edits/steps.js";
import type { Bench } from "../run/bench.js";
import { isDrawing, serves } from "../run/sent.js";

/** A command of the driver's start-up that still holds at its end, with the pause that the driver leaves after it. */
export interface Setting {
  readonly definition: CommandDefinition;
  readonly wanted: Wanted;
  seconds: number;
}

/** What the chip's own driver does to start it. Candidate cures are drawn from this. */
export interface StartUp {
  readonly settings: readonly Setting[];
  readonly vlcd: number;
  /** Seconds. */
  readonly afterReset: number;
}

/** A chip from outside may have no driver. Its start-up is then empty. */
export async function recordStartUp(bench: Bench): Promise<StartUp> {
  const { definition, options } = bench;
  const chip = definition.create({ ...options, interface: undefined });
  const page = pageSwitchOf(bench)?.field.name ?? "";
  let settings: Setting[] = [];
  let last: Setting | "reset" | undefined;
  let afterReset = 0;
  chip.listen((record) => {
    last = undefined;
    if (!record.definition || isDrawing(record)) return;
    if (record.definition.resets) settings = [];
    if (serves(record, "reset", "no-operation") || record.definition.reply) return;
    const { [page]: _, ...wanted } = record.command as Wanted;
    last = { definition: record.definition, wanted: wanted as Wanted, seconds: 0 };
    settings = [...settings.filter((setting) => setting.definition !== record.definition), last];
  });
  const take = (event: BusEvent): number[] => {
    if (event.kind === "reset") last = "reset";
    else if (event.kind === "wait") {
      if (last === "reset") afterReset += event.seconds;
      else if (last) last.seconds += event.seconds;
    }
    return [...chip.send(event)];
  };
  const transport = {
    interface: chip.interface,
    transfer: (events: readonly BusEvent[]) => Uint8Array.from(events.flatMap(take)),
  };
  try {
    const { pins, vdd, variant, panel, visible } = options;
    await definition.createDriver(transport, { pins, vdd, variant, panel, visible }).start();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
  }
  const registers = chip.state();
  const stillHolds = ({ definition: { sets = {} } }: Setting): boolean =>
    Object.entries(sets).every(([register, value]) => registers[register] === value);
  return { settings: settings.filter(stillHolds), vlcd: chip.display().vlcd, afterReset };
}

/** A setting as steps, with its pause if that is long enough to matter. */
export function withPause({ wanted, seconds }: Setting, fields: Wanted = wanted): Wanted[] {
  return seconds >= 0.001 ? [fields, { name: "wait", seconds }] : [fields];
}
