import type { FieldValue, Finding } from "@lcdkit/core";
import { meaningOf } from "@lcdkit/core/codec";
import { type Cause, provenCause } from "./causes.js";
import { type Candidate, insertion } from "./edits/change.js";
import { choicesOf, type PageSwitch, pageSwitchOf, stepsFor } from "./edits/steps.js";
import { findingAt, isProblem, misfitCodes, weightOf } from "./findings.js";
import { type Proof, type Prover, removed } from "./prove.js";
import type { Run } from "./run/run.js";
import { isDrawing, isWrite, type Sent } from "./run/sent.js";
import { byteText, commandText, titleOf } from "./wording.js";

// Commands that were sent while another instruction page was selected. Most bytes mean something on either page,
// so only an experiment can tell: turn the page at each place in turn, and see whether the traffic then works.

/** The commands between one turn of the page and the next. */
interface Visit {
  readonly page: FieldValue;
  readonly commands: Sent[];
}

interface Turn {
  readonly visit: Visit;
  readonly to: FieldValue;
  readonly first: Sent;
  readonly candidate: Candidate | undefined;
}

/** A page is forgotten near the start of a visit, and the first few visits show every kind. */
const FIRST_COMMANDS = 10;
const MOST_KINDS_OF_VISIT = 5;

function visitsOf(run: Run, { definition, field, register }: PageSwitch): Visit[] {
  const home = run.chipAtStart().state()[register] ?? false;
  const visits: Visit[] = [{ page: home, commands: [] }];
  for (const sent of run.commands) {
    if (sent.followsResetPulse || sent.definition?.resets) visits.push({ page: home, commands: [] });
    if (sent.definition?.name !== definition.name) visits.at(-1)?.commands.push(sent);
    else visits.push({ page: Reflect.get(sent.command, field.name), commands: [] });
  }
  return visits.filter(({ commands }) => commands.length > 0);
}

/** Visits that begin with the same commands, such as the calls of one contrast routine. */
function kindOf({ page, commands }: Visit, length: number): string {
  return `${page} ${commands.slice(0, length).map(({ command }) => command.name)}`;
}

function* turnsOf(run: Run, pageSwitch: PageSwitch, visits: readonly Visit[], visit: Visit): Generator<Turn> {
  const { bench } = run;
  const { definition, field } = pageSwitch;
  const write = visit.commands.findIndex(isWrite);
  const commands = visit.commands.slice(0, Math.min(FIRST_COMMANDS, write < 0 ? FIRST_COMMANDS : write));
  if (!commands[0]) return;
  // The other fields are the host's, also where it has not yet sent the command that turns the page.
  const own = run.commands.find((sent) => sent.definition?.name === definition.name);
  const registers = run.registersBefore(Math.max(commands[0].index, (own?.index ?? -1) + 1));
  const turnTo = (page: FieldValue, before: readonly Sent[]): Candidate["changes"] => {
    const steps = stepsFor(bench, [{ name: definition.name, [field.name]: page }], registers) ?? [];
    return [insertion(run, before, steps)];
  };
  for (const to of choicesOf(field).filter((page) => page !== visit.page)) {
    // Of two places that both work, the later one leaves more of the traffic as it was.
    for (const [position, first] of [...commands.entries()].reverse()) {
      const alike = visits.filter((other) => kindOf(other, position + 1) === kindOf(visit, position + 1));
      const places = position === 0 ? [first] : alike.flatMap((other) => other.commands[position] ?? []);
      yield { visit, to, first, candidate: { changes: turnTo(to, places) } };
      // One command alone may have strayed from its page, unless it is an address that the next write uses.
      const next = visit.commands[position + 1];
      if (next && !isAddressInUse(visit.commands.slice(position)))
        yield {
          visit,
          to,
          first,
          candidate: { changes: [...turnTo(visit.page, [next]), ...turnTo(to, [first])] },
        };
    }
  }
}

/** A command that makes sense where it is has not strayed, although it may happen to help on the other page too. */
function isOutOfPlace(run: Run, { visit, first }: Turn, trial: Run): boolean {
  const misfits = ({ commands, findings }: Run): number =>
    commands.filter(({ definition }) => !definition).length +
    findings.filter(({ code }) => code === "out-of-range").length;
  const rest = visit.commands.slice(visit.commands.indexOf(first));
  const addressesIn = ({ commands }: Run): number => commands.filter(isDrawing).length;
  const isIdleAddress = isDrawing(first) && !isAddressInUse(rest);
  return (
    misfits(trial) < misfits(run) ||
    isIdleAddress ||
    (rest.some(isWrite) && addressesIn(trial) > addressesIn(run))
  );
}

/** Whether the first command is one of the addresses that lead up to a write. */
function isAddressInUse(commands: readonly Sent[]): boolean {
  const write = commands.findIndex(isWrite);
  const [first, ...others] = commands.slice(0, Math.max(0, write));
  return (
    first !== undefined &&
    [first, ...others].every(isDrawing) &&
    !others.some(({ definition }) => definition === first.definition)
  );
}

/** The visits that hold a finding's command come first. */
function suspectVisits(run: Run, visits: readonly Visit[]): Visit[] {
  const blamed = new Set(run.findings.filter(isProblem).map(({ commandIndex }) => commandIndex));
  const isBlamed = (visit: Visit): number => Number(visit.commands.some(({ index }) => blamed.has(index)));
  const kinds = new Map<string, Visit>();
  for (const visit of visits.toSorted((a, b) => isBlamed(b) - isBlamed(a)))
    if (!kinds.has(kindOf(visit, FIRST_COMMANDS))) kinds.set(kindOf(visit, FIRST_COMMANDS), visit);
  return [...kinds.values()].slice(0, MOST_KINDS_OF_VISIT);
}

/** The command that the byte would be on the other page. */
function meantBy(run: Run, { first, to }: Turn, { register }: PageSwitch): string | undefined {
  const modes: Record<string, unknown> = { ...run.chip.state(), ...run.bench.options.pins, [register]: to };
  const meaning = meaningOf(run.bench.spec, first.bytes[0] ?? 0, (name) => modes[name]);
  const isPaged = meaning.kind === "command" && meaning.definition.when?.[register] === to;
  return isPaged ? titleOf(meaning.definition) : undefined;
}

export function wrongPage(run: Run, prover: Prover): Cause | undefined {
  const pageSwitch = pageSwitchOf(run.bench);
  const isTelling = ({ code, severity }: Finding): boolean =>
    severity === "error" || code === "poor-contrast" || misfitCodes.includes(code);
  if (!pageSwitch || !run.findings.some(isTelling)) return undefined;
  const visits = visitsOf(run, pageSwitch);
  let best: { turn: Turn; proof: Proof; meant: string; weight: number } | undefined;
  for (const visit of suspectVisits(run, visits)) {
    for (const turn of turnsOf(run, pageSwitch, visits, visit)) {
      const meant = meantBy(run, turn, pageSwitch);
      const attempt = meant && turn.candidate && prover.attempt(run, turn.candidate);
      const proof = attempt && removed(run, attempt.run).some(isTelling) && prover.complete(run, attempt, 0);
      if (!proof || !isOutOfPlace(run, turn, proof.run)) continue;
      const weight = weightOf(proof.run.findings) + misfitsIn(proof.run);
      if (weight < (best?.weight ?? weightOf(run.findings))) best = { turn, proof, meant, weight };
    }
    if (best?.weight === 0) break;
  }
  if (!best) return undefined;
  const { turn, proof, meant } = best;
  const { first, visit, to } = turn;
  const { spec } = run.bench;
  const taken = first.definition
    ? `takes it for ${commandText(spec, first.command.name, first.bytes)}`
    : "ignores it";
  const message = `${byteText(first.bytes[0] ?? 0)} is ${meant} on the ${to} instruction page, but the ${visit.page} page is selected, so the chip ${taken}.`;
  const finding = findingAt(first, "wrong-page", message, `Select the ${to} page first.`);
  return provenCause(run, { ...finding, section: pageSwitch.definition.section }, proof);
}

/** Less than any finding weighs: it only decides between turns that remove the same findings. */
function misfitsIn({ commands }: Run): number {
  return commands.filter(({ definition }) => !definition).length / (commands.length + 1);
}
