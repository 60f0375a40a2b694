import { join } from "node:path";
import { runLcdkit, runNode } from "../captures/processes.js";
import { type Figure, race } from "../measure.js";

export async function run(): Promise<Figure[]> {
  const traces = { "a small trace": "letters.trace", "a faulty trace": "blank.trace" };
  const figures: Figure[] = [];
  for (const [name, file] of Object.entries(traces)) {
    const path = join(import.meta.dirname, "../../../../examples/traces", file);
    const { replay, bare } = await race(
      { replay: () => runLcdkit("replay", path), bare: () => runNode("-e", "0") },
      60,
    );
    const detail = `${replay.toFixed(0)} ms against ${bare.toFixed(0)} ms`;
    figures.push({
      name: `replay of ${name}, against node -e 0`,
      value: replay / bare,
      unit: "times",
      atMost: 2,
      detail,
    });
  }
  return figures;
}
