// What DataRun of @lcdkit/core does change by change, for 64 samples at a time.

/** The sample of the last clock edge of the last word that was stored. */
export let lastWordAt: i32 = 0;

/** The samples among these 64 that differ from the one before. */
function changesAt(at: usize): u64 {
  const levels = load<u64>(at);
  return levels ^ ((levels << 1) | (load<u64>(at - 8) >> 63));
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

/**
 * Shifts in the data at each rising clock edge from sample `from` up to sample `to`, and stores whole words of data.
 * It stops where another line changes, a limit could be broken, a command or a pause comes, or the room runs out.
 * The 128 samples before `from` must be in the planes too. It gives the number of bytes stored.
 */
export function shiftWords(
  clock: usize,
  data: usize,
  /** All planes, the clock's and the data's among them. */
  planes: usize,
  planeCount: i32,
  planeSize: usize,
  from: i32,
  to: i32,
  /** A rising edge must not come this near after the last one, nor this near after or before another change. */
  periodReach: i32,
  reachBefore: i32,
  reachAfter: i32,
  pause: f64,
  wordBits: i32,
  /** The word that has begun, and the sample at which the one before it ended. */
  word: i32,
  bits: i32,
  wordAt: f64,
  bytes: usize,
  room: i32,
): i32 {
  const planesEnd = planes + <usize>planeCount * planeSize;
  // The D/C bit of a 9-bit word.
  const marker = wordBits === 9 ? 0x100 : 0;
  let earlierRises: u64 = 0;
  let earlierChanges: u64 = 0;
  let missing = wordBits - bits;
  let stored = 0;
  for (let first = (from & ~63) - 64; first < to; first += 64) {
    const offset = <usize>(first >> 3);
    const clockChanges = changesAt(clock + offset);
    const dataChanges = changesAt(data + offset);
    let others: u64 = 0;
    for (let plane = planes; plane < planesEnd; plane += planeSize)
      if (plane !== clock && plane !== data) others |= changesAt(plane + offset);
    const rises = clockChanges & load<u64>(clock + offset);
    const changes = clockChanges | dataChanges | others;
    const tooSoon =
      shadowOf(rises, earlierRises, periodReach) | shadowOf(changes, earlierChanges, reachBefore);
    let stops =
      others | (rises & (dataChanges | tooSoon)) | (changes & shadowOf(rises, earlierRises, reachAfter));
    earlierRises = rises;
    earlierChanges = changes;
    if (first + 64 <= from) continue;
    const wanted: u64 = first < from ? (<u64>-1) << from : -1;
    if (to - first < 64) stops |= (<u64>-1) << to;
    stops &= wanted;
    const levels = load<u64>(data + offset);
    for (let edges = rises & wanted & ((stops & -stops) - 1); edges !== 0; edges &= edges - 1) {
      const sample = ctz(edges);
      word = (word << 1) | (<i32>(levels >> sample) & 1);
      if (--missing !== 0) continue;
      const time = first + <i32>sample;
      if (stored === room || (word & marker) !== marker || !(<f64>time - wordAt < pause)) return stored;
      store<u8>(bytes + <usize>stored, word);
      stored++;
      wordAt = <f64>time;
      lastWordAt = time;
      missing = wordBits;
    }
    if (stops !== 0) break;
  }
  return stored;
}
