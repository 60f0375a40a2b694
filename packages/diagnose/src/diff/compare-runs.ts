import { type Cure, countOf, type FieldValue, type Finding } from "@lcdkit/core";
import { isBusCause } from "../bus-causes.js";
import { isProblem, missingFrom } from "../findings.js";
import { cureOf } from "../prove.js";
import { openingOf } from "../run/experiment.js";
import type { Run } from "../run/run.js";
import { addressPurposes, serves } from "../run/sent.js";
import { reasonFor } from "../verdict.js";
import { adoptionsOf, editsOf } from "./adoptions.js";
import { type AlignedLines, align, linesOf, MOST_LINES } from "./align.js";
import { judgeBy, neededOf } from "./outcome.js";

/** A finished run, with its diagnosed findings. */
export interface Side {
  readonly run: Run;
  readonly findings: readonly Finding[];
}

export interface RunComparison {
  readonly verdict: string;
  readonly rows: readonly (AlignedLines & { readonly matters?: boolean })[];
  /** The final registers that differ, leaving out those that say where the next pixel goes. */
  readonly registers: readonly {
    readonly name: string;
    readonly good: FieldValue | null;
    readonly bad: FieldValue | null;
  }[];
  readonly differingPixels: number;
  /** What to change in the broken run, for the differences that were shown to matter. */
  readonly causes: readonly { readonly summary: string; readonly cure?: Cure }[];
  /** Only the opening of the commands was lined up and tried. */
  readonly truncated: boolean;
}

const MOST_DIFFERENCES_TRIED = 64;

function registersOf({ chip, bench }: Run, bad: Run): RunComparison["registers"] {
  const counters = bench.spec.commands
    .filter((definition) => serves({ definition }, ...addressPurposes))
    .flatMap(({ fields = [] }) => fields.map(({ register }) => register));
  const theirs = bad.chip.state();
  return Object.entries(chip.state())
    .map(([name, good]) => ({ name, good, bad: theirs[name] ?? null }))
    .filter(({ name, good, bad }) => String(good) !== String(bad) && !counters.includes(name));
}

function causeOf({ cure, hint }: Finding): RunComparison["causes"][number] {
  return cure ? { summary: cure.summary, cure } : { summary: hint };
}

function verdictOn(needed: number, differences: number, pixels: number): string {
  const rest =
    pixels === 0 ? "the pictures are the same" : `the pictures still differ in ${countOf(pixels, "pixel")}`;
  if (needed > 0) {
    const which = differences === 1 ? "The one difference" : `${needed} of the ${differences} differences`;
    return `${which} in the commands ${needed === 1 ? "matters. With it" : "matter. With them"} put right, ${rest}.`;
  }
  if (pixels > 0)
    return `The pictures differ in ${countOf(pixels, "pixel")}, and no setting explains that: the two runs draw different things.`;
  return (
    `${differences === 0 ? "The two runs send the same settings" : "None of the differences matters on the model"}, and ${rest}. ` +
    "If the displays differ, look at the bus speed, the waits, the supply and the contacts."
  );
}

/** Lines up two runs of one chip, and finds by experiment which of their differences matter. */
export function compareRuns(goodSide: Side, badSide: Side): RunComparison {
  const [good, bad] = [openingOf(goodSide.run), openingOf(badSide.run)];
  const [goodLines, badLines] = [linesOf(good), linesOf(bad)];
  const rows = align(goodLines.slice(0, MOST_LINES), badLines.slice(0, MOST_LINES));
  const all = adoptionsOf(rows, good, bad);
  const root = missingFrom(goodSide.findings, badSide.findings).find(
    (finding) => isProblem(finding) && !finding.because,
  );
  const isLong =
    Math.max(goodLines.length, badLines.length) > MOST_LINES || all.length > MOST_DIFFERENCES_TRIED;
  const common = {
    registers: registersOf(goodSide.run, badSide.run),
    differingPixels: judgeBy(goodSide.run)(badSide.run).pixels,
    truncated: isLong || good !== goodSide.run || bad !== badSide.run,
  };
  // Where the bus spoils every byte, the commands that differ are only its effect.
  const [needed, outcome] = neededOf(
    root && isBusCause(root) ? [] : all.slice(0, MOST_DIFFERENCES_TRIED),
    good,
    bad,
  );
  if (needed.length === 0) {
    if (!root)
      return { ...common, rows, causes: [], verdict: verdictOn(0, all.length, common.differingPixels) };
    const causes = [causeOf(root)];
    return { ...common, rows, causes, verdict: `What matters is that in the bad run ${reasonFor(root)}.` };
  }
  // A fault that the good run lacks, and that no single command of it mends, matters too.
  const left = root && missingFrom(outcome.run.findings, [root]).length === 0 ? root : undefined;
  const changes = needed.map(({ change }) => change);
  const cure = { ...cureOf(bad, { changes, notes: [], run: outcome.run }), edits: editsOf(needed) };
  return {
    ...common,
    rows: rows.map((row) =>
      needed.some((adoption) => adoption.rows.includes(row)) ? { ...row, matters: true } : row,
    ),
    causes: [{ summary: cure.summary, cure }, ...(left ? [causeOf(left)] : [])],
    verdict:
      verdictOn(needed.length, all.length, outcome.pixels) +
      (left ? ` Also, in the bad run ${reasonFor(left)}.` : ""),
  };
}
