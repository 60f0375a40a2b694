import { formatTrace } from "@lcdkit/capture";
import type { BusEvent, ChipDefinition, InterfaceName, Picture, Purpose } from "@lcdkit/core";
import { defaultModule, driverOptionsFor } from "@lcdkit/glass";

/** The traffic with which the chip's own driver starts it, and then shows each raw picture on its usual module. */
export async function drive(
  definition: ChipDefinition,
  [first, ...later]: readonly Picture[],
  name: InterfaceName = definition.spec.defaultInterface,
): Promise<BusEvent[]> {
  const events: BusEvent[] = [];
  const transfer = (more: readonly BusEvent[]): Uint8Array => {
    events.push(...more);
    return new Uint8Array(0);
  };
  const { spec } = definition;
  const driver = definition.createDriver(
    { interface: name, transfer },
    driverOptionsFor(defaultModule(spec), spec),
  );
  await driver.start(first, { dither: false });
  for (const picture of later) await driver.draw(picture, { dither: false });
  return events;
}

/** Some lines of a trace, with the commands that begin in them. */
export interface Passage {
  readonly lines: readonly string[];
  readonly commands: readonly string[];
  readonly purposes: readonly Purpose[];
}

/** Cuts traffic where a command, a frame or a transfer begins. */
export function passagesOf(definition: ChipDefinition, events: readonly BusEvent[]): Passage[] {
  const groups: BusEvent[][] = [];
  for (const event of events) {
    const group = groups.at(-1);
    if (group && ["data", "deselect", "i2c-write", "i2c-stop"].includes(event.kind)) group.push(event);
    else groups.push([event]);
  }
  const chip = definition.create();
  return groups.map((group) => {
    const [commands, purposes] = [new Set<string>(), new Set<Purpose>()];
    const stopListening = chip.listen(({ command, definition: known }) => {
      commands.add(command.name);
      for (const purpose of known?.purposes ?? []) purposes.add(purpose);
    });
    chip.transfer(group);
    stopListening();
    return {
      lines: formatTrace(group).trimEnd().split("\n"),
      commands: [...commands],
      purposes: [...purposes],
    };
  });
}

/** A trace in which each passage's first line names its commands. */
export function annotate(chip: string, passages: readonly Passage[]): string {
  const body = passages.flatMap(({ lines: [first = "", ...others], commands }) => [
    commands.length > 0 ? `${first.padEnd(14)}  # ${commands.join(", ")}` : first,
    ...others,
  ]);
  return `${[`chip ${chip}`, ...body].join("\n")}\n`;
}
