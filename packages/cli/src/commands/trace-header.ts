import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { withOutputFiles } from "../io/output-files.js";
import { withExamples } from "../options.js";

export function addTraceHeader(program: Command): void {
  const command = program
    .command("trace-header")
    .summary("get the C header that logs a display's traffic on any board")
    .description(
      "Writes lcdkit_trace.h. With two added lines, a driver prints what it sends to the display, and lcdkit replay reads that log. The top of the file says how.",
    )
    .option("-o, --out <file>", "where to write (default: standard output)")
    .action(({ out = "-" }: { out?: string }) =>
      withOutputFiles([], async (files) => files.open(out)(readFileSync(join(__dirname, "lcdkit_trace.h")))),
    );
  withExamples(command, [
    ["lcdkit trace-header --out lcdkit_trace.h", "for an ESP32, an STM32 or any other board"],
  ]);
}
