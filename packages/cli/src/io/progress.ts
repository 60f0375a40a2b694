import { standardError } from "./streams.js";

const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 30;

/** Runs some work, with a line on standard error meanwhile if that is a terminal. */
export async function withStatus<Result>(text: string, work: () => Promise<Result>): Promise<Result> {
  standardError.terminal?.write(text);
  try {
    return await work();
  } finally {
    standardError.terminal?.write("\r\x1b[K");
  }
}

/** Runs some work, with a progress bar on standard error if that is a terminal and the work takes long. */
export async function withProgress<Result>(
  work: (onProgress: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  let due = Date.now() + QUIET_MILLISECONDS;
  let isShown = false;
  try {
    return await work((fraction) => {
      if (Date.now() < due || !standardError.terminal) return;
      due = Date.now() + REDRAW_MILLISECONDS;
      isShown = true;
      const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      standardError.terminal.write(`\r${bar} ${Math.floor(fraction * 100)}%`);
    });
  } finally {
    if (isShown) standardError.terminal?.write("\r\x1b[K");
  }
}
