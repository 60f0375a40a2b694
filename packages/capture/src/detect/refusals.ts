import type { InterfaceName } from "@lcdkit/core";
import { busPins, pinsOf } from "@lcdkit/core/wire";
import { type Channels, formatChannels, type Role, roles } from "../roles.js";
import { type Wiring, WiringError } from "../traffic.js";
import { listOf } from "./given-channels.js";
import { busiest, type Probe } from "./probe.js";
import type { Bus, Reading } from "./reading.js";
import { type Search, shareOf } from "./search.js";

/** A clock is sampled too slowly if many of its pulses are one sample wide, and some are two or three. */
const RAGGED = { pulses: 100, single: 0.3, wider: 0.002 };

export function wiringOf(search: Search, { interface: name, signals }: Bus): Wiring {
  const isUsed = (role: Role): boolean => role === "miso" || pinsOf(name).includes(role);
  const entries = roles.flatMap((role) =>
    signals[role] && isUsed(role) ? [[role, search.nameOf(signals[role])]] : [],
  );
  return { interface: name, channels: Object.fromEntries(entries) };
}

/** Another reading than the best. It says so if it does without a chip select, which would else be found again. */
export function otherWiring(search: Search, best: Bus, other: Bus): Wiring {
  const { channels, ...wiring } = wiringOf(search, other);
  const dropsSelect = best.signals.cs && !other.signals.cs && other.interface !== "i2c";
  return { ...wiring, channels: dropsSelect ? { ...channels, cs: "none" } : channels };
}

/** The wiring as options that a shell takes. */
export function optionsFor({ interface: name, channels }: Wiring): string {
  return `--interface ${name} ${channelsOption(channels)}`;
}

export function channelsOption(channels: Channels): string {
  const text = formatChannels(channels);
  return `--channels ${/^[\w=,.-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`;
}

/** Gives the best reading back, or throws a `WiringError` that says why the capture cannot be read. */
export function accept(search: Search, best: Reading | undefined): Reading {
  const { spec, asked, probe } = search;
  const { recording } = search.brief;
  const fail = (reason: string, advice: string = "", suggestion?: Wiring): WiringError =>
    new WiringError(
      `${reason}. The channels are ${listOf(recording.names)}.${advice && ` ${advice}`}`,
      { file: recording.source.name },
      recording.names,
      suggestion,
      recording,
    );
  if (isCharacterDisplay(search))
    throw fail(
      "E and D4 to D7 are the 4-bit bus of an HD44780 character display, which lcdkit does not model",
    );
  if (!best)
    throw fail(`no ${asked ?? "bus"} traffic was found`, whyNone(probe, asked ?? spec?.defaultInterface));
  if (best.refusal) throw fail(best.refusal);
  const wiring = wiringOf(search, best);
  if (spec && !spec.interfaces[best.interface]) {
    const found = `${best.interface === "i2c" ? "I2C" : best.interface} traffic (${formatChannels(wiring.channels)})`;
    throw fail(
      `it holds ${found}, but the ${spec.title} has only ${Object.keys(spec.interfaces).join(", ")}`,
      "Check --chip, or give --interface and --channels",
    );
  }
  // Nine-bit words need no D/C line, and `word-length` reports them.
  if (pinsOf(best.interface).includes("dc") && !best.signals.dc && !best.frames?.otherLength(8))
    throw fail(
      `${best.interface} needs a D/C line, and no channel behaves as one`,
      `Capture again with a probe on D/C. If it was probed, the line may be stuck; name its channel in place of NAME: ${optionsFor({ ...wiring, channels: { ...wiring.channels, dc: "NAME" } })}`,
      wiring,
    );
  return best;
}

function isCharacterDisplay(search: Search): boolean {
  const has = (role: Role): boolean => search.named(role).length > 0;
  return !search.asked && has("e") && !has("clk") && busPins.every((pin, bit) => has(pin) === bit >= 4);
}

function whyNone(probe: Probe, name: InterfaceName = "spi4"): string {
  const { signals, times, levels } = probe;
  if (levels.length < 2) return "None of them ever changes. Check the probes, and that the host was sending";
  const { changes = [] } = busiest(signals, 1)[0] ?? {};
  const widths = changes
    .slice(1)
    .map((entry, index) => (times[entry] ?? 0) - (times[changes[index] ?? 0] ?? 0));
  const singles = (...samples: number[]): number =>
    shareOf(widths, (width) => samples.includes(Math.round(width / probe.grain)));
  const isRagged =
    widths.length > RAGGED.pulses && singles(1) > RAGGED.single && singles(2, 3) > RAGGED.wider;
  const needed = pinsOf(name).filter((role) => !["cs", "reset", "rd", "rw"].includes(role));
  const form = optionsFor({
    interface: name,
    channels: Object.fromEntries(needed.map((role) => [role, "NAME"])),
  });
  const slow = isRagged
    ? "The capture may have been sampled too slowly: a bit needs four samples or more. "
    : "";
  return `${slow}If you know that a bus is there, name its interface and channels in this form: ${form}`;
}
