import type { ChipOptions } from "../chip.js";
import { requireInterface } from "../framing.js";
import type { ChipSpec, Span } from "../spec.js";
import { withDefaultPins } from "./straps.js";

export const DEFAULT_VDD = 3;

/** Options with their defaults filled in. The pins that select the interface are there only if one was given. */
export type Surroundings = ChipOptions &
  Required<Pick<ChipOptions, "pins" | "readings" | "temperature" | "vdd">>;

function requireOneOf(what: string, value: unknown, allowed: readonly unknown[]): void {
  if (allowed.includes(value)) return;
  throw new RangeError(
    `${what} "${value}"; ${allowed.length ? `there are: ${allowed.join(", ")}` : "there are none"}.`,
  );
}

/** Refuses an option, if it is given, by name and range. */
export function requireWithin(name: string, value: number | undefined, [minimum, maximum]: Span): void {
  if (value === undefined || (value >= minimum && value <= maximum)) return;
  throw new RangeError(`${name} must be from ${minimum} to ${maximum}, not ${value}.`);
}

export function resolveOptions(spec: ChipSpec, options: ChipOptions): Surroundings {
  const { temperature = 25, vdd = DEFAULT_VDD, vlcd = spec.ratings.defaultVlcd } = options;
  if (options.interface) requireInterface(spec, options.interface);
  for (const [pin, level] of Object.entries(options.pins ?? {})) {
    requireOneOf(`The ${spec.title} has no strap pin`, pin, Object.keys(spec.pins));
    requireOneOf(`Pin ${pin} has no level`, level, [0, 1]);
  }
  for (const [reading, value] of Object.entries(options.readings ?? {})) {
    requireOneOf(`The ${spec.title} has no reading`, reading, Object.keys(spec.readings));
    requireOneOf(`The reading ${reading} has no value`, value, spec.readings[reading] ?? []);
  }
  // Wider than any rating, so that abuse can be modelled, but narrow enough to catch a wrong unit.
  requireWithin("temperature", temperature, [-100, 200]);
  requireWithin("vdd", vdd, [0, 20]);
  requireWithin("vlcd", vlcd, [0, 100]);
  requireWithin("clock", options.clock, [1, 1e9]);
  requireWithin("dividerRatio", options.dividerRatio, [1, 100]);
  if (options.dividerRatio !== undefined && !spec.ratings.defaultDividerRatio)
    throw new RangeError(`The ${spec.title} has no resistor divider, so it takes no divider ratio.`);
  const readings = Object.entries(spec.readings).map(([name, [first = ""]]) => [
    name,
    options.readings?.[name] ?? first,
  ]);
  return {
    ...options,
    temperature,
    vdd,
    vlcd,
    pins: withDefaultPins(spec, options.pins),
    readings: Object.fromEntries(readings),
  };
}
