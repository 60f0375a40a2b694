import {
  type BusEvent,
  type ChipDefinition,
  type ChipSpec,
  type CommandDefinition,
  type Finding,
  hex,
  i2cAddressOf,
  type Pins,
} from "@lcdkit/core";
import { commandsWithOpcode, fixedBitsOf, hasPayload, isFault } from "@lcdkit/core/codec";
import { bytesInUsualRuns } from "./runs.js";

/** What one chip, with one set of strap pins, made of some traffic. */
export interface Trial {
  readonly pins: Pins;
  readonly commands: number;
  /** Commands that were unknown, reserved, inactive, cut short, overlong or out of range. */
  readonly misfits: number;
  readonly examples: readonly string[];
  readonly pixelBytes: number;
  /** Of those, the ones in runs that suit the size of its RAM. */
  readonly shapedBytes: number;
  readonly strayBytes: number;
  /** Pixels were sent to an address that the RAM lacks. */
  readonly losesData: boolean;
  /** A command that its commoner relative's drivers never send. */
  readonly ownCommand: string | undefined;
  /** The display was on at some time. */
  readonly lit: boolean;
  /** The mean number of bits that had to be as they were for a command to be understood. */
  readonly specificity: number;
  readonly wrongAddress: Finding | undefined;
  /** The model's own finding that the traffic is meant for another chip. */
  readonly wrongChip: Finding | undefined;
}

/** An opcode that fills its byte and takes the right number of parameters is better evidence than a bare address. */
function evidenceIn(spec: ChipSpec, { patterns: [opcode = "", ...parameters] }: CommandDefinition): number {
  const fixedBits = fixedBitsOf(opcode).mask.toString(2).replaceAll("0", "").length;
  // Most addresses of a register file are in use, so hitting one says little.
  if (spec.style === "register-file") return Math.log2(256 / spec.commands.length);
  return fixedBits + (spec.style === "data-parameters" && parameters.length > 0 ? 4 : 0);
}

export function runTrial(definition: ChipDefinition, events: readonly BusEvent[], pins: Pins): Trial {
  // With no glass, no time goes into findings about the picture.
  const chip = definition.create({ pins, visible: { x: 0, y: 0, width: 0, height: 0 } });
  const examples = new Set<string>();
  let [commands, misfits, pixelBytes, strayBytes, evidence, lit] = [0, 0, 0, 0, 0, false];
  const runs: number[] = [];
  let [ownCommand, slips]: [string | undefined, number] = [undefined, 0];
  chip.listen(({ command, definition: known, bytes }) => {
    if (hasPayload(command)) {
      if (known) runs.push((command.continued ? (runs.pop() ?? 0) : 0) + command.data.length);
      if (known) pixelBytes += command.data.length;
      else strayBytes += command.data.length;
      if (command.continued || (known && bytes.length === 0)) return;
    }
    // Blank pixels that are taken for commands pass as any number of these.
    if (known?.purposes.includes("no-operation")) return;
    if (command.name !== "stray") commands++;
    if (known) evidence += evidenceIn(definition.spec, known);
    if (known && definition.marks?.isOwn?.(command)) ownCommand ??= known.name;
    if (isFault(command)) {
      // One forgotten change of instruction page spoils every command after it, so all of those count as one.
      const isSlip =
        "opcode" in command &&
        command.name !== "inactive" &&
        commandsWithOpcode(chip.spec, command.opcode).length > 0;
      if (!isSlip || slips++ === 0) misfits++;
      if ("opcode" in command) examples.add(`${hex(command.opcode)}H is ${command.name}`);
      else
        examples.add(
          command.name === "stray"
            ? `stray data after ${command.after ?? "no command"}`
            : `${command.command} is cut short`,
        );
    }
    lit ||= chip.display().on;
  });
  chip.transfer(events);
  const findings = chip.findings();
  // A driver that clips badly sends one mistake many times, so each kind counts once.
  for (const { code, command } of findings) {
    if (code !== "out-of-range") continue;
    misfits++;
    examples.add(`${command ?? "a value"} is out of range`);
  }
  return {
    pins,
    commands,
    misfits: Math.min(misfits, commands),
    examples: [...examples],
    pixelBytes,
    shapedBytes: bytesInUsualRuns(definition, runs),
    strayBytes,
    losesData:
      findings.some(({ code, command }) => code === "out-of-range" && command === "writeRam") &&
      !findings.some(({ code }) => code === "wrong-chip"),
    ownCommand,
    lit,
    specificity: evidence / Math.max(1, commands),
    wrongChip: findings.find(({ code }) => code === "wrong-chip"),
    wrongAddress: findings.find(({ code }) => code === "wrong-address"),
  };
}

/** The straps worth trying: those that choose a command table, and those that give an address in the traffic. */
export function strapsToTry(spec: ChipSpec, events: readonly BusEvent[], given: Pins): Pins[] {
  const addresses = new Set(events.flatMap((event) => (event.kind === "i2c-start" ? event.address : [])));
  const tablePins = spec.commands.flatMap(({ when = {} }) => Object.keys(when));
  const addressPins = addresses.size > 0 ? (spec.interfaces.i2c?.addressPins ?? []) : [];
  let straps: Pins[] = [{}];
  for (const [pin, usual] of Object.entries(spec.pins)) {
    const isOpen = tablePins.includes(pin) || addressPins.includes(pin);
    const levels: (0 | 1)[] =
      given[pin] !== undefined ? [given[pin]] : isOpen ? [usual, usual ? 0 : 1] : [usual];
    straps = straps.flatMap((pins) =>
      levels.map((level) => (level === usual ? pins : { ...pins, [pin]: level })),
    );
  }
  const addressed = straps.filter(
    (pins) => addresses.size === 0 || addresses.has(i2cAddressOf(spec, pins) ?? -1),
  );
  return addressed.length > 0 ? addressed : straps.slice(0, 1);
}
