// What DataRun of @lcdkit/core does change by change, for 64 samples at a time. Where in doubt it stops
// early, and the decoder goes on.

/** The sample of the last clock edge of the last word that was stored. */
export let lastWordAt: i32 = 0;

// biome-ignore lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers
const EVEN: u64 = 0x5555555555555555;

/**
 * A table at the start of the memory. Two rising edges cannot be neighbours, so two bits describe two samples:
 * whether they hold an edge, and its data. The table turns 8 such pairs into their data bits, the earliest on top.
 */
export function fillTable(): void {
  for (let pairs = 1; pairs < 0x10000; pairs++) {
    const later = pairs >> 2;
    const bit = ((pairs >> 1) & 1) << popcnt(later & 0x5555);
    store<u8>(pairs, load<u8>(later) | bit);
  }
}

/** Adds the data bits of the lowest 8 pairs below `bits`. */
function shiftIn(bits: u64, pairs: u64): u64 {
  return (bits << popcnt(pairs & 0x5555)) | <u64>load<u8>(<usize>(pairs & 0xffff));
}

/** The samples that come 1 to `reach` samples after a marked one. `earlier` marks the 64 before, and `reach` is under 64. */
function shadowOf(marks: u64, earlier: u64, reach: u64): u64 {
  if (reach === 0) return 0;
  let high = (marks << 1) | (earlier >> 63);
  let low = earlier << 1;
  for (let covered: u64 = 1; covered < reach; ) {
    const step = min<u64>(covered, reach - covered);
    high |= (high << step) | (low >> (64 - step));
    low |= low << step;
    covered += step;
  }
  return high;
}

/** A sample, at most `to`, before which a line does not change. The 64 samples before `from` count too. */
export function steadyUntil(plane: usize, from: i32, to: i32): i32 {
  let first = (from & ~63) - 64;
  const level = load<i64>(plane + <usize>(first >> 3)) >> 63;
  while (first < to && load<i64>(plane + <usize>(first >> 3)) === level) first += 64;
  return min(first, to);
}

/**
 * Shifts in the data at each rising clock edge from sample `from` up to sample `to`, and stores whole words of data.
 * It stops where a limit could be broken, a command or a pause comes, or the room runs out. The 128 samples before
 * `from` must be in the planes too. It gives the number of bytes stored.
 */
export function shiftWords(
  clock: usize,
  data: usize,
  from: i32,
  to: i32,
  /** A rising edge must not come this near after the last one, nor this near after or before another change. */
  periodReach: i32,
  reachBefore: i32,
  reachAfter: i32,
  /** Words must be fewer samples apart than this. */
  pause: i32,
  wordBits: i32,
  /** The word that has begun, and the sample at which the one before it ended. */
  word: i32,
  count: i32,
  wordAt: i32,
  bytes: usize,
  room: i32,
): i32 {
  // The D/C bit of a 9-bit word.
  const marker = wordBits === 9 ? 0x100 : 0;
  let first = (from & ~63) - 64;
  let clockBefore = load<u64>(clock + <usize>(first >> 3) - 8);
  let dataBefore = load<u64>(data + <usize>(first >> 3) - 8);
  let earlierRises: u64 = 0;
  let earlierChanges: u64 = 0;
  let bits = <u64>word;
  let stored = 0;
  // The edges among which the last stored word ended, and how many of them came after it.
  let lastEdges: u64 = 0;
  let surplus = 0;
  for (let isOver = false; first < to && !isOver; first += 64) {
    const clockLevels = load<u64>(clock + <usize>(first >> 3));
    const dataLevels = load<u64>(data + <usize>(first >> 3));
    const clockChanges = clockLevels ^ ((clockLevels << 1) | (clockBefore >> 63));
    const dataChanges = dataLevels ^ ((dataLevels << 1) | (dataBefore >> 63));
    const rises = clockChanges & clockLevels;
    const changes = clockChanges | dataChanges;
    const tooSoon =
      shadowOf(rises, earlierRises, periodReach) | shadowOf(changes, earlierChanges, reachBefore);
    let stops = (rises & (dataChanges | tooSoon)) | (changes & shadowOf(rises, earlierRises, reachAfter));
    clockBefore = clockLevels;
    dataBefore = dataLevels;
    earlierRises = rises;
    earlierChanges = changes;

    let edges = rises;
    if (stops !== 0 || first < from || first + 64 > to) {
      if (first + 64 <= from) continue;
      const wanted: u64 = first < from ? (<u64>-1) << from : -1;
      if (first + 64 > to) stops |= (<u64>-1) << to;
      stops &= wanted;
      edges &= wanted & ((stops & -stops) - 1);
      isOver = stops !== 0;
    }
    if (first + 63 - wordAt >= pause) break;

    const ones = edges & dataLevels;
    const pairs = ((edges | (edges >> 1)) & EVEN) | ((ones | (ones << 1)) & ~EVEN);
    bits = shiftIn(shiftIn(shiftIn(shiftIn(bits, pairs), pairs >> 16), pairs >> 32), pairs >> 48);
    for (count += <i32>popcnt(edges); count >= wordBits; stored++) {
      word = <i32>(bits >> (count - wordBits));
      if (stored === room || (word & marker) !== marker) {
        isOver = true;
        break;
      }
      store<u8>(bytes + <usize>stored, word);
      count -= wordBits;
      wordAt = first;
      lastEdges = edges;
      surplus = count;
    }
  }
  for (; surplus > 0; surplus--) lastEdges ^= (<u64>1) << (63 - clz(lastEdges));
  lastWordAt = wordAt + 63 - <i32>clz(lastEdges);
  return stored;
}
