import type { BusSink, Finding } from "@lcdkit/core";
import { createWireDecoder, type WireDecoder } from "@lcdkit/core/wire";
import { findBus, wiringOf } from "../detect/find-bus.js";
import { samplePeriodOf } from "../detect/sample-period.js";
import { isCalled } from "../detect/search.js";
import { fastTap, gainsFromFastPath } from "../fast/fast-tap.js";
import { roles } from "../roles.js";
import { carryOn, type OpenOptions, type PlayOptions, type Traffic } from "../traffic.js";
import { stuckLineFindings, undersampledFindings, unknownRateFindings } from "./capture-findings.js";
import { type Connection, changed } from "./connection.js";
import type { Recording } from "./recording.js";

/** Finds the bus in a capture of pin levels, and plays it through the wire decoder. */
export async function openRecording(recording: Recording, options: OpenOptions): Promise<Traffic> {
  const { source, tick, rounding } = recording;
  const { reading, search } = await findBus(recording, options);
  const { signals, skipClocks } = reading;
  const { probe } = search;
  const period = recording.sampleRate
    ? 1 / recording.sampleRate
    : rounding
      ? samplePeriodOf(probe, rounding) * tick
      : tick;
  const inferred =
    period > 3 * rounding * tick && rounding > 0 ? Number((1 / period).toPrecision(3)) : undefined;
  const sampleRate = recording.sampleRate ?? inferred;
  const steps = period / (rounding * tick);
  // Times that were rounded to fit the file may make an interval look shorter still.
  const resolution = recording.simulated
    ? 0
    : period + (rounding && Math.abs(steps - Math.round(steps)) > 1e-3 ? rounding * tick : 0);
  // A line that was taken for reset by its behaviour alone is trusted only as far as it was watched.
  const resetUntil = isCalled(search, signals.reset, "reset") || probe.complete ? undefined : probe.until;
  const drifting =
    !recording.simulated && (reading.driftingPeriod ?? Number.POSITIVE_INFINITY) * tick < 2.5 * period;
  const connection: Connection = {
    interface: reading.interface,
    channels: Object.fromEntries(roles.map((role) => [role, signals[role]?.channel])),
    inverted: [],
  };
  const known = [
    ...stuckLineFindings(search, reading, source.name),
    ...unknownRateFindings(recording),
    ...(recording.findings ?? []),
  ];

  const play = async (sink: BusSink, playing: PlayOptions = {}): Promise<Finding[]> => {
    const { change = {} } = playing;
    const { interface: name, channels, inverted } = changed(connection, change);
    const wired = roles.filter((role) => channels[role] !== undefined);
    const tapped = wired.map((role) => channels[role] ?? 0);
    const isFast = inverted.length === 0 && gainsFromFastPath(probe, signals.clk);
    const { masks, blocks } =
      (isFast && (await fastTap(recording, tapped, () => decoder))) || recording.tap(tapped);
    const flipped = inverted.reduce((all, role) => all ^ (masks[wired.indexOf(role)] ?? 0), 0);
    const decoder: WireDecoder = createWireDecoder({
      interface: name,
      change,
      masks: Object.fromEntries(wired.map((role, index) => [role, masks[index]])),
      chip: playing.chip,
      file: source.name,
      sink,
      tick,
      resolution,
      showsAnswers: !recording.simulated,
      skipClocks,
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
    decoder.conclude();
    return [...undersampledFindings(decoder.health(), drifting, sampleRate, source.name), ...known];
  };

  const wiring = { ...wiringOf(search, reading), sampleRate };
  const showsReset = signals.reset !== undefined;
  return {
    format: recording.format,
    pins: [],
    wiring,
    channels: recording.names,
    recording,
    showsReset,
    play,
  };
}
