import type { Edges, Place } from "../bus.js";
import { type Finding, type FindingCode, severities } from "../findings.js";

/** The command, or just the place, that a finding points at. */
export interface Cause {
  readonly at?: Place;
  readonly command?: string;
  readonly commandIndex?: number;
}

export interface Report {
  readonly code: FindingCode;
  /** Reports with the same code and subject are repeats of one finding. */
  readonly subject?: string;
  readonly message: string;
  readonly hint: string;
  readonly section?: string;
  readonly count?: number;
  readonly edges?: Edges;
}

/** Findings so far, by code and then by subject. */
export type FindingLog = Partial<Record<FindingCode, { subject: string; finding: Finding }[]>>;

/** Further subjects share one finding, so that endless bad traffic takes no more memory. */
const SUBJECTS_FOR_EACH_CODE = 16;

export function toFinding(
  { code, message, hint, section, edges, count = 1 }: Report,
  { at, ...cause }: Cause,
): Finding {
  return {
    code,
    severity: severities[code],
    message,
    hint,
    ...at,
    count,
    ...(section && { section }),
    ...(edges && { edges }),
    ...cause,
  };
}

export function addReport(log: FindingLog, report: Report, cause: Cause): void {
  const { code, subject = "", count = 1 } = report;
  log[code] ??= [];
  const entries = log[code];
  const repeat = entries.find((entry) => entry.subject === subject) ?? entries[SUBJECTS_FOR_EACH_CODE];
  if (repeat) repeat.finding = { ...repeat.finding, count: repeat.finding.count + count };
  else if (entries.length < SUBJECTS_FOR_EACH_CODE)
    entries.push({ subject, finding: toFinding(report, cause) });
  else {
    const message = `${report.message} Later findings with this code are counted here too.`;
    entries.push({ subject, finding: toFinding({ ...report, message }, cause) });
  }
}

export function findingsIn(log: FindingLog): Finding[] {
  return Object.values(log).flatMap((entries) => entries.map(({ finding }) => finding));
}
