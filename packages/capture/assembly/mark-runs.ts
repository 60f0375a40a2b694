// From the runs of a Saleae .sal file to a plane. src/saleae/sal-channel.ts describes the runs.

/** The sample at which the last marked run ends, and how many runs were marked. */
export let reached: f64 = 0;
export let runCount: i32 = 0;

/** The bits of eight bytes that are clear if each is a run of at most 8 samples. */
// biome-ignore lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers
const NOT_SHORT: u64 = 0xf8f8f8f8f8f8f8f8;

/**
 * Flips the plane's bit at the start of each run, the first of which starts at `sample`. The plane must be clear
 * after that sample. It stops at the first run that starts at `limit` or later, and gives that run's pointer.
 */
export function markRuns(runs: usize, end: usize, sample: i32, limit: i32, plane: usize): usize {
  let position = <u64>sample;
  let at = plane + <usize>(position >> 6) * 8;
  let flips = load<u64>(at);
  let count = 0;
  // The last eight short runs, their flips and their length. A clock has the same ones again and again.
  let known: u64 = 0;
  let knownFlips: u64 = 0xff;
  let knownLength: u64 = 8;
  while (runs < end && position < <u64>limit) {
    // The word is kept in a register, because reading back what was just stored is slow.
    const next = plane + <usize>(position >> 6) * 8;
    flips = select<u64>(flips, 0, next === at);
    at = next;
    const eight = load<u64>(runs);
    if ((eight & NOT_SHORT) === 0 && runs + 8 <= end && position + 64 < <u64>limit) {
      if (eight !== known) {
        known = eight;
        knownFlips = knownLength = 0;
        for (let shift: u64 = 0; shift < 64; shift += 8) {
          knownFlips |= (<u64>1) << knownLength;
          knownLength += ((eight >> shift) & 7) + 1;
        }
      }
      flips ^= knownFlips << position;
      store<u64>(at, flips);
      if ((position & 63) + knownLength >= 64) {
        flips = (knownFlips >> 1) >> ~position;
        at += 8;
        store<u64>(at, flips);
      }
      position += knownLength;
      runs += 8;
      count += 8;
      continue;
    }
    flips ^= (<u64>1) << position;
    store<u64>(at, flips);
    let length = <u64>load<u8>(runs++);
    if (length >= 0x40) {
      length &= 0x3f;
      let byte: u64;
      do {
        byte = <u64>load<u8>(runs++);
        // A damaged run must stay too long, and not wrap round.
        length = min<u64>((length << 7) | (byte & 0x7f), (<u64>1) << 54);
      } while (byte >= 0x80);
    }
    position += length + 1;
    count++;
  }
  reached = <f64>position;
  runCount = count;
  return runs;
}

/** Turns a plane of flips into a plane of levels. `level` is the level before its first sample. */
export function flipsToLevels(plane: usize, count: i32, level: i32): void {
  let before = -(<i64>level);
  for (const end = plane + <usize>((count + 7) >> 3); plane < end; plane += 8) {
    let bits = load<i64>(plane);
    bits ^= bits << 1;
    bits ^= bits << 2;
    bits ^= bits << 4;
    bits ^= bits << 8;
    bits ^= bits << 16;
    bits ^= bits << 32;
    store<i64>(plane, bits ^ before);
    before ^= bits >> 63;
  }
}
