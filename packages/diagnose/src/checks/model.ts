import type { Finding } from "@lcdkit/core";
import type { SegmentAddress } from "@lcdkit/core/segments";
import { outputsOf, poorContrast } from "@lcdkit/glass";
import { findingAt, pointerTo } from "../findings.js";
import type { Run } from "../run/run.js";

/** A command that began this shortly before firmware was stopped may have been cut short by the stop. */
const CUT_SHORT_SECONDS = 0.02;

/** The model's findings, without those that the file or the module rules out, and with those about the panel. */
export function modelFindings(run: Run): Finding[] {
  const { chip, bench, history } = run;
  const start = run.tape.events.find((event) => "bytes" in event)?.at;
  const beganLate = bench.mayBeginLate && start !== undefined && !history.sawStartUp && !chip.display().on;
  const findings = chip.findings().filter(({ code, count, time = 0 }) => {
    if (code === "incomplete-command" && bench.stoppedAt !== undefined)
      return count > 1 || time < bench.stoppedAt - CUT_SHORT_SECONDS;
    if (code === "no-reset") return bench.showsReset && !beganLate;
    return code !== "unwritten-ram" || !shapesAreWritten(run);
  });
  const contrast = poorContrast(bench.definition, chip, bench.module);
  if (contrast) findings.push({ ...contrast, ...pointerTo(history.lastVoltage) });
  if (beganLate) {
    findings.push(
      findingAt(
        start,
        "no-start-up",
        "No start-up was seen. The capture seems to begin after it, while the model began in its reset state.",
        "See what was drawn with --look ram, or play a start-up trace first: lcdkit replay start-up.trace CAPTURE.",
      ),
    );
  }
  return findings;
}

/** A segment display shows only the outputs that it wires. */
function shapesAreWritten({ bench, chip }: Run): boolean {
  const { segments } = bench.module;
  const signals = chip.rowSignals?.() ?? [];
  const isWritten = ({ segment, backplane }: SegmentAddress): boolean =>
    chip.lastWrite(segment, signals[backplane] ?? backplane) !== undefined;
  return segments !== undefined && outputsOf(segments).every(isWritten);
}
