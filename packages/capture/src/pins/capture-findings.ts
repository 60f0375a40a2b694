import { countOf, type Finding, severities } from "@lcdkit/core";
import { pinsOf, type WireHealth } from "@lcdkit/core/wire";
import { isHigh } from "../detect/probe.js";
import type { Reading, Search } from "../detect/search.js";
import { formatRate, type Recording } from "./recording.js";

/** Narrow pulses alone prove nothing: two samples a bit can be enough. Damage beside them does. */
export function undersampledFindings(
  health: WireHealth,
  drifting: boolean,
  sampleRate: number | undefined,
  file: string,
): Finding[] {
  const { words, frames, blurredWords, blurredBits, firstBlur } = health;
  const lostClocks = blurredWords >= 3 && blurredWords >= frames / 200;
  // Frames of whole words show that no clock was lost; without frames, only the data's timing tells.
  const raced = (frames < 3 || blurredWords > 0) && blurredBits >= Math.max(8, words / 20);
  if (!lostClocks && !raced && !drifting) return [];
  const damage = lostClocks
    ? `${countOf(blurredWords, "word")} came out short`
    : raced
      ? `data changed in the same sample as the clock ${countOf(blurredBits, "time")}`
      : "words drift against the pauses between them";
  const rate = sampleRate ? `at ${formatRate(sampleRate)}, ` : "";
  // A clock that is seen at all is no faster than the samples, so this gives it four a bit.
  const needed = sampleRate ? `at ${formatRate(4 * sampleRate)} or more` : "at four times the rate or more";
  return [
    {
      code: "undersampled",
      severity: severities.undersampled,
      message: `The capture was sampled too slowly: ${rate}clock pulses are one sample wide, and ${damage}. Other findings may come from that.`,
      hint: `Capture again ${needed}, or slow the bus down.`,
      count: lostClocks ? blurredWords : raced ? blurredBits : 1,
      file,
      time: firstBlur ?? 0,
    },
  ];
}

export function unknownRateFindings({ tick, sampleRate, rounding, simulated, source }: Recording): Finding[] {
  if (sampleRate || simulated || rounding > 0) return [];
  return [
    {
      code: "uncertain-reading",
      severity: severities["uncertain-reading"],
      message: `The file does not give its sample rate, so its times are counted as if it were ${formatRate(1 / tick)}.`,
      hint: "Export it again with its comments or with times in seconds, to get true waits and timing checks.",
      count: 1,
      file: source.name,
      time: 0,
    },
  ];
}

/** A line that is named as chip select or reset and would block all traffic: a loose probe, or the very fault. */
export function stuckLineFindings(search: Search, reading: Reading, file: string): Finding[] {
  const { probe } = search;
  const used = Object.values(reading.signals);
  const blocking = [
    { role: "cs", high: true, effect: "is high, so the chip would ignore the traffic" },
    { role: "reset", high: false, effect: "is low, so the chip would be held in reset" },
  ] as const;
  return blocking.flatMap(({ role, high, effect }) => {
    if (reading.signals[role] || search.given(role) === null || !pinsOf(reading.interface).includes(role))
      return [];
    const line = search.free.find((signal) => search.isNamed(signal, role) && !used.includes(signal));
    if (!line || isHigh(probe, line, probe.levels.length >> 1) !== high) return [];
    return {
      code: "no-effect",
      severity: severities["no-effect"],
      message: `While the host is sending, ${search.nameOf(line)} ${effect}. The capture was read without that channel.`,
      hint: `Check the probe on ${search.nameOf(line)}. If it is connected, the host must take the pin ${high ? "low" : "high"}.`,
      count: 1,
      file,
      time: (probe.times[0] ?? 0) * probe.tick,
    };
  });
}
