import {
  type Edit,
  type Finding,
  type FindingCode,
  i2cAddressOf,
  interfaceNames,
  sortFindings,
} from "@lcdkit/core";
import type { Cause } from "./causes.js";
import type { Change } from "./edits/change.js";
import { findingAt, isStuckLine, keyOf, weightOf } from "./findings.js";
import { fitsWell, MISFITS_FORGIVEN, makesMoreSense } from "./fit.js";
import { mistakes } from "./mistakes/index.js";
import { added, cureOf, type Proof } from "./prove.js";
import type { Player } from "./run/bench.js";
import { glance, playEdited, tryEdits } from "./run/experiment.js";
import { Run } from "./run/run.js";
import { misfitShare } from "./run/sent.js";
import { Tape } from "./run/tape.js";
import { unmarkedBytes } from "./unmarked-bytes.js";
import { byteText } from "./wording.js";

// Causes that spoil every byte before the chip decodes it. Once one is found, the bytes as they came mean nothing.

const SHARE_GLANCED_AT = 1 / 256;

/** Faults that keep the host's bytes from the chip, even where no experiment can undo them. */
const fatal: readonly FindingCode[] = [
  "pin-not-driven",
  "reset-held",
  "crossed-wires",
  "clock-edge",
  "word-length",
  "data-command-line",
  "chip-select",
  "wrong-strap",
  "wrong-address",
  "no-acknowledge",
];

/** What the pins or the surroundings show, whatever the bytes mean. */
export const independentOfBytes: readonly FindingCode[] = [
  "timing",
  "undersampled",
  "out-of-rating",
  "no-reset",
];

/** Whether a finding is about how every byte travels, and not about any command. */
export function isBusCause({ code }: Finding): boolean {
  return fatal.includes(code) || code === "broken-word" || mistakes.some((mistake) => mistake.code === code);
}

interface Explained {
  readonly finding: Finding;
  readonly proof: Proof;
  /** The findings about the files, if they were read again. */
  readonly aboutFiles?: readonly Finding[];
}

function proofOf(run: Run, edit: Edit, words: string): Proof {
  const change: Change = { edit, words };
  return { changes: [change], notes: [], run };
}

/** Reads the opening from the file again, where the tape will not do. */
async function reread(run: Run, play: Player, edit: Edit, tape?: Tape): Promise<[Run, Finding[]]> {
  const trial = new Run(run.bench, { tape });
  return [trial, await playEdited(play, [edit], trial, { openingOnly: true })];
}

async function wireCauses(run: Run, play: Player): Promise<Explained[]> {
  const explained: Explained[] = [];
  for (const { undo, message, hint } of run.wireFaults) {
    const finding = run.findings.find((candidate) => candidate.message === message);
    if (!undo || !finding || explained.some((known) => known.finding === finding)) continue;
    const edit: Edit = { action: "rewire", change: undo };
    const [trial, aboutFiles] = await reread(run, play, edit);
    const isGone = !trial.findings.some((other) => keyOf(other) === keyOf(finding));
    if (isGone && (fitsWell(trial) || trial.chip.display().on || added(run, trial).length === 0))
      explained.push({ finding, proof: proofOf(trial, edit, hint), aboutFiles });
  }
  return explained;
}

/** A spoilt byte may be a read command, and the clocks after it were then taken for the chip's answer. */
function mayHaveLostBytes({ tape }: Run): boolean {
  return tape.events.some(({ kind, at }) => kind === "read" && at?.time !== undefined);
}

async function mistakeCauses(run: Run, play: Player): Promise<Explained[]> {
  const { events } = run.tape;
  const { spec, options } = run.bench;
  const [only, ...others] = interfaceNames.filter((name) => spec.interfaces[name]);
  const interfaceName = options.interface ?? (others.length === 0 ? only : undefined);
  const hasLostBytes = mayHaveLostBytes(run);
  const explained: Explained[] = [];
  for (const mistake of mistakes) {
    if (mistake.suits?.(spec) === false || !mistake.isPossible(events, interfaceName)) continue;
    const edit: Edit = { action: "undo", mistake: mistake.name };
    // Undoing a mistake that was not made turns pixels into thousands of commands, which takes long.
    const [start] = hasLostBytes
      ? await reread(run, play, edit, new Tape(SHARE_GLANCED_AT))
      : [glance(run, [edit])];
    if (misfitShare(start.commands) > 2 * MISFITS_FORGIVEN) continue;
    const [trial, aboutFiles] = hasLostBytes ? await reread(run, play, edit) : [tryEdits(run, [edit])];
    if (!makesMoreSense(trial, run)) continue;
    const message = mistake.message(events, trial.tape.events);
    const finding = findingAt(
      events.find((event) => "bytes" in event)?.at,
      mistake.code,
      message,
      mistake.cure,
    );
    explained.push({ finding, proof: proofOf(trial, edit, mistake.cure), aboutFiles });
  }
  return explained;
}

/** Of the addresses on the bus, the one whose transfers suit this chip. */
function addressCauses(run: Run): Explained[] {
  const finding = run.findings.find(({ code }) => code === "wrong-address");
  const to = i2cAddressOf(run.bench.spec, run.bench.options.pins);
  if (!finding || to === undefined) return [];
  const addresses = new Set(
    run.tape.events.flatMap((event) => (event.kind === "i2c-start" ? event.address : [])),
  );
  return [...addresses].slice(0, 8).flatMap((from) => {
    const edit: Edit = { action: "readdress", from, to };
    const trial = tryEdits(run, [edit]);
    const words = `Send to the address ${byteText(to)} instead of ${byteText(from)}.`;
    // Twice the address, or one that the address pins give, is the chip's with a slip, however little is sent.
    const isSlip =
      (from === 2 * to || from >> 2 === to >> 2) && misfitShare(trial.commands) <= MISFITS_FORGIVEN;
    return isSlip || fitsWell(trial) ? { finding, proof: proofOf(trial, edit, words) } : [];
  });
}

/** The fault of the bus that explains the most, if there is one. `run` holds no more than its tape. */
export async function busCause(
  run: Run,
  aboutFiles: readonly Finding[],
  play: Player,
): Promise<Cause | undefined> {
  const wired = [...(await wireCauses(run, play)), ...addressCauses(run)];
  const hopeless = sortFindings([...run.findings, ...aboutFiles]).find(({ code }) => fatal.includes(code));
  // A false read shifts the later words, which looks like a fault of the wires.
  const isCertain = hopeless && !mayHaveLostBytes(run);
  const explained = isCertain ? wired : [...wired, ...(await mistakeCauses(run, play))];
  const [best] = explained.sort((a, b) => weightOf(a.proof.run.findings) - weightOf(b.proof.run.findings));
  // An answer at an address that is not the chip's would cure nothing.
  const isOutranked = hopeless?.code === "wrong-address" && best?.finding.code === "no-acknowledge";
  // With D/C stuck, some pixels pass for read commands, and the words after those seem to be cut short.
  const isSideEffect =
    best?.finding.code === "broken-word" &&
    run.wireFaults.some(isStuckLine) &&
    !best.proof.run.chip.display().on;
  if (!best || isOutranked || isSideEffect) {
    const finding = hopeless ?? (await unmarkedBytes(run, play));
    return finding && { finding, explains: ({ code }) => !independentOfBytes.includes(code) };
  }
  const { finding, proof } = best;
  const left = new Set([...proof.run.findings, ...(best.aboutFiles ?? aboutFiles)].map(keyOf));
  return { finding, cure: cureOf(run, proof), explains: (other) => !left.has(keyOf(other)) };
}
