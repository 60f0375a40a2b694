import type { Cure, Finding } from "@lcdkit/core";
import { keyOf } from "./findings.js";
import { cureOf, type Proof, removed } from "./prove.js";
import type { Run } from "./run/run.js";

/** A finding, with what an experiment showed about it. */
export interface Cause {
  readonly finding: Finding;
  readonly cure?: Cure;
  /** Whether another finding only follows from this one. */
  explains(other: Finding): boolean;
}

/** What vanishes with a finding follows from it. A start-up that a cure adds does not show that the host sent none. */
export function provenCause(run: Run, finding: Finding, proof: Proof): Cause {
  const gone = new Set(
    removed(run, proof.run)
      .filter(({ code }) => code !== "no-start-up")
      .map(keyOf),
  );
  return { finding, cure: cureOf(run, proof), explains: (other) => gone.has(keyOf(other)) };
}
