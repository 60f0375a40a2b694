import type { BusSink, Finding, WireChange, WireFault } from "@lcdkit/core";
import { createWireDecoder, type WireDecoder } from "@lcdkit/core/wire";
import { Clocking } from "../detect/clocking.js";
import { type FoundBus, findBus } from "../detect/find-bus.js";
import { trueTime } from "../detect/probe.js";
import { type Bus, type Doubt, scoreOf } from "../detect/reading.js";
import { otherWiring, wiringOf } from "../detect/refusals.js";
import { isHeld } from "../detect/reset.js";
import { isCalled } from "../detect/search.js";
import { fastTap, gainsFromFastPath } from "../fast/fast-tap.js";
import { roles } from "../roles.js";
import { carryOn, type OpenOptions, type PlayOptions, type Traffic, WiringError } from "../traffic.js";
import { damageFindings, readingFindings } from "./capture-findings.js";
import { checkClockEdge } from "./clock-edge.js";
import { clockOf } from "./clock-rate.js";
import { type Connection, changed } from "./connection.js";
import { findCrossing } from "./crossed-wires.js";
import { openingFaults } from "./opening-faults.js";
import type { Recording } from "./recording.js";
import { samplingOf } from "./sampling.js";

/** Finds the bus in a capture of pin levels, and plays it through the wire decoder. */
export async function openRecording(recording: Recording, options: OpenOptions): Promise<Traffic> {
  const found = await findBus(recording, options);
  const likeliest = trafficOf(found, found.doubts);
  const others = found.doubts.flatMap(({ other }) => other ?? []);
  if (!options.judge || others.length === 0) return likeliest;
  const readings = [likeliest];
  for (const other of others) readings.push(...(await openAs(found, other, options)));
  const chosen = await options.judge(readings);
  if (chosen !== likeliest) return chosen ? { ...chosen, candidates: likeliest.candidates } : likeliest;
  const remaining = found.doubts.filter(({ other }) => !other);
  return trafficOf(found, remaining);
}

async function openAs({ search, reading }: FoundBus, bus: Bus, options: OpenOptions): Promise<Traffic[]> {
  try {
    return [
      trafficOf(
        await findBus(search.brief.recording, { ...options, ...otherWiring(search, reading, bus) }),
        [],
      ),
    ];
  } catch (error) {
    if (error instanceof WiringError) return [];
    throw error;
  }
}

function trafficOf(found: FoundBus, doubts: readonly Doubt[]): Traffic {
  const { search, reading } = found;
  const { probe } = search;
  const { recording } = search.brief;
  const { source, tick } = recording;
  const { reset } = reading.signals;
  const sampling = samplingOf(recording, probe);
  const crossing = findCrossing(found);
  const clockEdge = checkClockEdge(reading);
  const faults = [...(crossing.fault ? [crossing.fault] : []), ...openingFaults(found, clockEdge)];
  const known = readingFindings(found, [...doubts, ...crossing.doubts], clockEdge);
  const start = { file: source.name, time: trueTime(probe, reading.clock.changes[0] ?? 0) };
  // A line that was taken for reset by its behaviour alone is trusted only as far as it was watched.
  const resetUntil = isCalled(search, reset, "reset") || probe.complete ? undefined : probe.until;
  const connection: Connection = {
    interface: reading.interface,
    channels: Object.fromEntries(roles.map((role) => [role, crossing.signals[role]?.channel])),
    inverted: [],
  };

  const play = async (sink: BusSink, playing: PlayOptions = {}): Promise<Finding[]> => {
    const { chip, change: asked = {} } = playing;
    for (const fault of faults.filter((fault) => !isUndone(fault, asked)))
      sink({ kind: "fault", fault, at: { ...start, time: fault.edges?.from ?? start.time } });
    // With no chip to be true to, the bytes are worth more than the silence that these faults would leave.
    const blocking = chip
      ? []
      : faults.filter(({ code }) => code === "crossed-wires" || code === "chip-select");
    const change: WireChange = Object.assign({}, ...blocking.map(({ undo }) => undo), asked);
    const isCrossed = crossing.fault !== undefined && !change.crossed;
    if (change.reset === "ignored" && reset && isHeld(new Clocking(probe, reading.clock), reset))
      sink({ kind: "reset", at: { ...start, time: trueTime(probe, 0) } });

    const { interface: name, channels, inverted } = changed(connection, change);
    const wired = roles.filter((role) => channels[role] !== undefined);
    const tapped = wired.map((role) => channels[role] ?? 0);
    const isFast = inverted.length === 0 && !isCrossed && gainsFromFastPath(probe, reading.signals.clk);
    const { masks, blocks } =
      (isFast && (await fastTap(recording, tapped, () => decoder))) || recording.tap(tapped);
    const flipped = inverted.reduce((all, role) => all ^ (masks[wired.indexOf(role)] ?? 0), 0);
    const decoder: WireDecoder = createWireDecoder({
      interface: name,
      change,
      masks: Object.fromEntries(wired.map((role, index) => [role, masks[index]])),
      answerMask: masks[wired.indexOf("miso")],
      chip,
      file: source.name,
      sink,
      tick,
      resolution: sampling.resolution,
      showsAnswers: !recording.simulated,
      skipClocks: isCrossed ? 0 : reading.skipClocks,
      resetUntil,
    });
    let until: number | undefined;
    let begun = false;
    for await (const read of blocks) {
      const block = flipped ? { ...read, levels: read.levels.map((levels) => levels ^ flipped) } : read;
      if (!begun && block.count > 0) decoder.begin(block.levels[0] ?? 0, block.times[0] ?? 0);
      decoder.feed(block, begun ? 0 : 1);
      begun ||= block.count > 0;
      until = block.until;
      if (!(await carryOn(playing, source, block.offset))) break;
    }
    decoder.flush(until);
    // On crossed wires, a stuck line or lost clocks would only be the same fault again.
    if (isCrossed) return known;
    decoder.conclude();
    return [...damageFindings(found, decoder.health(), sampling), ...known];
  };

  return {
    format: recording.format,
    pins: [],
    wiring: {
      ...wiringOf(search, { ...reading, signals: crossing.signals }),
      sampleRate: sampling.sampleRate,
      ...clockOf(found, faults),
    },
    candidates: found.readings.map((each) => ({
      ...wiringOf(search, each),
      score: scoreOf(each),
      evidence: each.evidence,
    })),
    channels: recording.names,
    recording,
    showsReset: crossing.signals.reset !== undefined,
    play,
  };
}

function isUndone({ undo = {} }: WireFault, change: WireChange): boolean {
  return Object.entries(undo).every(
    ([key, value]) => JSON.stringify(change[key as keyof WireChange]) === JSON.stringify(value),
  );
}
