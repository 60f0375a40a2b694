import type { WireFault } from "../bus.js";
import type { Chip } from "../chip.js";
import type { RunReader } from "./data-run.js";
import { EventBuffer } from "./event-buffer.js";
import type { WireOptions } from "./options.js";
import type { PinChanges } from "./pins.js";
import { spikeTicks, Timing } from "./timing.js";

export const NEVER: number = Number.NEGATIVE_INFINITY;

/** The share of the traffic that may be noise at power-up. */
const NOISE = 0.1;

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
  protected readonly showsAnswers: boolean;
  protected timing: Timing;
  protected levels = 0;
  protected changedAt: number = NEVER;
  protected frames = 0;
  /** The words before the last reset pulse, if there was one. */
  protected wordsAtReset: number | undefined;
  /** The reset pin has just moved, so the next changes must not take a fast path. */
  protected settling = false;
  readonly #options: WireOptions;
  readonly #reset: number;
  readonly #resetSpike: number;
  #resetAt = NEVER;
  #releasedAt = NEVER;
  /** Only the last pulse before the traffic counts: a pin often dips as it is made an output. */
  #uncheckedPulse: readonly [from: number, to: number] | undefined;
  /** The reset pin is low, but so far it could be a spike. */
  #resetIsDue = false;
  /** Set while the chip is in reset. */
  #trafficBeforeReset: number | undefined;
  #blurredWords = 0;
  #blurredBits = 0;
  #firstBlur: number | undefined;

  constructor(options: WireOptions) {
    this.#options = options;
    this.#reset = options.masks.reset ?? 0;
    this.#resetSpike = spikeTicks(options.chip?.spec.resetPin?.spike, options);
    this.chip = options.chip;
    this.showsAnswers = options.showsAnswers ?? false;
    this.drives = options.drives ?? false;
    this.events = new EventBuffer(options);
    this.timing = new Timing(options.chip?.spec.interfaces[options.interface]?.timing, options, this.events);
  }

  /** Takes the first levels, which hold no edge. */
  begin(levels: number, time: number): void {
    this.levels = levels;
    this.events.catchUp(time);
    if (!(~levels & this.#reset)) return;
    this.events.muted = this.chip !== undefined;
    this.#trafficBeforeReset = 0;
  }

  /** Takes one moment. Data is taken from the same levels in which its clock edge is seen. */
  change(levels: number, time: number): void {
    const changed = levels ^ this.levels;
    if (changed === 0) return;
    this.levels = levels;
    this.changedAt = time;
    if (this.#resetIsDue) this.#outlastSpike(time);
    if (changed & levels & this.#reset) this.#resetRose(time);
    else if (changed & this.#reset) this.#resetFell(time);
    this.step(levels, changed, time);
  }

  /** Takes a block of moments, from its entry `start`. */
  feed({ levels, times, count }: PinChanges, start: number = 0): void {
    for (let index = start; index < count; index++) this.change(levels[index] ?? 0, times[index] ?? 0);
  }

  /** Lets a reader go on with a run of data, if one is under way. The changes that it takes must not be fed. */
  offerRun(_reader: RunReader): void {}

  /** Passes on the bytes and the counts of faults that are held, and lets time pass up to `time`. */
  flush(time: number = this.changedAt): void {
    this.events.flush();
    this.#checkPulse();
    // An emulator has no end at which to tell these from a reset that is held.
    if (this.drives) this.events.reportLost();
    this.events.flushFaults();
    if (Number.isFinite(time)) this.events.catchUp(time);
  }

  /** Reports the faults that only the whole of the traffic shows. Call it once, after the last `flush`. */
  conclude(): void {
    if (this.#trafficBeforeReset === undefined || this.#trafficBeforeReset >= NOISE * this.#traffic) {
      this.events.reportLost();
      return;
    }
    this.events.fault(
      {
        code: "reset-held",
        subject: "reset",
        message:
          "The reset pin is low while the host sends, and it does not rise again, so the display ignores the traffic.",
        hint: "Reset is active low: pulse the pin low, then leave it high. Check its wire, and that the firmware names the right pin. If only the probe was loose, use --channels reset=none.",
        section: this.chip?.spec.resetPin?.section,
        undo: { reset: "ignored" },
      },
      this.#resetAt === NEVER ? this.events.firstWordAt : this.#resetAt,
    );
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

  /** Call at each clock edge or strobe that could be the first after a reset pulse. */
  protected clocked(time: number): void {
    if (!this.settling || this.#resetIsDue) return;
    this.#checkPulse();
    this.timing.limits.resetRecovery.check(this.#releasedAt, time);
    this.settling = false;
  }

  protected brokenWord(
    cause: string,
    bits: number,
    wanted: number,
    cure: Pick<WireFault, "hint" | "undo">,
    time: number,
  ): void {
    if (this.events.muted || this.events.repeated("cut-short")) return;
    const message = `${cause} after ${bits} of a word's ${wanted} bits, so the word was lost.`;
    const section = this.chip?.spec.interfaces[this.#options.interface]?.section;
    this.events.fault({ code: "broken-word", subject: "cut-short", message, ...cure, section }, time);
  }

  #checkPulse(): void {
    if (this.#uncheckedPulse) this.timing.limits.resetPulse.check(...this.#uncheckedPulse);
    this.#uncheckedPulse = undefined;
  }

  #resetFell(time: number): void {
    if (time > (this.#options.resetUntil ?? Number.POSITIVE_INFINITY)) return;
    this.#resetAt = time;
    this.#resetIsDue = this.settling = true;
    this.#outlastSpike(time);
  }

  /** The reset takes hold once the pin has been low for longer than a spike. */
  #outlastSpike(time: number): void {
    if (time - this.#resetAt <= this.#resetSpike) return;
    this.#resetIsDue = this.settling = false;
    this.events.flush();
    this.restart();
    this.output = undefined;
    this.events.muted = this.chip !== undefined;
    this.#trafficBeforeReset = this.#traffic;
  }

  #resetRose(time: number): void {
    const { events } = this;
    this.#resetIsDue = false;
    if (this.#trafficBeforeReset === undefined) return;
    this.#trafficBeforeReset = undefined;
    this.restart();
    events.muted = false;
    events.reportLost();
    events.catchUp(time);
    events.event({ kind: "reset", at: events.placeOf(time) });
    this.#uncheckedPulse = [this.#resetAt, time];
    this.wordsAtReset = events.words;
    this.#releasedAt = time;
    this.settling = true;
  }

  /** A measure of the traffic so far. An I2C transfer that nothing answers has no words. */
  get #traffic(): number {
    return this.events.words + this.frames;
  }
}
