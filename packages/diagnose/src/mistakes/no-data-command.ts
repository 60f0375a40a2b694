import type { BusEvent, ChipDefinition, ChipSpec, CommandRecord, Pins } from "@lcdkit/core";
import { commandsWithOpcode } from "@lcdkit/core/codec";
import { isStuckLine, misfitCodes } from "../findings.js";
import { MISFITS_FORGIVEN } from "../fit.js";
import { addressPurposes, serves } from "../run/sent.js";
import { firstBytes, hasKind } from "./mistake.js";

// Bytes that came with no D/C signal: 8-bit words on a 9-bit bus, or a D/C line that is stuck. Only a start-up can be
// told apart again, by the chip's table. That is enough to name the chip, but it is no cure.

const LONGEST_START_UP = 256;
/** Fewer kinds of command than this can fit a chip by chance. */
const FEWEST_KINDS = { lit: 4, dark: 7 };
/** On some chips nearly every byte is a command. Pixels soon repeat one, and a start-up seldom does. */
const LONG_START_UP = { kinds: 11, shareUnrepeated: 0.8 };
/** No start-up repeats a byte this often, but a driver that clears the screen does. */
const SHORTEST_FILL = 8;

export function hasStuckLine(events: readonly BusEvent[]): boolean {
  return events.some((event) => event.kind === "fault" && isStuckLine(event.fault));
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
  /** Pixels would hardly pass for it: every command is valid, and they are many or lead up to a lit display or a RAM write. */
  readonly isUnmistakable: boolean;
}

/** The start-up that the bytes begin with, if the chip understands nearly all of it. */
export function startUpIn(
  events: readonly BusEvent[],
  definition: ChipDefinition,
  pins?: Pins,
): StartUp | undefined {
  const { spec } = definition;
  const bytes = Uint8Array.from(firstBytes(events, LONGEST_START_UP));
  const hasWriteCommand = spec.style === "data-parameters";
  const chip = definition.create({ pins });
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
    const isWhole = isLit || hasWriteCommand;
    if (kinds >= FEWEST_KINDS[isWhole ? "lit" : "dark"]) {
      const isLong = kinds >= LONG_START_UP.kinds && kinds >= LONG_START_UP.shareUnrepeated * records.length;
      const isUnmistakable =
        (isWhole || isLong) && !chip.findings().some(({ code }) => misfitCodes.includes(code));
      return { events: [...restored, { kind: "data", bytes: rest }], kinds, isUnmistakable };
    }
    if (mustEnd) return undefined;
  }
  return undefined;
}

/** A capture of pixels alone also has nothing but data, and pixels can resemble a start-up. */
export function startUpAsData(
  events: readonly BusEvent[],
  definition: ChipDefinition,
  pins?: Pins,
): StartUp | undefined {
  if (!definition.spec.interfaces.spi4 || !hasKind(events, "data") || hasKind(events, "command"))
    return undefined;
  const startUp = startUpIn(events, definition, pins);
  return startUp?.isUnmistakable ? startUp : undefined;
}

function beginsWithFill(bytes: Uint8Array): boolean {
  return bytes.length >= SHORTEST_FILL && bytes.subarray(0, SHORTEST_FILL).every((byte) => byte === bytes[0]);
}

function endsInAddress(records: readonly CommandRecord[]): boolean {
  const last = records.slice(records.findLastIndex((record) => !serves(record, ...addressPurposes)) + 1);
  return addressPurposes.every((purpose) => last.some((record) => serves(record, purpose)));
}
