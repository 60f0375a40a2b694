import { type Finding, InputError, type Place } from "@lcdkit/core";
import type { PinChanges } from "@lcdkit/core/wire";
import type { Kernel } from "../fast/kernel.js";
import { limits } from "../limits.js";
import type { Role } from "../roles.js";
import type { PlaneWindow } from "../samples/planes.js";
import type { ByteSource } from "../source.js";
import { printable } from "../text-blocks.js";
import type { Traffic } from "../traffic.js";

/** The most channels that one tap can follow. */
export const TAP_WIDTH = 31;

/** The first entry of the first block holds the opening levels. A block's arrays are used again for the next. */
export interface Block extends PinChanges {
  /** The tick that the block reaches. */
  readonly until: number;
  /** How far into the file it reaches. */
  readonly offset: number;
}

export interface Tap {
  /** The bit of each channel that was asked for. */
  readonly masks: readonly number[];
  readonly blocks: AsyncIterable<Block>;
}

/** The number of the channel in each role. */
export type RoleHints = Readonly<Partial<Record<Role, number>>>;

/** A capture of pin levels, whatever its format. */
export interface Recording {
  readonly format: Traffic["format"];
  readonly source: ByteSource;
  readonly names: readonly string[];
  /** Other names of each channel. */
  readonly aliases?: readonly (readonly string[])[];
  /** Seconds in one tick. */
  readonly tick: number;
  /** Ticks by which times may have been rounded; 0 where a tick is a sample. */
  readonly rounding: number;
  readonly sampleRate?: number;
  /** The pins are simulated, so every change has its true time and none is missing. */
  readonly simulated?: boolean;
  /** Roles that the source knows, such as an analyser's settings. They count for more than the channels' names. */
  readonly hints?: RoleHints;
  /** The bits in a word, as the SPI analyser was set. Many people leave it at 8, whatever the bus. */
  readonly wordBits?: number;
  /** What the user should know of how the levels were read, such as a threshold. */
  readonly findings?: readonly Finding[];
  /** Streams the changes of some channels, from the start. */
  tap(channels: readonly number[]): Tap;
  /** Streams the same channels in the kernel's planes, for the fast path. A tick must be a sample. */
  windows?(channels: readonly number[], kernel: Kernel): AsyncIterable<PlaneWindow> | undefined;
}

/** The tick of a file that counts samples and does not give their rate. It is too coarse to prove a timing fault. */
export const UNKNOWN_TICK = 1e-5;

/** Collects the changes in one block of text. */
export class ChangeList {
  levels = new Int32Array(0);
  times = new Float64Array(0);
  count = 0;
  #last = -1;

  clear(capacity: number): void {
    this.count = 0;
    if (this.levels.length >= capacity) return;
    this.levels = new Int32Array(capacity + (capacity >> 2));
    this.times = new Float64Array(this.levels.length);
  }

  add(levels: number, time: number): void {
    if (levels === this.#last) return;
    this.#last = levels;
    this.levels[this.count] = levels;
    this.times[this.count++] = time;
  }

  block(until: number, offset: number): Block {
    return { levels: this.levels, times: this.times, count: this.count, until, offset };
  }
}

export function checkChannelCount(count: number, at: Place): void {
  if (count > limits.channels)
    throw new InputError(`it has more channels than the limit of ${limits.channels}`, at);
}

/** Names that are safe to print and that `--channels` can tell apart. */
export function distinctNames(names: readonly string[]): string[] {
  const uses = new Map<string, number>();
  return names.map((raw, index) => {
    const name = printable(raw.slice(0, 100)).replaceAll(",", " ").trim() || `Channel ${index}`;
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name} (${use})`;
  });
}

/** Reads `1.5 MHz`, `1e+07Hz` or `24000000`. */
export function parseRate(text: string): number | undefined {
  const [, digits = "", prefix = ""] =
    /^\s*(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)\s*([kmg]?)(?:hz)?/i.exec(text) ?? [];
  const rate = Number(digits.replace(",", ".")) * 1000 ** " kmg".indexOf(prefix.toLowerCase() || " ");
  return rate > 0 && rate < 1e15 ? Number(rate.toPrecision(12)) : undefined;
}
