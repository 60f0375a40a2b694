import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { type Figure, race } from "../measure.js";

const root = join(import.meta.dirname, "../../../..");

function node(...args: string[]): () => void {
  // Settings such as NODE_EXTRA_CA_CERTS slow every start, which would flatter the ratio.
  return () => execFileSync(process.execPath, args, { cwd: root, env: {} });
}

export async function run(): Promise<Figure[]> {
  const traces = { "a small trace": "letters.trace", "a faulty trace": "blank.trace" };
  const figures: Figure[] = [];
  for (const [name, file] of Object.entries(traces)) {
    const replay = node("packages/cli/bin/lcdkit.cjs", "replay", `examples/traces/${file}`);
    const times = await race({ replay, bare: node("-e", "0") }, 30);
    const detail = `${times.replay.toFixed(0)} ms against ${times.bare.toFixed(0)} ms`;
    figures.push({
      name: `replay of ${name}, against node -e 0`,
      value: times.replay / times.bare,
      unit: "times",
      atMost: 2,
      detail,
    });
  }
  return figures;
}
