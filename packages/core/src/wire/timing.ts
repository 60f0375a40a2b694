import { formatSeconds } from "../format.js";
import type { TimingLimits } from "../spec.js";
import type { EventBuffer } from "./event-buffer.js";
import type { WireOptions } from "./options.js";

export type LimitName = Exclude<keyof TimingLimits, "section"> | "resetPulse";

const slower = "Slow the clock down";

/** What each limit measures, and the cure. */
const wording: Readonly<Record<LimitName, readonly [measure: string, cure: string]>> = {
  clockPeriod: ["The clock period was", slower],
  clockHigh: ["The clock was high for", slower],
  clockLow: ["The clock was low for", slower],
  dataSetup: ["The data set-up time was", "Set the data earlier, or check the clock's polarity and phase"],
  dataHold: ["The data hold time was", "Change the data later, or check the clock's polarity and phase"],
  dataCommandSetup: ["The D/C set-up time was", "Set D/C before the word starts"],
  dataCommandHold: ["The D/C hold time was", "Wait for the word to leave before changing D/C"],
  selectSetup: ["The chip select set-up time was", "Wait between lowering chip select and the first clock"],
  selectHold: ["The chip select hold time was", "Wait between the last clock and raising chip select"],
  selectHigh: ["Chip select was high for", "Keep chip select high for longer"],
  startSetup: ["The set-up time of a repeated START was", slower],
  startHold: ["The hold time of a START was", slower],
  stopSetup: ["The set-up time of a STOP was", slower],
  busFree: ["The time from a STOP to the next START was", "Wait between transfers"],
  resetPulse: ["The reset pulse lasted", "Keep the reset pin low for longer"],
};

/** Absorbs the rounding of floating-point times, in nanoseconds. */
const ROUNDING = 1e-3;

/** One table of AC limits, as the intervals that prove a violation at this sample rate. */
export class Timing {
  /** An interval of fewer ticks than this is too short for certain. */
  readonly below: Readonly<Record<LimitName, number>>;
  readonly #limits: Partial<Record<LimitName, number>> & { section?: string };
  readonly #options: WireOptions;
  readonly #events: EventBuffer;

  constructor(limits: TimingLimits | undefined, options: WireOptions, events: EventBuffer) {
    const { chip, tick = 1, resolution = 0 } = options;
    this.#limits = { ...limits, resetPulse: chip?.spec.resetPin?.pulse };
    this.#options = options;
    this.#events = events;
    // Two samples that are n periods apart prove only that the interval was under n + 1 periods.
    const doubt = resolution > 0 ? resolution * 1e9 - ROUNDING : ROUNDING;
    const entries = (Object.keys(wording) as LimitName[]).map((name) => {
      const limit = this.#limits[name] ?? 0;
      return [name, limit > 0 && limit > doubt ? (limit - doubt) / 1e9 / tick : 0];
    });
    this.below = Object.fromEntries(entries) as Record<LimitName, number>;
  }

  /** Reports an interval that is under its entry of `below`. */
  broken(name: LimitName, ticks: number, time: number): void {
    if (this.#events.muted || this.#events.repeated(name)) return;
    const { chip, tick = 1, resolution = 0 } = this.#options;
    const [measure, cure] = wording[name];
    const limit = this.#limits[name] ?? 0;
    const margin = resolution > 0 ? ` (give or take ${roughly(resolution)})` : "";
    const needed = formatSeconds(limit / 1e9);
    const fastest = `${Number((1e3 / limit).toPrecision(3))} MHz`;
    this.#events.fault(
      {
        code: "timing",
        subject: name,
        message: `${measure} ${roughly(ticks * tick)}${margin}; the ${chip?.spec.title} needs at least ${needed}.`,
        hint:
          name === "clockPeriod"
            ? `${cure} to ${fastest} or less.`
            : `${cure}: it must last ${needed} or more.`,
        section: name === "resetPulse" ? chip?.spec.resetPin?.section : this.#limits.section,
      },
      time,
    );
  }
}

function roughly(seconds: number): string {
  return seconds > 0 ? formatSeconds(Number(seconds.toPrecision(3))) : "0 ns";
}
