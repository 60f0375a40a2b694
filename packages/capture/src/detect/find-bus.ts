import { InputError, type InterfaceName, interfaceNames } from "@lcdkit/core";
import { pinsOf } from "@lcdkit/core/wire";
import { type Recording, TAP_WIDTH } from "../pins/recording.js";
import { type Channels, type Role, roles } from "../roles.js";
import type { OpenOptions } from "../traffic.js";
import { type Given, resolveChannels } from "./given-channels.js";
import { hintsFor } from "./names.js";
import { busiest, takeProbe } from "./probe.js";
import { type Doubt, POINTS, type Reading, scoreOf } from "./reading.js";
import { doubtsAbout, readingsOf } from "./readings.js";
import { accept } from "./refusals.js";
import { type Brief, isCalled, Search } from "./search.js";
import { shortlistOf } from "./shortlist.js";

/** Changes in each look. A glance settles only a bus that its names describe; a study follows any doubt. */
const GLANCE = 2 ** 11;
const LOOK = 2 ** 14;
const STUDY = 2 ** 19;
/** The score of a bus with the right names and nearly flawless words. */
const CERTAIN = POINTS.behaviour + 2 * POINTS.name + POINTS.fullyNamed - 0.4;
/** How many busy channels that are no bus are set aside, one by one, before giving up. */
const MOST_SET_ASIDE = 3;

interface Look {
  readonly search: Search;
  /** Best first. */
  readonly readings: readonly Reading[];
}

export interface FoundBus extends Look {
  readonly reading: Reading;
  readonly doubts: readonly Doubt[];
  /** The user's channels. The search has clock and data the other way round if they only work so. */
  readonly given: Given;
}

/** Finds the interface and its channels, or throws a `WiringError` that says what to try. */
export async function findBus(recording: Recording, options: OpenOptions): Promise<FoundBus> {
  const given = resolveChannels(recording, withSynonyms(options));
  const hints = hintsFor(recording);
  const { spec, preferred } = options;
  const possible = possibleInterfaces(options, given, recording);
  const brief: Brief = { recording, hints, channels: given, possible, preferred, spec };
  const chosen = [...given.values()];
  const priority = (channel: number): number =>
    chosen.includes(channel) ? 2 : Number(roles.some((role) => hints[channel]?.has(role)));
  const queue = [...recording.names.keys()].sort((a, b) => priority(b) - priority(a));

  const glance = await searchOf(brief, queue, GLANCE);
  const shortlist = shortlistOf(glance);
  const ofPins = shortlist && (await lookLonger(await searchOf(brief, shortlist, GLANCE), shortlist));
  let look = ofPins?.readings[0]?.behaves ? ofPins : await lookLonger(glance, queue);
  for (let round = 0; round < MOST_SET_ASIDE && look.readings.length === 0; round++) {
    // A free-running clock can crowd the bus out of the probe, and idle channels out of the tap.
    const { free, probe } = look.search;
    const idle = queue.length > TAP_WIDTH ? free.filter(({ changes }) => changes.length === 0) : [];
    const aside = [...idle, ...(probe.complete ? [] : busiest(free, 1))];
    if (aside.length === 0 || queue.length - aside.length < 2) break;
    for (const { channel } of aside) queue.splice(queue.indexOf(channel), 1);
    look = lookAt(await searchOf(brief, queue, STUDY));
  }
  if (!look.readings[0]?.behaves) look = withClockAndDataExchanged(look.search) ?? look;
  const { search, readings } = look;
  return { ...look, reading: accept(search, readings[0]), doubts: doubtsAbout(search, readings), given };
}

async function searchOf(brief: Brief, queue: readonly number[], size: number): Promise<Search> {
  const channels = queue.slice(0, TAP_WIDTH).sort((a, b) => a - b);
  return new Search(brief, await takeProbe(brief.recording, channels, size));
}

function lookAt(search: Search): Look {
  return { search, readings: readingsOf(search) };
}

/** Goes on from a glance for as long as more of the capture could change the verdict. */
async function lookLonger(glance: Search, queue: readonly number[]): Promise<Look> {
  let look = lookAt(glance);
  if (!glance.probe.complete && !isObvious(look)) look = lookAt(await searchOf(glance.brief, queue, LOOK));
  if (!look.search.probe.complete && !isSettled(look))
    look = lookAt(await searchOf(glance.brief, queue, STUDY));
  return look;
}

function isSettled({ search, readings }: Look): boolean {
  const [best] = readings;
  if (!best?.behaves || best.provisional || best.refusal || doubtsAbout(search, readings).length > 0)
    return false;
  // The display's turn may come later than another device's.
  const used = Object.values(best.signals);
  const isWaiting = [...search.named("cs"), ...search.named("clk")].some(
    (signal) => !used.includes(signal) && signal.changes.length === 0,
  );
  return !isWaiting && (!search.spec || best.interface in search.spec.interfaces);
}

function isObvious(look: Look): boolean {
  const { search, readings } = look;
  const [best] = readings;
  if (!best || scoreOf(best) < CERTAIN || best.skipClocks || !isSettled(look)) return false;
  return search.probe.signals.every((signal) =>
    roles.some((role) => best.signals[role] === signal && isCalled(search, signal, role)),
  );
}

/** The user's channels say where the wires go, so a bus that only works the other way round has crossed wires. */
function withClockAndDataExchanged({ brief, probe }: Search): Look | undefined {
  const [clock, data]: [Role, Role] = brief.channels.has("scl") ? ["scl", "sda"] : ["clk", "data"];
  const [first, second] = [brief.channels.get(clock), brief.channels.get(data)];
  if (typeof first !== "number" || typeof second !== "number") return undefined;
  const channels = new Map([...brief.channels, [clock, second], [data, first]]);
  const look = lookAt(new Search({ ...brief, channels }, probe));
  const [best] = look.readings;
  return best && scoreOf(best) > CERTAIN - POINTS.behaviour / 4 ? look : undefined;
}

/** People say scl and sda for SPI lines, and clk and data for I2C ones. */
function withSynonyms({ interface: name, channels = {} }: OpenOptions): Channels {
  const { clk, data, scl, sda, ...others } = channels;
  if (name === "i2c") return { ...others, scl: scl ?? clk, sda: sda ?? data };
  return name ? { ...others, clk: clk ?? scl, data: data ?? sda } : channels;
}

function possibleInterfaces(options: OpenOptions, given: Given, { source }: Recording): InterfaceName[] {
  if (options.interface) return [options.interface];
  const used = [...given].filter(([, channel]) => channel !== null).map(([role]) => role);
  const possible = interfaceNames.filter((name) =>
    used.every((role) => pinsOf(name).includes(role === "miso" ? "data" : role)),
  );
  if (possible.length > 0) return possible;
  throw new InputError(`no interface has all of the roles ${used.join(", ")} that --channels gives`, {
    file: source.name,
  });
}
