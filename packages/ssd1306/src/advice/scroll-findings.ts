import { formatBytes } from "@lcdkit/core";
import type { Report } from "@lcdkit/core/model";
import { setScrolling } from "../generated/commands.js";
import type { Registers } from "../generated/registers.js";

/** The first rule of Table 9-1 that a scroll breaks as it starts. */
export function scrollSetUpReport(registers: Registers): Report | undefined {
  const { scrollFirstPage, scrollLastPage, scrollRows, fixedRows, scrollAreaRows, lastRow } = registers;
  const report = (message: string, hint: string): Report => ({
    code: "out-of-range",
    subject: "scroll set-up",
    section: "Table 9-1",
    message,
    hint,
  });
  if (scrollLastPage < scrollFirstPage) {
    return report(
      `The scroll goes from page ${scrollFirstPage} back to page ${scrollLastPage}.`,
      "Give the lower page first.",
    );
  }
  if (scrollRows === 0 || (fixedRows + scrollAreaRows <= lastRow + 1 && scrollRows < scrollAreaRows))
    return undefined;
  return report(
    `The scroll moves ${scrollAreaRows} rows, below ${fixedRows} fixed ones, in steps of ${scrollRows}. That does not fit the ${lastRow + 1} rows that are driven.`,
    "Use setScrollArea to keep the area within the driven rows, and make the step smaller than the area.",
  );
}

export function scrollingWriteReport(): Report {
  const stop = formatBytes(setScrolling({ scrolling: false }).command);
  return {
    code: "out-of-range",
    subject: "writing while scrolling",
    section: "10.2.4",
    message:
      "Pixels were written while the picture was scrolling. That is not allowed, and they may land anywhere.",
    hint: `Stop the scroll with setScrolling (${stop}) before you draw.`,
  };
}
