import type { ByteSource } from "@lcdkit/capture";
import { formatHertz, InputError } from "@lcdkit/core";
import { compareRuns, type Line, type Run, type RunComparison } from "@lcdkit/diagnose";
import { Listing, type ListingEntry } from "./listing.js";
import { replay } from "./open-session.js";
import type { ReplayOptions } from "./options.js";
import { runOf, type Session } from "./session.js";

/** One line of the two runs side by side. `missing` is only in the good run, and `extra` only in the bad one. */
export interface CommandDifference {
  readonly change: "same" | "changed" | "missing" | "extra";
  readonly good?: ListingEntry;
  readonly bad?: ListingEntry;
  /** Taking it over from the good run brings the bad one nearer to it. */
  readonly matters?: boolean;
}

/** What differs between a run that works and one that does not. It is plain JSON. */
export interface Difference extends Omit<RunComparison, "rows"> {
  readonly chip: string;
  readonly commands: readonly CommandDifference[];
  /** The interface, clock and SPI mode, where both files show them and they differ. */
  readonly bus: readonly { readonly name: string; readonly good: string; readonly bad: string }[];
}

/** Compares two sessions of one chip, which have both been played. */
export async function diffSessions(good: Session, bad: Session): Promise<Difference> {
  const [{ spec }, other] = [good.chip, bad.chip.spec];
  if (spec.name !== other.name) {
    throw new InputError(
      `The good run is for the ${spec.title} and the bad one for the ${other.title}. Choose one chip with --chip.`,
    );
  }
  const sideOf = (session: Session) => ({ run: runOf(session), findings: session.findings() });
  const { rows, ...comparison } = compareRuns(sideOf(good), sideOf(bad));
  const [goodEntry, badEntry] = [entriesOf(runOf(good)), entriesOf(runOf(bad))];
  const commands = rows.map((row) => ({
    ...row,
    good: row.good && goodEntry(row.good),
    bad: row.bad && badEntry(row.bad),
  }));
  const [ours, theirs] = [busOf(good), busOf(bad)];
  const bus = Object.entries(ours).flatMap(([name, value]) => {
    const badValue = theirs[name];
    return value && badValue && value !== badValue ? { name, good: value, bad: badValue } : [];
  });
  return { chip: spec.name, ...comparison, commands, bus };
}

/** Plays two inputs and compares them. The bad one is played into the chip, module and straps of the good one. */
export async function diff(
  goodSources: readonly ByteSource[],
  badSources: readonly ByteSource[],
  options: ReplayOptions = {},
): Promise<{ good: Session; bad: Session; difference: Difference }> {
  const good = await replay(goodSources, options);
  // Broken traffic often does not tell its chip.
  const pins = { ...good.identification?.ranking[0]?.pins, ...options.pins };
  const bad = await replay(badSources, { ...options, chip: good.definition, module: good.module, pins });
  return { good, bad, difference: await diffSessions(good, bad) };
}

function busOf({ inputs: [input] }: Session): Record<string, string | undefined> {
  const { interface: name, clockRate, mode } = input ?? {};
  return {
    interface: name,
    clock: clockRate ? formatHertz(clockRate, 2) : undefined,
    "SPI mode": mode?.toString(),
  };
}

function entriesOf(run: Run): (line: Line) => ListingEntry | undefined {
  const chip = run.chipAtStart();
  const entries = new Map<number | undefined, ListingEntry>();
  const listing = new Listing(chip, (entry) => entries.set(entry.index, entry));
  for (const event of run.tape.events) chip.send(event);
  listing.end();
  return ({ kind, commands }) => {
    const [{ index, at }] = commands;
    if (kind === "command") return entries.get(index);
    if (kind === "reset") return { kind: "event", name: "reset", bytes: [], fields: {}, ...at };
    const bytes = commands.reduce((sum, { dataLength }) => sum + dataLength, 0);
    return { kind: "event", name: "drawing", bytes: [], fields: { commands: commands.length, bytes }, ...at };
  };
}
