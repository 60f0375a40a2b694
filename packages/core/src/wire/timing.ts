import { formatSeconds } from "../format.js";
import type { TimingLimits } from "../spec.js";
import type { EventBuffer } from "./event-buffer.js";
import type { WireOptions } from "./options.js";
import { type PinName, pinsOf } from "./pins.js";

export type LimitName =
  Exclude<keyof TimingLimits, "section" | "spike" | "safePeriod"> | "resetPulse" | "resetRecovery";

const slower = "Slow the clock down";
const slowerReads = "Slow the reads down";
const clock: readonly PinName[] = ["clk", "scl", "wr", "e"];
const data: readonly PinName[] = [...clock, "data", "sda", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"];
const i2c: readonly PinName[] = ["scl", "sda"];

/** What each limit measures, the cure, and the pins that it concerns. */
// biome-ignore format: one line a limit
const wording: Readonly<Record<LimitName, readonly [measure: string, cure: string, pins: readonly PinName[]]>> = {
  clockPeriod: ["The clock period was", slower, clock],
  clockHigh: ["The clock was high for", slower, clock],
  clockLow: ["The clock was low for", slower, clock],
  readPeriod: ["A read cycle lasted", slowerReads, ["rd", "e"]],
  readHigh: ["The read strobe was high for", slowerReads, ["rd", "e"]],
  readLow: ["The read strobe was low for", slowerReads, ["rd", "e"]],
  dataSetup: ["The data set-up time was", "Set the data earlier, or check the clock's polarity and phase", data],
  dataHold: ["The data hold time was", "Change the data later, or check the clock's polarity and phase", data],
  dataCommandSetup: ["The D/C set-up time was", "Set D/C before the word starts", [...clock, "dc"]],
  dataCommandHold: ["The D/C hold time was", "Wait for the word to leave before changing D/C", [...clock, "dc"]],
  readWriteSetup: ["The R/W set-up time was", "Set R/W before the strobe starts", ["e", "rw"]],
  readWriteHold: ["The R/W hold time was", "Wait for the strobe to end before changing R/W", ["e", "rw"]],
  selectSetup: ["The chip select set-up time was", "Wait between lowering chip select and the first clock", [...clock, "cs"]],
  selectHold: ["The chip select hold time was", "Wait between the last clock and raising chip select", [...clock, "cs"]],
  selectAfterFall: ["The time from the last falling clock edge until chip select rose was", "Wait before raising chip select", ["clk", "cs"]],
  selectHigh: ["Chip select was high for", "Keep chip select high for longer", ["cs"]],
  startSetup: ["The set-up time of a repeated START was", slower, i2c],
  startHold: ["The hold time of a START was", slower, i2c],
  stopSetup: ["The set-up time of a STOP was", slower, i2c],
  busFree: ["The time from a STOP to the next START was", "Wait between transfers", ["sda"]],
  resetPulse: ["The reset pulse lasted", "Keep the reset pin low for longer", ["reset"]],
  resetRecovery: ["The time from the end of the reset pulse to the first clock was", "Wait after the reset pulse", [...clock, "reset"]],
};

/** Absorbs the rounding of floating-point times, in nanoseconds. */
const ROUNDING = 1e-3;

/** The widest pulse, in ticks, that an input filter of this many nanoseconds removes. Negative without a filter. */
export function spikeTicks(nanoseconds: number | undefined, { tick = 1 }: WireOptions): number {
  return nanoseconds ? (nanoseconds + ROUNDING) / 1e9 / tick : -1;
}

export class Limit {
  readonly #below: number;
  readonly #report: (from: number, to: number) => void;

  constructor(below: number, report: (from: number, to: number) => void) {
    this.#below = below;
    this.#report = report;
  }

  /** Reports the interval between two ticks if it is too short. */
  check(from: number, to: number): void {
    if (to - from < this.#below) this.#report(from, to);
  }
}

/** One table of AC limits, as the intervals that prove a violation at this sample rate. */
export class Timing {
  /** An interval of fewer ticks than this is too short for certain. */
  readonly below: Readonly<Record<LimitName, number>>;
  /** An object for each limit, since looking one up by a variable name would slow every edge down. */
  readonly limits: Readonly<Record<LimitName, Limit>>;
  /** See `spikeTicks`. */
  readonly spike: number;
  readonly #table: Partial<Record<LimitName, number>> & { section?: string };
  readonly #options: WireOptions;
  readonly #events: EventBuffer;
  /** The nanoseconds by which a measured interval may be short. */
  readonly #doubt: number;

  constructor(limits: TimingLimits | undefined, options: WireOptions, events: EventBuffer) {
    const { chip, tick = 1, resolution = 0 } = options;
    this.#table = {
      readPeriod: limits?.clockPeriod,
      readHigh: limits?.clockHigh,
      readLow: limits?.clockLow,
      ...limits,
      resetPulse: chip?.spec.resetPin?.pulse,
      resetRecovery: chip?.spec.resetPin?.recovery,
    };
    this.spike = spikeTicks(limits?.spike, options);
    this.#options = options;
    this.#events = events;
    // Two samples that are n periods apart prove only that the interval was under n + 1 periods.
    const doubt = resolution > 0 ? resolution * 1e9 - ROUNDING : ROUNDING;
    this.#doubt = doubt;
    const names = Object.keys(wording) as LimitName[];
    const entries = names.map((name) => {
      const limit = this.#table[name] ?? 0;
      return [name, limit > 0 && limit > doubt ? (limit - doubt) / 1e9 / tick : 0];
    });
    this.below = Object.fromEntries(entries) as Record<LimitName, number>;
    const checks = names.map((name) => [
      name,
      new Limit(this.below[name], (from, to) => this.#broken(name, from, to)),
    ]);
    this.limits = Object.fromEntries(checks) as Record<LimitName, Limit>;
  }

  /** Reports a line that changed at `changedAt`, though it had to be ready before the earlier tick `dueAt`. */
  checkLate(name: LimitName, dueAt: number, changedAt: number): void {
    const late = (changedAt - dueAt) * (this.#options.tick ?? 1) * 1e9;
    if (this.#doubt - late < (this.#table[name] ?? Number.NaN)) this.#broken(name, changedAt, dueAt);
  }

  #broken(name: LimitName, from: number, to: number): void {
    if (this.#events.muted || this.#events.repeated(name)) return;
    const { chip, tick = 1, resolution = 0, interface: bus } = this.#options;
    const [measure, cure, pins] = wording[name];
    const limit = this.#table[name] ?? 0;
    const margin = resolution > 0 ? ` (give or take ${roughly(resolution)})` : "";
    const needed = roughly(limit / 1e9);
    const { clockPeriod } = this.#table;
    const fastest =
      cure === slower && clockPeriod ? ` to ${Number((1e3 / clockPeriod).toPrecision(3))} MHz or less` : "";
    const least = limit > 0 && name !== "clockPeriod" ? `: this time must be ${needed} or more` : "";
    const measured =
      to < from
        ? `negative: the line changed ${roughly((from - to) * tick)}${margin} after the strobe began`
        : `${roughly((to - from) * tick)}${margin}`;
    this.#events.fault(
      {
        code: "timing",
        subject: name,
        message: `${measure} ${measured}; the ${chip?.spec.title} needs at least ${needed}.`,
        hint: `${cure}${fastest}${least}.`,
        section: name.startsWith("reset") ? chip?.spec.resetPin?.section : this.#table.section,
        edges: {
          from: Math.min(from, to) * tick,
          to: Math.max(from, to) * tick,
          roles: pins.filter((pin) => pinsOf(bus).includes(pin)),
        },
      },
      name === "resetPulse" ? from : Math.max(from, to),
    );
  }
}

function roughly(seconds: number): string {
  return seconds > 0 ? formatSeconds(Number(seconds.toPrecision(3))) : "0 ns";
}
