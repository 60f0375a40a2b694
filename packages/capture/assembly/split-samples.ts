// From sigrok's samples, which hold a bit for each channel, to planes.
// The loops may go up to 63 samples past the count.

/** The samples that stay in the processor's nearest cache while each plane takes its bit from them. */
const STRETCH = 0x2000;

/** `bits` has 4 bits for each plane, the first plane's lowest. They say which bit of a sample the plane takes. */
export function splitSamples(
  samples: usize,
  count: i32,
  unitSize: i32,
  bits: i32,
  planes: usize,
  planeCount: i32,
  planeSize: i32,
): void {
  for (let first = 0; first < count; first += STRETCH) {
    const length = min(STRETCH, count - first);
    for (let index = 0; index < planeCount; index++) {
      const plane = planes + <usize>(index * planeSize + (first >> 3));
      const bit = (bits >> (4 * index)) & 15;
      if (unitSize === 1) splitBytes(samples + <usize>first, length, bit, plane);
      else splitPairs(samples + 2 * <usize>first, length, bit, plane);
    }
  }
}

/** Samples of one byte. */
function splitBytes(samples: usize, count: i32, bit: i32, plane: usize): void {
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
function splitPairs(samples: usize, count: i32, bit: i32, plane: usize): void {
  const end = samples + 2 * <usize>count;
  const shift = 15 - bit;
  for (; samples < end; samples += 32, plane += 2) {
    // Narrowing keeps the sign, which is where the shift has put the channel's bit.
    const first = i16x8.shl(v128.load(samples, 0), shift);
    const second = i16x8.shl(v128.load(samples, 16), shift);
    store<u16>(plane, i8x16.bitmask(i8x16.narrow_i16x8_s(first, second)));
  }
}
