import { UnknownChipError } from "@lcdkit/replay";
import { CommanderError } from "commander";
import { standardError, standardOutput } from "./io/streams.js";
import { createProgram } from "./program.js";
import { describeOpening } from "./text/opening.js";
import { printable } from "./text/printable.js";

const BAD_INPUT = 2;

/** Runs one command line. The launcher in bin/ calls it. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    const program = await createProgram(args[0]);
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else {
      process.exitCode = BAD_INPUT;
      standardError.write(`lcdkit: ${printable(describe(error))}\n`);
      if (error instanceof UnknownChipError) standardError.write(describeOpening(error));
    }
  }
  standardOutput.flush();
  standardError.flush();
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // By name, because a chip from outside brings its own copy of the class.
  if (error.name === "InputError") return error.message;
  if (process.env.LCDKIT_DEBUG) return error.stack ?? error.message;
  // Libraries refuse arguments with a RangeError, and the system names its failed call.
  if (error instanceof RangeError || "syscall" in error) return error.message;
  return `${error.message}\nThis is a fault in lcdkit. LCDKIT_DEBUG=1 shows where.`;
}
