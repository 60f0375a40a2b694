// From sigrok's samples, which hold a bit for each channel, to one channel's plane.
// The loops may go up to 63 samples past the count.

/** Samples of one byte. */
export function splitBytes(samples: usize, count: i32, bit: i32, plane: usize): void {
  const end = samples + <usize>count;
  const shift = 7 - bit;
  for (; samples < end; samples += 64, plane += 8) {
    store<u16>(plane, i8x16.bitmask(i64x2.shl(v128.load(samples, 0), shift)), 0);
    store<u16>(plane, i8x16.bitmask(i64x2.shl(v128.load(samples, 16), shift)), 2);
    store<u16>(plane, i8x16.bitmask(i64x2.shl(v128.load(samples, 32), shift)), 4);
    store<u16>(plane, i8x16.bitmask(i64x2.shl(v128.load(samples, 48), shift)), 6);
  }
}

/** Samples of two bytes. */
export function splitPairs(samples: usize, count: i32, bit: i32, plane: usize): void {
  const end = samples + 2 * <usize>count;
  const shift = 15 - bit;
  for (; samples < end; samples += 32, plane += 2) {
    // Narrowing keeps the sign, which is where the shift has put the channel's bit.
    const first = i16x8.shl(v128.load(samples, 0), shift);
    const second = i16x8.shl(v128.load(samples, 16), shift);
    store<u16>(plane, i8x16.bitmask(i8x16.narrow_i16x8_s(first, second)));
  }
}
