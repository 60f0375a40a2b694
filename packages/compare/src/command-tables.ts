import {
  type ChipDefinition,
  type ChipSpec,
  type CommandDefinition,
  hex,
  type Purpose,
  purposes,
} from "@lcdkit/core";
import { ADDRESS, commandsWithOpcode, DATA } from "@lcdkit/core/codec";
import { modeText, opcodeText } from "./command-text.js";
import type { Table } from "./table.js";

/** How each chip does each thing. */
export function commandTable(definitions: readonly ChipDefinition[]): Table {
  const rows = Object.entries(purposes).map(([purpose, label]) => [
    label,
    ...definitions.map(({ spec }) =>
      spec.commands
        .filter((command) => command.purposes.includes(purpose as Purpose))
        .map((command) => `${opcodeText(spec, command)} ${command.name}${modeText(spec, command)}`)
        .join("\n"),
    ),
  ]);
  return {
    title: "Commands, by purpose",
    heads: ["", ...definitions.map(({ spec }) => spec.title)],
    rows: rows.filter((row) => row.slice(1).some(Boolean)).map((row) => row.map((cell) => cell || "–")),
  };
}

/** What a first byte means on a chip, in any of its everyday modes. */
function meaningsOf(spec: ChipSpec, byte: number): readonly CommandDefinition[] {
  if (spec.style === "register-file") return byte & DATA ? [] : commandsWithOpcode(spec, byte & ADDRESS);
  return commandsWithOpcode(spec, byte).filter(({ patterns: [opcode = ""] }) => /[01]/.test(opcode));
}

/** The bytes that are commands on two chips or more, and do unrelated things on two of them. */
export function opcodeTable(definitions: readonly ChipDefinition[]): Table {
  const runs: { first: number; last: number; cells: string[] }[] = [];
  for (let byte = 0; byte < 256; byte++) {
    const meanings = definitions.map(({ spec }) => ({ spec, commands: meaningsOf(spec, byte) }));
    const uses = meanings
      .map(({ commands }) => commands.flatMap((command) => command.purposes))
      .filter((list) => list.length > 0);
    if (!uses.some((one) => uses.some((other) => !one.some((purpose) => other.includes(purpose))))) continue;
    const cells = meanings.map(
      ({ spec, commands }) =>
        commands.map((command) => command.name + modeText(spec, command)).join("\n") || "–",
    );
    const run = runs.at(-1);
    if (run?.last === byte - 1 && String(run.cells) === String(cells)) run.last = byte;
    else runs.push({ first: byte, last: byte, cells });
  }
  return {
    title: "Bytes that mean different things",
    heads: ["byte", ...definitions.map(({ spec }) => spec.title)],
    rows: runs.map(({ first, last, cells }) => [
      first === last ? hex(first) : `${hex(first)} to ${hex(last)}`,
      ...cells,
    ]),
  };
}
