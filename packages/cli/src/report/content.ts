import type { Table } from "@lcdkit/compare";
import type { Picture, Severity } from "@lcdkit/core";

export interface ReportedFinding {
  readonly severity: Severity;
  readonly code: string;
  /** Where it happened, and how often. */
  readonly details: string;
  readonly message: string;
  readonly hint: string;
  /** The lines of the user's source code that sent it. */
  readonly source?: string;
  /** The findings that only follow from it, a sentence each. */
  readonly consequences: readonly string[];
}

/** What a report says, as plain text that each format must escape. */
export interface Report {
  readonly title: string;
  readonly verdict: string;
  /** At the display's own size. */
  readonly picture: Picture;
  /** The enlarged picture, as a `data:` address. */
  readonly png: string;
  /** The state of the display, and how the files were read. */
  readonly facts: readonly string[];
  readonly findings: readonly ReportedFinding[];
  readonly commands: Table;
  readonly footer: string;
}
