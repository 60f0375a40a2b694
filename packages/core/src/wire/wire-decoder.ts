import type { Chip } from "../chip.js";
import { EventBuffer } from "./event-buffer.js";
import type { WireOptions } from "./options.js";
import type { PinChanges } from "./pins.js";
import { Timing } from "./timing.js";

export const NEVER: number = Number.NEGATIVE_INFINITY;

/** Counts that show whether the samples kept up with the clock. */
export interface WireHealth {
  readonly words: number;
  /** Chip-select frames or I2C transfers. */
  readonly frames: number;
  /** Words cut short while clock pulses were a single sample wide. */
  readonly blurredWords: number;
  /** Data that changed in the sample of its clock edge while clock pulses were a single sample wide. */
  readonly blurredBits: number;
  /** Seconds: the first of either. */
  readonly firstBlur: number | undefined;
}

/** Turns pin changes into bus events. A time of NaN means that there is no clock to go by. */
export abstract class WireDecoder {
  /** What the chip drives, if `drives` is set: a bit, or a byte on a parallel bus. Undefined while it floats. */
  output: number | undefined = undefined;
  protected readonly events: EventBuffer;
  protected readonly chip: Chip | undefined;
  protected readonly drives: boolean;
  protected timing: Timing;
  protected levels = 0;
  protected changedAt: number = NEVER;
  protected frames = 0;
  readonly #options: WireOptions;
  readonly #reset: number;
  #resetAt = NEVER;
  #blurredWords = 0;
  #blurredBits = 0;
  #firstBlur: number | undefined;

  constructor(options: WireOptions) {
    this.#options = options;
    this.#reset = options.masks.reset ?? 0;
    this.chip = options.chip;
    this.drives = options.drives ?? false;
    this.events = new EventBuffer(options);
    this.timing = new Timing(options.chip?.spec.interfaces[options.interface]?.timing, options, this.events);
  }

  /** Takes the first levels, which hold no edge. */
  begin(levels: number, time: number): void {
    this.levels = levels;
    this.events.catchUp(time);
    this.events.muted = this.chip !== undefined && (~levels & this.#reset) !== 0;
  }

  /** Takes one moment. Data is taken from the same levels in which its clock edge is seen. */
  change(levels: number, time: number): void {
    const changed = levels ^ this.levels;
    if (changed === 0) return;
    this.levels = levels;
    this.changedAt = time;
    if (changed & this.#reset) this.#resetChanged((levels & this.#reset) !== 0, time);
    this.step(levels, changed, time);
  }

  /** Takes a block of moments, from its entry `start`. */
  feed({ levels, times, count }: PinChanges, start: number = 0): void {
    for (let index = start; index < count; index++) this.change(levels[index] ?? 0, times[index] ?? 0);
  }

  /** Passes on the bytes and the counts of faults that are held, and lets time pass up to `time`. */
  flush(time: number = this.changedAt): void {
    this.events.flush();
    this.events.flushFaults();
    if (Number.isFinite(time)) this.events.catchUp(time);
  }

  health(): WireHealth {
    return {
      words: this.events.words,
      frames: this.frames,
      blurredWords: this.#blurredWords,
      blurredBits: this.#blurredBits,
      firstBlur: this.#firstBlur,
    };
  }

  protected abstract step(levels: number, changed: number, time: number): void;

  /** Forgets a word or an answer that has begun. */
  protected abstract restart(): void;

  /** Notes damage, if the clock pulse beside it was so narrow that the sample rate may be the cause. */
  protected blame(damage: "word" | "bit", pulse: number, time: number): void {
    const { tick = 1, resolution = 0 } = this.#options;
    if (!(pulse * tick < 1.5 * resolution)) return;
    if (damage === "word") this.#blurredWords++;
    else this.#blurredBits++;
    this.#firstBlur ??= time * tick;
  }

  protected brokenWord(cause: string, bits: number, wanted: number, hint: string, time: number): void {
    if (this.events.muted || this.events.repeated("cut-short")) return;
    const message = `${cause} after ${bits} of a word's ${wanted} bits, so the word was lost.`;
    const section = this.chip?.spec.interfaces[this.#options.interface]?.section;
    this.events.fault({ code: "broken-word", subject: "cut-short", message, hint, section }, time);
  }

  #resetChanged(high: boolean, time: number): void {
    const { events, timing } = this;
    const late = time > (this.#options.resetUntil ?? Number.POSITIVE_INFINITY);
    if (late && !events.muted) return;
    events.flush();
    this.restart();
    this.output = undefined;
    events.muted = !high && this.chip !== undefined;
    if (!high) {
      this.#resetAt = time;
      return;
    }
    events.catchUp(time);
    events.event({ kind: "reset", at: events.placeOf(time) });
    const width = time - this.#resetAt;
    if (width < timing.below.resetPulse) timing.broken("resetPulse", width, this.#resetAt);
  }
}
