import type { Finding } from "@lcdkit/core";
import type { Candidate } from "../edits/change.js";
import type { Run } from "../run/run.js";
import { lostPixels, lostStartUp } from "./control-byte.js";
import { cutTransfer } from "./cut-transfer.js";
import { frameAfterText, frameNotSentHome, frameOfAnotherSize } from "./frame-offset.js";
import { nothingDrawn } from "./nothing-drawn.js";
import { otherModule } from "./other-module.js";
import { overwrittenFrame } from "./overwritten-frame.js";
import { pixelFormat } from "./pixel-format.js";
import { windowBesidePanel, windowOneTooLarge } from "./window-offset.js";

/** A finding about the traffic as a whole, with the changes that may cure it. */
export interface Lead {
  readonly finding: Finding;
  candidates?(): Iterable<Candidate | undefined>;
}

/** Checks run on good traffic too, so they only look at the list of commands, and make no experiment. */
export type Check = (run: Run, known: readonly Finding[]) => Lead | undefined;

const checks: readonly Check[] = [
  lostStartUp,
  lostPixels,
  nothingDrawn,
  cutTransfer,
  pixelFormat,
  frameNotSentHome,
  frameAfterText,
  frameOfAnotherSize,
  windowOneTooLarge,
  windowBesidePanel,
  overwrittenFrame,
  otherModule,
];

/** At most one finding of each code, and none that the model has made already. */
export function findLeads(run: Run, known: readonly Finding[]): Lead[] {
  const leads = new Map<string, Lead>();
  for (const check of checks) {
    const lead = check(run, known);
    const isKnown = known.some(({ code }) => code === lead?.finding.code);
    if (lead && !isKnown && !leads.has(lead.finding.code)) leads.set(lead.finding.code, lead);
  }
  return [...leads.values()];
}
