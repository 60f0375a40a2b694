import type { BusEvent, ChipDefinition, ChipSpec, CommandRecord } from "@lcdkit/core";
import { commandsWithOpcode } from "@lcdkit/core/codec";
import { MISFITS_FORGIVEN } from "../fit.js";
import { addressPurposes, serves } from "../run/sent.js";
import { firstBytes } from "./mistake.js";

// Bytes that came with no D/C signal: 8-bit words on a 9-bit bus, or a D/C line that is stuck. Only a start-up can be
// told apart again, by the chip's table. That is enough to name the chip, but it is no cure.

const LONGEST_START_UP = 256;
/** Fewer kinds of command than this can fit a chip by chance. */
const FEWEST_KINDS = { lit: 4, dark: 7 };
/** No start-up repeats a byte this often, but a driver that clears the screen does. */
const SHORTEST_FILL = 8;

export function hasStuckLine(events: readonly BusEvent[]): boolean {
  return events.some(
    (event) =>
      event.kind === "fault" && event.fault.code === "data-command-line" && event.fault.subject === "stuck",
  );
}

/** Whether these bytes may lack their D/C signal on this chip. In a capture, a stuck line passes for 3-line SPI. */
export function lacksDataCommand(events: readonly BusEvent[], { interfaces }: ChipSpec): boolean {
  const first = events.find(({ kind }) => kind === "spi");
  if (!first) return hasStuckLine(events) && "spi4" in interfaces;
  return "spi4" in interfaces ? first.at?.time !== undefined : "serial9" in interfaces && !interfaces.spi3;
}

export interface StartUp {
  /** With D/C as the chip's table has it, and the first pixels. */
  readonly events: readonly BusEvent[];
  /** How many kinds of command the chip understood. */
  readonly kinds: number;
}

/** The start-up that the bytes begin with, if the chip understands nearly all of it. */
export function startUpIn(events: readonly BusEvent[], definition: ChipDefinition): StartUp | undefined {
  const { spec } = definition;
  const bytes = Uint8Array.from(firstBytes(events, LONGEST_START_UP));
  const hasWriteCommand = spec.style === "data-parameters";
  const chip = definition.create();
  const records: CommandRecord[] = [];
  chip.listen((record) => records.push(record));
  const restored: BusEvent[] = [];
  const send = (event: BusEvent): void => {
    restored.push(event);
    chip.send(event);
  };
  for (let next = 0; next < bytes.length; ) {
    const [command] = commandsWithOpcode(spec, bytes[next] ?? 0);
    const parameters = hasWriteCommand ? (command?.patterns.length ?? 1) - 1 : 0;
    send({ kind: "command", bytes: bytes.subarray(next, ++next) });
    if (parameters > 0) send({ kind: "data", bytes: bytes.subarray(next, next + parameters) });
    next += parameters;
    const rest = bytes.subarray(next);
    const isLit = chip.display().on;
    // Where no command announces the pixels, they are taken to follow the start-up or a whole address.
    const mustEnd = hasWriteCommand ? command?.payload : beginsWithFill(rest);
    if (!mustEnd && (hasWriteCommand || !(isLit || endsInAddress(records)))) continue;
    const known = records.flatMap((record) => record.definition ?? []);
    const kinds = new Set(known).size;
    if (known.length < (1 - MISFITS_FORGIVEN) * records.length) return undefined;
    if (kinds >= FEWEST_KINDS[isLit || hasWriteCommand ? "lit" : "dark"])
      return { events: [...restored, { kind: "data", bytes: rest }], kinds };
    if (mustEnd) return undefined;
  }
  return undefined;
}

function beginsWithFill(bytes: Uint8Array): boolean {
  return bytes.length >= SHORTEST_FILL && bytes.subarray(0, SHORTEST_FILL).every((byte) => byte === bytes[0]);
}

function endsInAddress(records: readonly CommandRecord[]): boolean {
  const last = records.slice(records.findLastIndex((record) => !serves(record, ...addressPurposes)) + 1);
  return addressPurposes.every((purpose) => last.some((record) => serves(record, purpose)));
}
