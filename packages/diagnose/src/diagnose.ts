import { Opening, wrongChip } from "@lcdkit/compare";
import { type Finding, type FindingCode, sortFindings } from "@lcdkit/core";
import { modulesWithout } from "./assumed-module.js";
import { busCause, independentOfBytes } from "./bus-causes.js";
import { recordStartUp } from "./candidates/start-up.js";
import { type Cause, provenCause } from "./causes.js";
import { stepsOf } from "./edits/change.js";
import { isProblem, keyOf } from "./findings.js";
import { withLookAlike } from "./look-alike.js";
import { arrange } from "./order.js";
import { Prover } from "./prove.js";
import type { Player } from "./run/bench.js";
import { openingOf } from "./run/experiment.js";
import { Run } from "./run/run.js";
import { verdictOn } from "./verdict.js";
import { wrongPage } from "./wrong-page.js";

export interface Diagnosis {
  /** The root cause first. Each cause is followed by the findings that only follow from it. */
  readonly findings: readonly Finding[];
  readonly verdict: string;
}

/** Cures are sought for this many findings, the worst first. `fix` comes to the others in its later rounds. */
const MOST_FINDINGS_CURED = 8;

/** Traffic with these findings alone is too much at home on the chip to be meant for another. */
const harmless: readonly FindingCode[] = [
  "unwritten-ram",
  "uncertain-reading",
  "no-reset",
  "timing",
  "pump-too-weak",
  "broken-word",
];

/** A run's findings, with those about its files and the choice of chip, and no experiment made. */
export function survey(run: Run, aboutFiles: readonly Finding[]): Diagnosis {
  const own = run.findings;
  const isSuspect =
    own.some(({ code }) => !harmless.includes(code)) && !own.some(({ code }) => code === "wrong-chip");
  const stranger = isSuspect ? strangerIn(run) : undefined;
  const findings = sortFindings([...own, ...aboutFiles, ...(stranger ? [stranger] : [])]);
  return { findings, verdict: verdictOn(run, findings) };
}

function strangerIn({ bench, tape }: Run): Finding | undefined {
  const opening = new Opening();
  for (const event of tape.events) opening.add(event);
  const { spec, options, definition } = bench;
  return wrongChip(spec, opening.events, { interface: options.interface, chips: [definition] });
}

/** Finds out by experiment which of a finished run's findings is the cause, which only follow, and what cures them. */
export async function diagnose(run: Run, aboutFiles: readonly Finding[], play: Player): Promise<Diagnosis> {
  if (!run.findings.some(isProblem)) return survey(run, aboutFiles);
  const opening = openingOf(run);
  const onTheBus = await busCause(opening, aboutFiles, play);
  const found = onTheBus ? sortFindings([...run.findings, ...aboutFiles]) : survey(run, aboutFiles).findings;
  const causes = onTheBus ? [onTheBus] : await commandCauses(run, opening, found);
  // Words that a fault of the bus cuts short also look like a capture with too few samples.
  const apart = aboutFiles.filter(({ code }) => code !== "undersampled");
  const hasDrive = run.chip.hasDrive !== false;
  const findings = arrange(found, causes, apart, hasDrive).map((finding) => withLookAlike(opening, finding));
  const [root] = findings;
  const modules = root && !onTheBus ? modulesWithout(root, opening) : [];
  return { findings, verdict: verdictOn(run, findings, modules) };
}

async function commandCauses(run: Run, opening: Run, found: readonly Finding[]): Promise<Cause[]> {
  const prover = new Prover(await recordStartUp(run.bench));
  const page = wrongPage(opening, prover);
  const open = run.findings.filter((finding) => isProblem(finding) && !page?.explains(finding));
  const causes = page ? [page] : [];
  // What went wrong after the opening can still be cured at the end, on a copy of the model.
  const end = run === opening ? undefined : new Run(run.bench, { after: run });
  for (const finding of open.slice(0, MOST_FINDINGS_CURED)) {
    const isSame = (other: Finding): boolean => keyOf(other) === keyOf(finding);
    const early = opening.findings.find(
      (other) => isSame(other) && other.commandIndex === finding.commandIndex,
    );
    const [base, subject] = early || !end ? [opening, early] : [end, end.findings.find(isSame)];
    const proof = subject && prover.cure(base, subject);
    if (proof) causes.push(provenCause(base, finding, proof));
  }

  const stranger = found.find(({ code }) => code === "wrong-chip");
  if (!stranger) return causes;
  // A start-up that lacks just one command, or one turn of the page, may look like another chip's.
  const problems = run.findings.filter(isProblem);
  const isOneSlip = (cause: Cause): boolean =>
    (cause === page || commandsIn(cause) === 1) && problems.every(cause.explains);
  const slip = problems.includes(stranger) ? undefined : causes.find(isOneSlip);
  if (slip) return [{ ...slip, explains: (other) => other === stranger || slip.explains(other) }];
  const cure = causes.find(({ finding }) => finding === stranger)?.cure;
  return [{ finding: stranger, cure, explains: ({ code }) => !independentOfBytes.includes(code) }];
}

function commandsIn({ cure }: Cause): number {
  const steps = cure?.edits.flatMap(stepsOf) ?? [];
  return steps.filter(({ kind }) => kind === "command").length;
}
