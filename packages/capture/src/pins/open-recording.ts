import type { BusSink, Finding } from "@lcdkit/core";
import { createWireDecoder } from "@lcdkit/core/wire";
import { findBus, wiringOf } from "../detect/find-bus.js";
import { samplePeriodOf } from "../detect/sample-period.js";
import { isCalled } from "../detect/search.js";
import { roles } from "../roles.js";
import { carryOn, type OpenOptions, type PlayOptions, type Traffic } from "../traffic.js";
import { stuckLineFindings, undersampledFindings, unknownRateFindings } from "./capture-findings.js";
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
  const resolution = period + (rounding && Math.abs(steps - Math.round(steps)) > 1e-3 ? rounding * tick : 0);
  // A line that was taken for reset by its behaviour alone is trusted only as far as it was watched.
  const resetUntil = isCalled(search, signals.reset, "reset") || probe.complete ? undefined : probe.until;
  const drifting = (reading.driftingPeriod ?? Number.POSITIVE_INFINITY) * tick < 2.5 * period;
  const wired = roles.flatMap((role) => (signals[role] ? [{ role, channel: signals[role].channel }] : []));
  const known = [...stuckLineFindings(search, reading, source.name), ...unknownRateFindings(recording)];

  const play = async (sink: BusSink, playing: PlayOptions = {}): Promise<Finding[]> => {
    const { masks, blocks } = recording.tap(wired.map(({ channel }) => channel));
    const decoder = createWireDecoder({
      interface: reading.interface,
      masks: Object.fromEntries(wired.map(({ role }, index) => [role, masks[index]])),
      chip: playing.chip,
      file: source.name,
      sink,
      tick,
      resolution,
      skipClocks,
      resetUntil,
    });
    let until: number | undefined;
    let begun = false;
    for await (const block of blocks) {
      if (!begun && block.count > 0) decoder.begin(block.levels[0] ?? 0, block.times[0] ?? 0);
      decoder.feed(block, begun ? 0 : 1);
      begun ||= block.count > 0;
      until = block.until;
      if (!(await carryOn(playing, source, block.offset))) break;
    }
    decoder.flush(until);
    return [...undersampledFindings(decoder.health(), drifting, sampleRate, source.name), ...known];
  };

  const wiring = { ...wiringOf(search, reading), sampleRate };
  const showsReset = signals.reset !== undefined;
  return { format: recording.format, pins: [], wiring, channels: recording.names, showsReset, play };
}
