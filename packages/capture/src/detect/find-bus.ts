import { InputError, type InterfaceName, interfaceNames } from "@lcdkit/core";
import { pinsOf } from "@lcdkit/core/wire";
import { type Recording, TAP_WIDTH } from "../pins/recording.js";
import { type Channels, formatChannels, type Role, roles } from "../roles.js";
import { type OpenOptions, type Wiring, WiringError } from "../traffic.js";
import { i2cReadings } from "./i2c.js";
import { hintsOf, listOf, resolveChannels } from "./names.js";
import { parallelReadings } from "./parallel.js";
import { areTwins, busiest, type Probe, type Signal, takeProbe } from "./probe.js";
import { isCalled, type Reading, type Search } from "./search.js";
import { serialReadings } from "./serial.js";

/** Changes in each look. A glance settles only a bus that its names describe; a study follows any doubt. */
const GLANCE = 2 ** 11;
const LOOK = 2 ** 14;
const STUDY = 2 ** 19;
/** The score of a bus with the right names and flawless words. */
const CERTAIN = 7.4;
/** How many busy channels that are no bus are set aside, one by one, before giving up. */
const MOST_SET_ASIDE = 3;

/** Finds the interface and its channels, or throws a `WiringError` that says what to try. */
export async function findBus(
  recording: Recording,
  options: OpenOptions,
): Promise<{ reading: Reading; search: Search }> {
  const { names, aliases = [] } = recording;
  const given = resolveChannels(recording, withSynonyms(options));
  const chosen = [...given.values()];
  const possible = possibleInterfaces(options, given, recording);
  const hints = names.map((name, channel) => {
    const known = Object.entries(recording.hints ?? {}).find(([, hinted]) => hinted === channel);
    return hintsOf(
      known ? [known[0]] : [name, ...(aliases[channel] ?? []).map((path) => path.replace(/.*\./, ""))],
    );
  });
  const priority = (channel: number): number => (chosen.includes(channel) ? 2 : hints[channel]?.size ? 1 : 0);
  const queue = names.map((_, channel) => channel).sort((a, b) => priority(b) - priority(a));

  const look = async (size: number): Promise<{ search: Search; readings: Reading[] }> => {
    const probe = await takeProbe(
      recording,
      queue.slice(0, TAP_WIDTH).sort((a, b) => a - b),
      size,
    );
    const search: Search = {
      probe,
      asked: possible.length === 1 ? possible[0] : undefined,
      spec: options.spec,
      given: (role) =>
        given.has(role)
          ? (probe.signals.find(({ channel }) => channel === given.get(role)) ?? null)
          : undefined,
      free: probe.signals.filter(({ channel }) => !chosen.includes(channel)),
      isNamed: ({ channel }, hint) => hints[channel]?.has(hint) ?? false,
      nameOf: ({ channel }) => names[channel] ?? "",
    };
    return { search, readings: readingsOf(search, possible) };
  };

  let { search, readings } = await look(GLANCE);
  if (!search.probe.complete && !isObvious(search, readings)) ({ search, readings } = await look(LOOK));
  if (!search.probe.complete && !isSettled(search, readings)) ({ search, readings } = await look(STUDY));
  for (let round = 0; round < MOST_SET_ASIDE && readings.length === 0; round++) {
    // A free-running clock can crowd the bus out of the probe, and idle channels out of the tap.
    const idle = queue.length > TAP_WIDTH ? search.free.filter(({ changes }) => changes.length === 0) : [];
    const aside = [...idle, ...(search.probe.complete ? [] : busiest(search.free, 1))];
    if (aside.length === 0 || queue.length - aside.length < 2) break;
    for (const { channel } of aside) queue.splice(queue.indexOf(channel), 1);
    ({ search, readings } = await look(STUDY));
  }
  return { reading: accept(recording, search, readings), search };
}

export function wiringOf(search: Search, { interface: name, signals }: Reading): Wiring {
  const entries = roles.flatMap((role) => (signals[role] ? [[role, search.nameOf(signals[role])]] : []));
  return { interface: name, channels: Object.fromEntries(entries) };
}

/** People say scl and sda for SPI lines, and clk and data for I2C ones. */
function withSynonyms({ interface: name, channels = {} }: OpenOptions): Channels {
  const { clk, data, scl, sda, ...others } = channels;
  if (name === "i2c") return { ...others, scl: scl ?? clk, sda: sda ?? data };
  return name ? { ...others, clk: clk ?? scl, data: data ?? sda } : channels;
}

function possibleInterfaces(
  options: OpenOptions,
  given: Map<Role, number | null>,
  { source }: Recording,
): InterfaceName[] {
  if (options.interface) return [options.interface];
  const used = [...given].filter(([, channel]) => channel !== null).map(([role]) => role);
  const possible = interfaceNames.filter((name) => used.every((role) => pinsOf(name).includes(role)));
  if (possible.length > 0) return possible;
  throw new InputError(`no interface has all of the roles ${used.join(", ")} that --channels gives`, {
    file: source.name,
  });
}

/** Best first. A clock that serves I2C or a parallel bus would pass for a serial one too, and is not offered as one. */
function readingsOf(search: Search, possible: readonly InterfaceName[]): Reading[] {
  const allows = (...wanted: InterfaceName[]): boolean => wanted.some((name) => possible.includes(name));
  const i2c = allows("i2c") ? i2cReadings(search) : [];
  const parallel = allows("8080", "6800") ? parallelReadings(search) : [];
  const claimed = [...i2c.filter(({ score }) => score > 3 || search.spec), ...parallel].flatMap(
    ({ signals }) => Object.values(signals),
  );
  const serial = allows("serial9", "spi4", "spi3") ? serialReadings(search) : [];
  const all = [
    ...i2c,
    ...parallel,
    ...serial.filter(({ signals }) => !claimed.includes(signals.clk as Signal)),
  ];
  const offered = ({ interface: name }: Reading): number =>
    Number(search.spec?.interfaces[name] !== undefined);
  return all.sort((a, b) => offered(b) - offered(a) || b.score - a.score);
}

function isSettled(search: Search, readings: readonly Reading[]): boolean {
  const [best] = readings;
  if (!best || best.provisional || doubtOf(search, readings)) return false;
  // The display's turn may come later than another device's.
  const used = Object.values(best.signals);
  const waiting = search.free.some(
    (signal) => !used.includes(signal) && search.isNamed(signal, "cs") && signal.changes.length === 0,
  );
  return !waiting && (!search.spec || best.interface in search.spec.interfaces);
}

function isObvious(search: Search, readings: readonly Reading[]): boolean {
  const [best] = readings;
  if (!best || best.score < CERTAIN || best.skipClocks || !isSettled(search, readings)) return false;
  return search.probe.signals.every((signal) =>
    roles.some((role) => best.signals[role] === signal && isCalled(search, signal, role)),
  );
}

function clockOf({ signals }: Reading): Signal | undefined {
  return signals.clk ?? signals.scl ?? signals.wr ?? signals.e ?? signals.cs;
}

function doubtOf(search: Search, [best, second]: readonly Reading[]): string | undefined {
  const [clock, other] = [best && clockOf(best), second && clockOf(second)];
  if (!best || !second || !clock || !other || best.doubt) return best?.doubt;
  const lacked = search.spec && !search.spec.interfaces[second.interface];
  if (
    lacked ||
    best.score - second.score > 0.6 ||
    (areTwins(clock, other) && best.interface === second.interface)
  )
    return undefined;
  return `it could be ${best.interface} clocked by ${search.nameOf(clock)}, or ${second.interface} clocked by ${search.nameOf(other)}`;
}

function accept({ source, names }: Recording, search: Search, readings: readonly Reading[]): Reading {
  const [best] = readings;
  const { spec, asked, probe } = search;
  const fail = (reason: string, suggestion?: Wiring): WiringError =>
    new WiringError(reason, { file: source.name }, names, suggestion);
  const listed = `The channels are ${listOf(names)}.`;
  if (!best) {
    const example = exampleOf(search, asked ?? spec?.defaultInterface ?? "serial9");
    const advice = example ? ` If a bus is there, say where, as in: ${optionsFor(example)}` : "";
    throw fail(`no ${asked ?? "bus"} traffic was found. ${listed}${whyNone(probe)}${advice}`);
  }
  const wiring = wiringOf(search, best);
  if (spec && !spec.interfaces[best.interface]) {
    const has = Object.keys(spec.interfaces).join(", ");
    const found = `${best.interface === "i2c" ? "I2C" : best.interface} traffic (${formatChannels(wiring.channels)})`;
    throw fail(
      `it holds ${found}, but the ${spec.title} has only ${has}. ${listed} Check --chip, or give --interface and --channels`,
    );
  }
  const doubt = doubtOf(search, readings);
  if (!doubt) return best;
  const needsMarker = pinsOf(best.interface).includes("dc") && !best.signals.dc;
  const guess = needsMarker ? { ...wiring, channels: { ...wiring.channels, dc: "NAME" } } : wiring;
  throw fail(`the wiring is ambiguous: ${doubt}. ${listed} Try: ${optionsFor(guess)}`, wiring);
}

function whyNone({ signals, times, levels }: Probe): string {
  if (levels.length < 2) return " None of them ever changes.";
  const { changes = [] } = busiest(signals, 1)[0] ?? {};
  const widths = changes
    .slice(1)
    .map((entry, index) => (times[entry] ?? 0) - (times[changes[index] ?? 0] ?? 0));
  const shortest = widths.reduce((least, width) => Math.min(least, width), Number.POSITIVE_INFINITY);
  const shareOf = (...samples: number[]): number =>
    widths.filter((width) => samples.includes(Math.round(width / shortest))).length / widths.length;
  const ragged = shareOf(1) > 0.3 && shareOf(2, 3) > 0.002;
  return widths.length > 100 && ragged
    ? " It may have been sampled too slowly: a bit needs four samples or more."
    : "";
}

/** The busiest channels in the interface's roles, to show the form of the option. */
function exampleOf(search: Search, name: InterfaceName): Wiring | undefined {
  const needed = pinsOf(name).filter((role) => !["cs", "reset", "rd", "rw"].includes(role));
  const signals = busiest(search.probe.signals, needed.length);
  if (signals.length < needed.length) return undefined;
  return wiringOf(search, {
    interface: name,
    score: 0,
    signals: Object.fromEntries(needed.map((role, index) => [role, signals[index]])),
  });
}

function optionsFor({ interface: name, channels }: Wiring): string {
  const text = formatChannels(channels);
  return `--interface ${name} --channels ${/^[\w=,.-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`;
}
