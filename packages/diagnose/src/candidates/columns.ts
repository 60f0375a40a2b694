import type { Candidate } from "../edits/change.js";
import { partsOfRegister } from "../edits/shift.js";
import type { Run } from "../run/run.js";
import { isWrite, serves } from "../run/sent.js";

/** For a chip whose column address comes in two halves: moves every page to where a narrower panel may begin. */
export function columnShifts(run: Run): Candidate[] {
  const { spec, module } = run.bench;
  const setter = spec.commands.find(
    (definition) => serves({ definition }, "column-address") && definition.fields?.[0]?.shift === 0,
  );
  const field = setter?.fields?.[0];
  const width = module.window?.width ?? spec.geometry.width;
  const page = run.commands.find((sent) => isWrite(sent) && sent.dataLength === width);
  if (!setter || !field || !page || partsOfRegister(spec, field.register).length < 2) return [];
  const start = Number(run.registersBefore(page.index)[field.register ?? ""]);
  const margin = spec.geometry.ramWidth - width;
  return [...new Set([0, margin / 2, margin])]
    .filter((column) => column !== start)
    .map((column) => {
      const by = column - start;
      const edit = { action: "shift", command: setter.name, by: { [field.name]: by }, at: page.at } as const;
      const words = `${by > 0 ? `Add ${by} to` : `Subtract ${-by} from`} every column address, so that each page starts at column ${column}.`;
      return { changes: [{ edit, words }] };
    });
}
