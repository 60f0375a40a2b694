import { foreignCommand } from "@lcdkit/compare";
import { type Finding, purposes } from "@lcdkit/core";
import { sentAt } from "./candidates/placements.js";
import type { Run } from "./run/run.js";
import { serves } from "./run/sent.js";
import { listOf, opcodeText } from "./wording.js";

const MOST_COMMANDS_NAMED = 3;

/** Names the look-alike that an unknown opcode belongs to, and this chip's commands for the same purpose. */
export function withLookAlike(run: Run, finding: Finding): Finding {
  const { spec } = run.bench;
  const opcode = sentAt(run, finding.commandIndex)?.bytes[0];
  const isForeign = finding.code === "unknown-command" || finding.code === "forbidden-command";
  const foreign = isForeign && !finding.because && opcode !== undefined && foreignCommand(spec, opcode);
  if (!foreign) return finding;
  const own = spec.commands
    .filter((definition) => serves({ definition }, foreign.purpose) && definition.patterns.length > 0)
    .slice(0, MOST_COMMANDS_NAMED)
    .map(opcodeText);
  const aim = purposes[foreign.purpose].replace(/^./, (letter) => letter.toLowerCase());
  const instead =
    own.length > 0
      ? `To ${aim}, the ${spec.title} has ${listOf(own)}.`
      : `The ${spec.title} has no such command.`;
  return {
    ...finding,
    message: `${finding.message} On the ${listOf(foreign.chips)} it is ${foreign.name}, which is used to ${aim}.`,
    hint: `Leave it out. ${instead}`,
  };
}
