import type { ChipSpec } from "@lcdkit/core";
import { type Module, presetsFor, specUnder } from "@lcdkit/glass";
import { findingAt } from "../findings.js";
import type { Check } from "./index.js";
import { type Extent, type WindowWrite, windowWrites } from "./windows.js";

/** Whether a window is just the module's panel, under any mirroring and with the axes either way round. */
function fills({ columns, rows }: WindowWrite, module: Module, spec: ChipSpec): boolean {
  const { ramWidth, ramHeight } = specUnder(module, spec).geometry;
  const { x, y, width, height } = module.window ?? { x: 0, y: 0, width: ramWidth, height: ramHeight };
  const spans = ({ start, size }: Extent, first: number, length: number, ram: number): boolean =>
    size === length && (start === first || start === ram - first - length);
  const lies = (across: Extent, down: Extent): boolean =>
    spans(across, x, width, ramWidth) && spans(down, y, height, ramHeight);
  return lies(columns, rows) || lies(rows, columns);
}

/** A whole frame on a colour chip tells which module its driver assumes. */
export const otherModule: Check = (run, known) => {
  const { spec, module } = run.bench;
  if (!module.window || !known.some(({ code }) => code === "unwritten-ram" || code === "out-of-range"))
    return undefined;
  const writes = windowWrites(run);
  if (writes.some((write) => fills(write, module, spec))) return undefined;
  for (const preset of presetsFor(spec)) {
    const write = writes.find((candidate) => fills(candidate, preset, spec));
    if (!write) continue;
    const { columns, rows, sent } = write;
    const message = `The traffic draws frames of ${columns.size} x ${rows.size} pixels from column ${columns.start}, row ${rows.start}. That suits the module ${preset.name}, not ${module.name}.`;
    const hint = `If that is your module, use --module ${preset.name}.`;
    return { finding: findingAt(columns.setBy ?? sent, "other-module", message, hint) };
  }
  return undefined;
};
