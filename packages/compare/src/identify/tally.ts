import {
  type ChipSpec,
  type CommandDefinition,
  type CommandRecord,
  formatBytes,
  type Marks,
} from "@lcdkit/core";
import { commandsWithOpcode, type Fault, hasPayload, isFault } from "@lcdkit/core/codec";

/** Counts what one chip makes of some traffic, command by command. */
export class Tally {
  commands = 0;
  /** Commands that were unknown, reserved, inactive, cut short or overlong. */
  misfits = 0;
  /** Each kind of misfit, in words. */
  readonly complaints = new Set<string>();
  /** Commands that were sent on the wrong instruction page. One forgotten command spoils them all, so they are no misfits. */
  slips = 0;
  /** An address command had more or fewer parameters than this chip takes. */
  hasOtherAddresses = false;
  readonly understood = new Set<CommandDefinition>();
  /** The length of each run of pixel data. */
  readonly runs: number[] = [];
  pixelBytes = 0;
  strayBytes = 0;
  /** A command that the drivers of the chip's commoner relatives never send. */
  ownCommand: string | undefined;
  readonly #spec: ChipSpec;
  readonly #marks: Marks | undefined;
  readonly #hasPages: boolean;

  constructor(spec: ChipSpec, marks: Marks | undefined) {
    this.#spec = spec;
    this.#marks = marks;
    this.#hasPages = spec.commands.some(({ purposes }) => purposes.includes("instruction-page"));
  }

  add({ command, definition, bytes }: CommandRecord): void {
    if (hasPayload(command)) {
      const { data, continued } = command;
      if (!definition) this.strayBytes += data.length;
      else {
        this.pixelBytes += data.length;
        this.runs.push((continued ? (this.runs.pop() ?? 0) : 0) + data.length);
      }
      if (continued || (definition && bytes.length === 0)) return;
    }
    // Blank pixels that are taken for commands pass as any number of these.
    if (definition?.purposes.includes("no-operation") && bytes.length === 1 && bytes[0] === 0) return;
    if (command.name !== "stray") this.commands++;
    if (isFault(command)) this.#addFault(command);
    else if (definition) {
      this.understood.add(definition);
      if (this.#marks?.isOwn?.(command)) this.ownCommand ??= definition.name;
    }
  }

  #addFault(fault: Fault): void {
    const elsewhere = this.#hasPages && "opcode" in fault ? commandsWithOpcode(this.#spec, fault.opcode) : [];
    const meant = elsewhere.find(({ purposes }) => !purposes.includes("otp"));
    if (meant) {
      this.slips++;
      this.understood.add(meant);
    } else {
      this.misfits++;
      this.complaints.add(describe(fault));
      this.hasOtherAddresses ||= isAddressOfOtherLength(this.#spec, fault);
    }
  }
}

function isAddressOfOtherLength({ style, commands }: ChipSpec, fault: Fault): boolean {
  if (style !== "data-parameters" || "opcode" in fault) return false;
  const name = fault.name === "stray" ? fault.after : fault.command;
  return commands.some((command) => command.name === name && command.purposes.includes("address-limit"));
}

function describe(fault: Fault): string {
  if ("opcode" in fault) return `${formatBytes([fault.opcode])} is ${fault.name}`;
  if (fault.name === "stray")
    return fault.after ? `${fault.after} gets too many bytes` : "data comes with no command";
  return `${fault.command} is cut short`;
}
