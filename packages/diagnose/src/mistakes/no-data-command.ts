import type { BusEvent, ChipDefinition, ChipSpec } from "@lcdkit/core";
import { commandsWithOpcode } from "@lcdkit/core/codec";
import { firstBytes, hasKind } from "./mistake.js";

// Bytes that came with no D/C signal: 8-bit words on a 9-bit bus, or a D/C line that is stuck. Only a start-up can be
// told apart again, by the chip's table. That is enough to name the chip, but it is no cure.

const LONGEST_START_UP = 256;
/** Fewer kinds of command than this can fit a chip by chance. */
const FEWEST_KINDS = 4;

/** Whether these bytes would lack their D/C signal on this chip. A chip with 4-line SPI may just not have had it probed. */
export function lacksDataCommand(events: readonly BusEvent[], { interfaces }: ChipSpec): boolean {
  if (hasKind(events, "spi")) return "serial9" in interfaces && !interfaces.spi3 && !interfaces.spi4;
  return (
    "spi4" in interfaces &&
    events.some((event) => event.kind === "fault" && event.fault.code === "data-command-line")
  );
}

/** The start-up with D/C as the chip's table has it, if the chip understands all of it. */
export function withDataCommand(
  events: readonly BusEvent[],
  definition: ChipDefinition,
): BusEvent[] | undefined {
  const { spec } = definition;
  const bytes = Uint8Array.from(firstBytes(events, LONGEST_START_UP));
  const chip = definition.create();
  const names = new Set<string | undefined>();
  chip.listen((record) => names.add(record.definition?.name));
  const restored: BusEvent[] = [];
  const send = (event: BusEvent): void => {
    restored.push(event);
    chip.send(event);
  };
  for (let next = 0; next < bytes.length && !names.has(undefined); ) {
    const [command] = commandsWithOpcode(spec, bytes[next] ?? 0);
    const parameters = spec.style === "data-parameters" ? (command?.patterns.length ?? 1) - 1 : 0;
    send({ kind: "command", bytes: bytes.subarray(next, ++next) });
    if (parameters > 0) send({ kind: "data", bytes: bytes.subarray(next, next + parameters) });
    next += parameters;
    // Pixels follow a write command. Where there is none, they are taken to follow the start-up.
    const pixelsFollow = spec.style === "data-parameters" ? command?.payload : chip.display().on;
    if (!pixelsFollow) continue;
    const isUnderstood = names.size >= FEWEST_KINDS && !names.has(undefined);
    if (isUnderstood) return [...restored, { kind: "data", bytes: bytes.subarray(next) }];
    if (command?.payload) return undefined;
  }
  return undefined;
}
