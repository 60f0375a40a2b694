import { type BusEvent, concatBytes, createPicture, frame, type Message, type Picture } from "@lcdkit/core";
import { WireEncoder } from "@lcdkit/core/wire";
import { commands, Pcf8833 } from "@lcdkit/pcf8833";
import { noise } from "../measure.js";

/** A 6 MHz clock at four samples a bit: the fastest that a 24 MHz analyser follows well. */
export const SAMPLE_RATE = 24e6;
/** In the order of the bits of a sample. */
export const CHANNELS = ["SCLK", "SDIN", "CS", "RESET"] as const;

/** Chip select and reset are high. */
export const AT_REST = 0b1100;

const { spec } = new Pcf8833();

function onWire(...messages: Message[]): BusEvent[] {
  return frame(spec, messages, { interface: "serial9" });
}

export function startUp(): BusEvent[] {
  return [{ kind: "reset" }, ...onWire(commands.sleepOut(), commands.displayOn())];
}

/** The whole screen in 12-bit noise. */
export function noiseFrame(seed: number): BusEvent[] {
  const { width, height } = spec.geometry;
  const window = [
    commands.setColumnAddress({ start: 0, end: width - 1 }),
    commands.setRowAddress({ start: 0, end: height - 1 }),
  ];
  return onWire(...window, commands.writeRam({ data: noise(width * height * 1.5, seed + 1) }));
}

/** What the display shows after that frame, as `--look raw` draws it: 17 times each 4-bit value. */
export function noisePicture(seed: number): Picture {
  const { width, height } = spec.geometry;
  const values = [...noise(width * height * 1.5, seed + 1)].flatMap((byte) => [byte >> 4, byte & 15]);
  const picture = createPicture(width, height);
  for (const [index, value] of values.entries()) picture.data[index + Math.floor(index / 3)] = 17 * value;
  return picture;
}

/** The start-up and so many different frames, and then a rest up to a multiple of 8 samples. */
export function noiseSamples(frames: number): Uint8Array {
  const samples = concatBytes([
    samplesOf(startUp()),
    ...Array.from({ length: frames }, (_, seed) => samplesOf(noiseFrame(seed))),
  ]);
  return concatBytes([samples, new Uint8Array(8 - (samples.length % 8)).fill(AT_REST)]);
}

/** One byte a sample. */
export function samplesOf(events: readonly BusEvent[]): Uint8Array {
  const samples = new Uint8Array(2 ** 21);
  let [held, since] = [0, 0];
  const hold = (levels: number, tick: number): void => {
    for (; since < tick; since++) samples[since] = held;
    held = levels;
  };
  const encoder = new WireEncoder(hold, { interface: "serial9", clockRate: SAMPLE_RATE / 4 });
  for (const event of events) encoder.event(event);
  hold(0, encoder.end());
  return samples.slice(0, since);
}
