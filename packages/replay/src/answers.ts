import type { BusEvent, ChipDefinition, ChipSpec } from "@lcdkit/core";
import { fixedBitsOf } from "@lcdkit/core/codec";
import type { Player } from "@lcdkit/diagnose";

/** Whether any command byte is one that this chip would answer. */
export function asksForAnswer(events: readonly BusEvent[], { commands }: ChipSpec): boolean {
  const opcodes = commands.flatMap(({ reply, patterns: [opcode] }) =>
    reply && opcode ? fixedBitsOf(opcode) : [],
  );
  const asks = (byte: number): boolean => opcodes.some(({ mask, value }) => (byte & mask) === value);
  return events.some((event) => (event.kind === "command" || event.kind === "spi") && event.bytes.some(asks));
}

/** Plays with a fresh chip on the bus, which tells its own answers from the host's words. */
export function answeredBy(definition: ChipDefinition, play: Player): Player {
  return (sink, options) => {
    const chip = definition.create();
    const both = (event: BusEvent): void => {
      chip.send(event);
      sink(event);
    };
    return play(both, { ...options, chip });
  };
}
