import { countOf, type Finding, type FindingCode, formatHertz, severities } from "@lcdkit/core";
import type { WireHealth } from "@lcdkit/core/wire";
import type { FoundBus } from "../detect/find-bus.js";
import { trueTime } from "../detect/probe.js";
import type { Doubt } from "../detect/reading.js";
import { optionsFor, otherWiring, wiringOf } from "../detect/refusals.js";
import { pulseWidth } from "../detect/strobes.js";
import type { ClockEdge } from "./clock-edge.js";
import type { Sampling } from "./sampling.js";

/** Pulses of fewer samples than this can be lost; beside wider ones, a pulse of one sample is a glitch. */
const NARROW = 2.5;
/** The least damage that is more than noise at power-up: a count, and a share of the frames or the words. */
const LOST_CLOCKS = { count: 3, share: 1 / 200 };
const RACED_BITS = { count: 8, share: 1 / 20 };
/** With fewer frames, their lengths cannot show that no clock was lost. */
const FEWEST_FRAMES = 3;

function finding(
  { search }: FoundBus,
  code: FindingCode,
  message: string,
  hint: string,
  more?: Partial<Finding>,
): Finding {
  const file = search.brief.recording.source.name;
  return {
    code,
    severity: severities[code],
    message,
    hint,
    count: 1,
    file,
    time: trueTime(search.probe, 0),
    ...more,
  };
}

/** Narrow pulses alone prove nothing: two samples a bit can be enough. Damage beside them does. */
export function damageFindings(
  found: FoundBus,
  health: WireHealth,
  { period, sampleRate }: Sampling,
): Finding[] {
  const { search, reading } = found;
  const { probe } = search;
  const { words, frames, blurredWords, blurredBits, firstBlur } = health;
  const lostClocks = blurredWords >= Math.max(LOST_CLOCKS.count, LOST_CLOCKS.share * frames);
  const raced =
    (frames < FEWEST_FRAMES || blurredWords > 0) &&
    blurredBits >= Math.max(RACED_BITS.count, RACED_BITS.share * words);
  const samples = (ticks: number): number => (ticks * probe.tick) / period;
  const serial = reading.frames;
  const drifts =
    serial &&
    serial.lengths.length < FEWEST_FRAMES &&
    samples(serial.clocking.period) < NARROW &&
    serial.drifts();
  if (!lostClocks && !raced && !drifts) return [];
  const where = { count: lostClocks ? blurredWords : raced ? blurredBits : 1, time: firstBlur ?? 0 };
  const usual = samples(
    Math.min(pulseWidth(probe, reading.clock, true), pulseWidth(probe, reading.clock, false)),
  );
  const damage = lostClocks
    ? `${countOf(blurredWords, "word")} came out short`
    : raced
      ? `data changed in the same sample as the clock ${countOf(blurredBits, "time")}`
      : "words drift against the pauses between them";
  if (usual >= NARROW) {
    const message = `${search.nameOf(reading.clock)} has glitches: pulses of one sample, where its usual pulse lasts ${Math.round(usual)} samples. Beside them, ${damage}.`;
    const hint =
      "Shorten the wires and connect the analyser's ground close to the display. On I2C, slow edges can cause this, so try stronger pull-up resistors.";
    return [finding(found, "glitch", message, hint, where)];
  }
  const rate = sampleRate ? `at ${formatHertz(sampleRate)}, ` : "";
  // A clock that is seen at all is no faster than the samples, so this gives it four a bit.
  const needed = sampleRate ? `at ${formatHertz(4 * sampleRate)} or more` : "at four times the rate or more";
  const message = `The capture was sampled too slowly: ${rate}clock pulses are one sample wide, and ${damage}. Other findings may come from that.`;
  return [finding(found, "undersampled", message, `Capture again ${needed}, or slow the bus down.`, where)];
}

/** What the user should know of how the file was read. */
export function readingFindings(
  found: FoundBus,
  doubts: readonly Doubt[],
  { suspectedMode }: ClockEdge,
): Finding[] {
  const { search, reading } = found;
  const { tick, sampleRate, rounding, simulated, findings = [] } = search.brief.recording;
  const taken = optionsFor(wiringOf(search, reading));
  const all = doubts.map(({ reason, other }) =>
    finding(
      found,
      "uncertain-wiring",
      `The wiring is not certain: ${reason}. These options give the reading that was used: ${taken}.`,
      other
        ? `For the other reading, use ${optionsFor(otherWiring(search, reading, other))}.`
        : "If that is wrong, give the right roles with --channels.",
    ),
  );
  if (reading.skipClocks) {
    const message = `The capture seems to begin inside a word, so its first ${countOf(reading.skipClocks, "clock")} ${reading.skipClocks === 1 ? "was" : "were"} left out.`;
    all.push(
      finding(found, "uncertain-reading", message, "Start the capture before the host begins to send."),
    );
  }
  if (suspectedMode) {
    const message = `The host may use SPI mode ${suspectedMode}, but the capture shows too little to be sure. The bytes were read as the clock rises, as a display reads them, and the host may have meant other bytes.`;
    const hint = "Check that the SPI port is set to mode 0 (CPOL=0, CPHA=0), or capture more traffic.";
    all.push(finding(found, "uncertain-reading", message, hint));
  }
  if (!sampleRate && !simulated && rounding === 0) {
    const message = `The file does not give its sample rate, so its times are counted as if it were ${formatHertz(1 / tick)}.`;
    const hint =
      "Export it again with its comments or with times in seconds, to get true waits and timing checks.";
    all.push(finding(found, "uncertain-reading", message, hint));
  }
  return [...all, ...findings];
}
