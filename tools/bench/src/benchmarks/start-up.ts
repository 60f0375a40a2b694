import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatTrace } from "@lcdkit/capture";
import { chips } from "@lcdkit/chips";
import type { BusEvent, ChipDefinition } from "@lcdkit/core";
import { runLcdkit, runNode } from "../captures/processes.js";
import { type Figure, race } from "../measure.js";

async function measure(
  name: string,
  args: readonly string[],
  atMost: number,
  rounds: number,
): Promise<Figure> {
  const { replay, bare } = await race(
    { replay: () => runLcdkit("replay", ...args), bare: () => runNode("-e", "0") },
    rounds,
  );
  const detail = `${replay.toFixed(0)} ms against ${bare.toFixed(0)} ms`;
  return {
    name: `replay of ${name}, against node -e 0`,
    value: replay / bare,
    unit: "times",
    atMost,
    detail,
  };
}

/** The chip's own driver's start-up and one frame, with no `chip` line. */
async function startUpTrace(definition: ChipDefinition): Promise<string> {
  const events: BusEvent[] = [];
  const transfer = (more: readonly BusEvent[]): Uint8Array => {
    events.push(...more);
    return new Uint8Array(0);
  };
  await definition.createDriver({ interface: definition.spec.defaultInterface, transfer }).start();
  return formatTrace(events);
}

export async function run(): Promise<Figure[]> {
  const example = (file: string): string => join(import.meta.dirname, "../../../../examples/traces", file);
  const figures = [
    await measure("a small trace", [example("letters.trace")], 2, 60),
    await measure("a faulty trace", [example("blank.trace")], 2, 60),
  ];
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-"));
  try {
    for (const definition of chips) {
      const { name, title } = definition.spec;
      const path = join(folder, `${name}.trace`);
      writeFileSync(path, await startUpTrace(definition));
      figures.push(
        await measure(`a ${title} frame with the chip named`, [path, "--chip", name], 2, 15),
        await measure(`a ${title} frame with the chip identified`, [path], 3, 15),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return figures;
}
