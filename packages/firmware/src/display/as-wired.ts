import type { Channels, PlayOptions, Role } from "@lcdkit/capture";
import { type BusSink, listOf, type WireFault } from "@lcdkit/core";
import { createWireDecoder } from "@lcdkit/core/wire";
import type { Machine } from "../board/machine.js";
import type { Display } from "./find-display.js";
import { titleOf } from "./pin-names.js";
import { recordingOf } from "./recording.js";

/** Says where the user's wires and the firmware's pins differ. Any `crossed` change puts all of them right. */
export function miswiringFault({ traffic, miswired }: Display): WireFault | undefined {
  const { channels = {} } = traffic.wiring ?? {};
  const wrong = Object.entries(miswired) as [Role, string][];
  if (wrong.length === 0) return undefined;
  const facts = wrong.map(([role, name]) => {
    const [other = ""] = Object.entries(channels).find(([, pin]) => pin === name) ?? [];
    const truth = channels[role] ? `has it on ${channels[role]}` : `uses that pin for ${titleOf(other)}`;
    return `You wired ${titleOf(role)} to ${name}, but the firmware ${truth}.`;
  });
  const moves = wrong.map(([role]) => `${titleOf(role)} to ${channels[role] ?? "a free pin"}`);
  return {
    code: "crossed-wires",
    subject: "firmware's pins",
    message: facts.join(" "),
    hint: `Connect ${listOf(moves)}, or change the pin numbers in the firmware.`,
    undo: { crossed: {} },
  };
}

/** Plays what a display gets through the user's own wires, which may be nothing at all. */
export async function playAsWired(
  machine: Machine,
  display: Display,
  sink: BusSink,
  playing: PlayOptions,
): Promise<void> {
  const { wiring } = display.traffic;
  if (!wiring) return;
  const channels: Channels = { ...wiring.channels, ...display.miswired };
  const names = [...new Set(Object.values(channels))];
  const { tap, tick, source } = recordingOf(machine, names, display.unit);
  const { masks, blocks } = tap([...names.keys()]);
  const decoder = createWireDecoder({
    interface: wiring.interface,
    masks: Object.fromEntries(
      Object.entries(channels).map(([role, name]) => [role, masks[names.indexOf(name)]]),
    ),
    chip: playing.chip,
    file: source.name,
    sink,
    tick,
  });
  let isFirst = true;
  for await (const block of blocks) {
    if (isFirst) decoder.begin(block.levels[0] ?? 0, 0);
    decoder.feed(block, isFirst ? 1 : 0);
    isFirst = false;
    await playing.pause?.();
    if (playing.stopped?.()) break;
  }
  decoder.flush();
}
