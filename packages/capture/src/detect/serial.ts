import { Clocking } from "./clocking.js";
import { findDataCommand, sparesOf, stuckLineAmong } from "./data-command.js";
import { findData, rivalsOf, speaksFirst } from "./data-line.js";
import { Frames } from "./frames.js";
import { isPeriodic, type Signal } from "./probe.js";
import { nameEvidence, POINTS, percent, type Reading, scoreOf } from "./reading.js";
import { findReset, isHeld } from "./reset.js";
import { activeCandidates, isCalled, rank, type Search } from "./search.js";
import { findSelect } from "./select.js";
import { doubtsOf } from "./serial-doubts.js";
import { findWordLength } from "./word-length.js";

/** How the points for behaviour are shared out. */
const SHARES = { synchrony: 2.5, words: 3, select: 0.5 };
/** A bus behaves if it shows words and its data is fairly well in step, or if much data is very well in step. */
const WITH_WORDS = { strength: 1.5, quality: 0.3 };
const WITHOUT_WORDS = { quality: 0.7, flips: 24, flipsAClock: 1 / 50 };
/** So many further lines in step with one clock are a parallel bus. */
const PARALLEL_RIVALS = 3;
const CHANGES_IN_A_BYTE = 16;

/** The ways to read the capture as 9-bit serial or SPI: one for each signal that works as a clock. */
export function serialReadings(search: Search): Reading[] {
  const readings: Reading[] = [];
  for (const clock of activeCandidates(search, "clk", CHANGES_IN_A_BYTE)) {
    // Once the names have proved right, only another named clock or a busier one can compete.
    const isBeaten = readings.some(
      (reading) =>
        scoreOf(reading) > POINTS.behaviour + 2 * POINTS.name &&
        reading.clock.changes.length > clock.changes.length,
    );
    if (isBeaten && !search.isNamed(clock, "clk")) continue;
    const clocking = new Clocking(search.probe, clock);
    const data = findData(search, clocking);
    const reading = data && readWith(search, clocking, data);
    if (reading) readings.push(reading);
  }
  return readings.filter(({ clock }) => !readings.some((other) => explains(other, clock)));
}

/** Data, chip select and D/C can pass for the clock of another bus, but a faster clock already explains them. */
export function explains({ behaves, signals, clock }: Reading, signal: Signal): boolean {
  return behaves && Object.values(signals).includes(signal) && clock.changes.length > signal.changes.length;
}

function readWith(search: Search, clocking: Clocking, busiest: Signal): Reading | undefined {
  const clk = clocking.signal;
  const selection = findSelect(search, clocking, [clk, busiest], false);
  const cs = selection?.signal;
  const framesWith = (reset?: Signal): Frames =>
    new Frames(clocking, selection, reset && !isHeld(clocking, reset) ? reset : undefined);
  const likelyReset = findReset(search, clocking, busiest, [clk, busiest, cs]);
  const framedBy = isCalled(search, likelyReset, "reset") ? likelyReset : undefined;
  let frames = framesWith(framedBy);
  if (frames.entries.length < 8 && !search.given("clk")) return undefined;

  const misnamedReset = isCalled(search, likelyReset, "dc") ? likelyReset : undefined;
  const marker = findDataCommand(search, frames, busiest, [clk, busiest, cs, misnamedReset]);
  const rivals = rivalsOf(search, clocking, busiest, [clk, cs, marker?.signal]);
  const data = rivals[0] && speaksFirst(frames, rivals[0], busiest) ? rivals[0] : busiest;
  // Someone who has named the bus would have named its D/C line too.
  const isPassedOver =
    marker?.isGuess && (marker.isUnlikely || search.isLabelled(clk, "clk")) && !search.asked && !search.spec;
  const spares = sparesOf(search, [clk, data, cs, likelyReset]);
  const length = findWordLength(search, frames, data, isPassedOver ? undefined : marker, spares.length > 0);
  const name = length.interface;
  // A chip with no 8-bit interface has no D/C pin, but the line shows what the host meant.
  const meantLine =
    name === "serial9" && !marker?.isGuess && frames.wholeShare(8) === 1 ? marker?.signal : undefined;
  const dc = name === "spi4" ? (marker?.signal ?? stuckLineAmong(search, spares)) : meantLine;
  const reset =
    dc && likelyReset === dc ? findReset(search, clocking, data, [clk, data, cs, dc]) : likelyReset;
  if (reset !== framedBy) frames = framesWith(reset);

  const { quality, flips } = clocking.synchronyOf(data);
  const isEvident =
    length.strength >= WITH_WORDS.strength
      ? quality > WITH_WORDS.quality
      : quality > WITHOUT_WORDS.quality &&
        flips >= Math.max(WITHOUT_WORDS.flips, WITHOUT_WORDS.flipsAClock * clocking.edges.length);
  const isNamed =
    isCalled(search, clk, "clk") && (isCalled(search, data, "data") || search.isNamed(data, "miso"));
  const behaves =
    isEvident && (isNamed || ![clk, data, cs ?? clk].every((signal) => isPeriodic(search.probe, signal)));
  if (!behaves && !isNamed && !search.given("clk")) return undefined;

  const miso = search.given("miso") ?? answerLine(search, clocking, data);
  const signals = { clk, data, cs, dc, reset, miso };
  const hasSpare = search.free.some((signal) => !Object.values(signals).includes(signal));
  return {
    interface: name,
    signals,
    clock: clk,
    behaves,
    evidence: [
      {
        points: SHARES.synchrony * quality,
        reason: `${search.nameOf(data)} changes in step with ${search.nameOf(clk)} (${percent(quality)}).`,
      },
      {
        points: Math.min(SHARES.words, length.strength),
        reason: "The frames and the pauses show whole words.",
      },
      ...(cs ? [{ points: SHARES.select, reason: `${search.nameOf(cs)} serves as chip select.` }] : []),
      ...nameEvidence(
        search,
        [
          ["clk", clk],
          ["data", data],
        ],
        behaves,
      ),
    ],
    doubts: doubtsOf(search, name, signals, {
      data: data === busiest ? rivals[0] : busiest,
      selection,
      marker,
      interface: length.other,
    }),
    refusal: refusalOf(search, clk, rivals),
    provisional: (hasSpare && (!cs || (name === "spi3" && !search.asked))) || selection?.flaw === "stuck",
    selection,
    frames,
    skipClocks: frames.skipFor(name === "serial9" ? 9 : 8, data, dc, search.spec),
  };
}

function answerLine(search: Search, clocking: Clocking, data: Signal): Signal | undefined {
  const named = search.named("miso").filter((signal) => signal !== data);
  return named.length > 1 ? rank(named, (signal) => clocking.synchronyOf(signal).flips)[0]?.item : named[0];
}

function refusalOf(search: Search, clk: Signal, rivals: readonly Signal[]): string | undefined {
  if (rivals.length >= PARALLEL_RIVALS && !search.asked && !isCalled(search, clk, "clk"))
    return `several channels change in step with ${search.nameOf(clk)}. That looks like the 4-bit bus of an HD44780 character display, which lcdkit does not model, or like a part of a parallel bus, which needs all of D0 to D7, its strobe and D/C`;
  return undefined;
}
