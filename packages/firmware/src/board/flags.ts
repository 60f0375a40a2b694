/** The flags of SREG: carry, zero, negative, overflow, sign and half carry. */
const [C, Z, N, V, S, H] = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20];

/** The flags that a result sets. An overflow inverts V and S. */
function flagsOf(result: number, carry: number, overflow: number): number {
  return (result === 0 ? Z : result > 127 ? N | S : 0) ^ (overflow * (V | S)) ^ (carry * C);
}

// These are tables, so that the functions below are small enough to be inlined.
const logicFlags = Uint8Array.from({ length: 0x100 }, (_, result) => flagsOf(result, 0, 0));
const shiftFlags = Uint8Array.from({ length: 0x200 }, (_, value) =>
  flagsOf(value >> 1, value & 1, (value & 1) ^ (value >> 8)),
);
/** By the result with its carry, and above that the carry into bit 7. */
const sumFlags = Uint8Array.from({ length: 0x400 }, (_, index) =>
  flagsOf(index & 255, (index >> 8) & 1, ((index >> 8) ^ (index >> 9)) & 1),
);

export function afterLogic(flags: number, result: number): number {
  return (flags & ~(Z | N | V | S)) | (logicFlags[result] as number);
}

/** `value` is the byte before the shift, with the bit that is shifted in above it. */
export function afterShifting(flags: number, value: number): number {
  return (flags & ~(C | Z | N | V | S)) | (shiftFlags[value] as number);
}

/** After an addition or a subtraction. H is the carry into bit 1, as in avr8js, and not into bit 4; compilers never test it. */
export function afterArithmetic(flags: number, left: number, right: number, result: number): number {
  const carries = left ^ right ^ result;
  return (
    (flags & 0xc0) | (sumFlags[(result & 0x1ff) | ((carries & 0x80) << 2)] as number) | ((carries << 4) & H)
  );
}
