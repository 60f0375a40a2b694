import type { Message, Rectangle } from "@lcdkit/core";
import { CONTINUATION } from "@lcdkit/core/codec";
import * as commands from "../generated/commands.js";

// RAM holds eight blue levels, but a byte has only two blue bits. The map between them acts on write,
// so the driver reaches the other four by changing it in the middle of a window.

/** The level that each value of the blue bits stands for. */
type BlueMap = readonly number[];

/** The map between windows. Its levels are evenly spread, which those after reset are not. */
export const evenBlues: BlueMap = [0, 2, 5, 7];

/** Writes those halves of the map that differ. */
export function blueMessages(from: BlueMap, to: BlueMap): Message[] {
  const [blue0 = 0, blue1 = 0, blue2 = 0, blue3 = 0] = to;
  return [
    ...(from[0] === blue0 && from[1] === blue1 ? [] : [commands.setLowBlues({ blue0, blue1 })]),
    ...(from[2] === blue2 && from[3] === blue3 ? [] : [commands.setHighBlues({ blue2, blue3 })]),
  ];
}

/** The map that lasts longest from this pixel on. Levels that stay keep their places, to spare a register. */
function nextMap(map: BlueMap, pixels: Uint16Array, start: number): BlueMap {
  const needed = new Set<number>();
  for (let at = start; at < pixels.length && needed.size < map.length; at++)
    needed.add((pixels[at] ?? 0) & 7);
  const missing = [...needed].filter((level) => !map.includes(level));
  return map.map((level) => (needed.has(level) ? level : (missing.pop() ?? level)));
}

function addressing({ x, y, width, height }: Rectangle, asStream: boolean): Message[] {
  const window = { columnStart: x, columnEnd: x + width - 1, rowStart: y, rowEnd: y + height - 1 };
  const singles = [
    commands.setColumnStart(window),
    commands.setColumnEnd(window),
    commands.setRowStart(window),
    commands.setRowEnd(window),
  ];
  if (!asStream) return singles;
  // The four are neighbours, so the first control byte serves for all once its CO bit is clear.
  const bytes = singles.flatMap(({ command: [control = 0, value = 0] }, at) =>
    at ? value : [control & ~CONTINUATION, value],
  );
  return [{ command: Uint8Array.from(bytes), data: new Uint8Array(0) }];
}

/**
 * Writes one window of RRRGGGBBB pixels. It finds the map at `evenBlues`, and leaves it so.
 * `asStream` is for interfaces on which the pixels themselves end a stream of registers.
 */
export function windowMessages(pixels: Uint16Array, window: Rectangle, asStream: boolean): Message[] {
  const messages: Message[] = [];
  const bytes = new Uint8Array(pixels.length);
  let map = evenBlues;
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const previous = map;
    map = nextMap(previous, pixels, start);
    for (; end < pixels.length; end++) {
      const pixel = pixels[end] ?? 0;
      const blueBits = map.indexOf(pixel & 7);
      if (blueBits < 0) break;
      bytes[end] = ((pixel >> 3) << 2) | blueBits;
    }
    messages.push(
      ...blueMessages(previous, map),
      ...(start === 0 ? addressing(window, asStream) : []),
      commands.writeRam({ data: bytes.subarray(start, end) }),
    );
  }
  return [...messages, ...blueMessages(map, evenBlues)];
}
