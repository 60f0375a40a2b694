import type { InterfaceName } from "@lcdkit/core";
import type { Marker } from "./data-command.js";
import { type Frames, standOut } from "./frames.js";
import type { Signal } from "./probe.js";
import type { Search } from "./search.js";

/** The most that each sign says for a word length. */
const SIGNS = {
  wholeFrames: 3,
  /** The only frame holds whole words, but its start or its end was not seen. */
  cutFrame: 1,
  pauses: 2,
  /** A first bit that is nearly always high, as D/C is in 9-bit words. */
  markerBit: 2.6,
  dataCommandLine: 3,
} as const;
/** Standard errors by which the first bit must stand out. */
const STEADY_MARGIN = 3;
/** Lengths whose signs differ by less are both possible. */
const CLOSE = 0.5;

export interface WordLength {
  readonly interface: InterfaceName;
  /** How strong the signs are for the likelier length. */
  readonly strength: number;
  /** The interface with the other length, if that is about as likely. */
  readonly other?: InterfaceName;
}

export function findWordLength(
  search: Search,
  frames: Frames,
  data: Signal,
  marker: Marker | undefined,
  /** A channel is left that may be a D/C line that is stuck. */
  hasSpare: boolean,
): WordLength {
  const { asked, spec, brief } = search;
  const steady = frames.steadyPlace(data, frames.skipFor(9, data));
  const hasMarkerBit = steady.place === 0 && steady.margin > STEADY_MARGIN;
  const eight = signsOf(frames, 8, data) + Math.min(SIGNS.dataCommandLine, marker?.weight ?? 0);
  const nine = signsOf(frames, 9, data) + (hasMarkerBit ? SIGNS.markerBit : 0);
  const strength = Math.max(eight, nine);
  if (asked) return { interface: asked, strength };
  if (search.given("dc")) return { interface: "spi4", strength };

  const has = (name: InterfaceName): boolean => !spec || name in spec.interfaces;
  const bytewise = (marker ? (["spi4", "spi3"] as const) : (["spi3", "spi4"] as const)).find(has);
  // Where the chip lacks the length that the frames show, it takes its own, and `word-length` reports that.
  if (!bytewise || !has("serial9"))
    return { interface: bytewise ?? (has("serial9") ? "serial9" : "spi3"), strength };
  if (bytewise === "spi4" && !marker) {
    const isBytewise = eight > nine + CLOSE && (hasSpare || !frames.otherLength(9));
    return { interface: isBytewise ? "spi4" : "serial9", strength };
  }

  // Nine-bit words that were packed into bytes pause after every 8 clocks, and their frames fit both lengths.
  const mayBePacked =
    !marker && frames.lengths.length > 0 && frames.lengths.every((length) => length % 72 === 0);
  const isOpen = Math.abs(eight - nine) < CLOSE || (mayBePacked && !hasMarkerBit);
  const { preferred } = brief;
  if (isOpen && (preferred === "serial9" || preferred === bytewise))
    return { interface: preferred, strength };
  const isNine = isOpen ? brief.recording.wordBits === 9 : nine > eight;
  const [name, other] = isNine ? (["serial9", bytewise] as const) : ([bytewise, "serial9"] as const);
  return { interface: name, strength, other: isOpen ? other : undefined };
}

function signsOf(frames: Frames, wordBits: number, data: Signal): number {
  const paused = standOut(frames.pauses(wordBits, frames.skipFor(wordBits, data)));
  const whole = frames.wholeShare(wordBits);
  const framing =
    whole === undefined
      ? SIGNS.cutFrame * Number(frames.entries.length % wordBits === 0)
      : SIGNS.wholeFrames * whole;
  return framing + Math.min(SIGNS.pauses, paused.margin / 1.5);
}
