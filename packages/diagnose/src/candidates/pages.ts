import { chips } from "@lcdkit/chips";
import type { ChipSpec, CommandDefinition, Finding } from "@lcdkit/core";
import { pack } from "@lcdkit/core/codec";
import { firstColumnOf } from "@lcdkit/core/model";
import type { Candidate } from "../edits/change.js";
import { partsOfRegister } from "../edits/shift.js";
import type { Run } from "../run/run.js";
import { isWrite, serves } from "../run/sent.js";
import { columnShifts } from "./columns.js";
import { unknownCommandsLeftOut } from "./commands.js";

/** The commands that set both ends of a window. */
function windowCommands({ commands }: ChipSpec): CommandDefinition[] {
  return commands.filter(
    (definition) => serves({ definition }, "address-limit") && definition.fields?.length === 2,
  );
}

function isPaged(spec: ChipSpec): boolean {
  return partsOfRegister(spec, "column").length > 1;
}

/** For a chip that never steps to the next page: gives an address to each page of a frame or a window. */
function paginations(run: Run, { code }: Finding): Candidate[] {
  const { spec, options } = run.bench;
  const { panel } = options;
  const write = run.commands.findLast(isWrite);
  if (!panel || !write || !isPaged(spec) || windowCommands(spec).length > 0) return [];
  const width = panel.columns.length;
  const frame = run.commands.find((sent) => isWrite(sent) && sent.dataLength > spec.geometry.ramWidth);
  const meantFor =
    code === "wrong-chip"
      ? chips.find(
          (chip) =>
            isPaged(chip.spec) &&
            windowCommands(chip.spec).length > 0 &&
            chip.spec.geometry.ramWidth === width,
        )
      : undefined;
  const windowOpcodes = meantFor
    ? windowCommands(meantFor.spec).map((definition) => pack(definition, {})[0])
    : [];
  const setsWindows = run.commands.some(
    ({ definition, bytes }) => !definition && windowOpcodes.includes(bytes[0]),
  );
  if (!frame && !setsWindows) return [];
  const { index, at } = frame ?? write;
  const registers = run.registersBefore(index);
  const start = firstColumnOf(panel.columns, spec.geometry.ramWidth, registers.mirrorX === true);
  const first = meantFor ? 0 : Number(registers.column);
  const edit = {
    action: "paginate",
    ...(meantFor && { meantFor: meantFor.spec.name }),
    columns: [first, first + width - 1],
    lastPage: Math.ceil(panel.rows.length / 8) - 1,
    by: start - first,
    at,
  } as const;
  const windows = setsWindows ? " Leave out the window commands, with their parameters." : "";
  const words = `Send the pixels one page of 8 rows at a time, and set the page and the column before each. A whole page is ${width} bytes from column ${start}.${windows}`;
  return [{ changes: [{ edit, words }] }];
}

/** Changes that put the host's pages where the panel is. No shift can stand in for a missing page address. */
export function pageCandidates(run: Run, finding: Finding): Candidate[] {
  const paginated = paginations(run, finding);
  if (paginated.length > 0) return paginated;
  // The other chip's commands go too, or the mended traffic would still be taken for that chip's.
  const removals = finding.code === "wrong-chip" ? unknownCommandsLeftOut(run) : [];
  return columnShifts(run).map(({ changes }) => ({ changes: [...changes, ...removals] }));
}
