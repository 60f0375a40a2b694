import { type BusEvent, InputError } from "@lcdkit/core";
import type { Look } from "@lcdkit/glass";
import type { Session } from "@lcdkit/replay";
import type { OutputFiles } from "../io/output-files.js";

export interface ReportFlags {
  readonly report?: string;
  readonly look: Look;
}

interface ReportFile {
  event(event: BusEvent, answer: Uint8Array): void;
  /** Writes the file, once the session has been played. */
  finish(): void;
}

/** Opens the file of `--report` at once, so that a bad name is refused before any input is read. */
export function openReport(
  { report, look }: ReportFlags,
  files: OutputFiles,
): (session: Session) => Promise<ReportFile | undefined> {
  if (report === undefined) return async () => undefined;
  const format = formatOf(report);
  const write = files.open(report);
  return async (session) => {
    const reporter = new (await import("../report/report.js")).Reporter(session);
    return {
      event: (event, answer) => reporter.event(event, answer),
      finish: () => write?.(reporter.finish(format, look)),
    };
  };
}

function formatOf(file: string): "html" | "md" {
  if (/\.html?$/i.test(file)) return "html";
  if (/\.(md|markdown)$/i.test(file)) return "md";
  throw new InputError("--report writes a web page or Markdown. Give a name that ends in .html or .md.", {
    file,
  });
}
