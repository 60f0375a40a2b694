/** Instructions at which the machine has something to do that avr8js does not. */
export const [PLAIN, CALL, RETURN, VECTOR, START, SLEEP, SPIN, POLL] = [0, 1, 2, 3, 4, 5, 6, 7];

/** The mark of each word of a program. Calls are followed only where they can be put to use. */
export function markProgram(program: Uint16Array, vectorsEnd: number, followsCalls: boolean): Uint8Array {
  const marks = Uint8Array.from(program, (opcode, pc) => {
    if (opcode === 0x9588) return SLEEP;
    // rjmp .-2
    if (opcode === 0xcfff) return SPIN;
    if (pollAt(program, pc)) return POLL;
    if (!followsCalls) return PLAIN;
    if (pc < vectorsEnd) return VECTOR;
    // ret, reti
    if ((opcode & 0xffef) === 0x9508) return RETURN;
    return isCall(opcode) ? CALL : PLAIN;
  });
  marks[0] = START;
  return marks;
}

/** A loop that does nothing but wait for one bit of a register to be set. */
export interface Poll {
  readonly address: number;
  readonly mask: number;
  /** The cycles that one round takes. */
  readonly period: number;
}

/** `in` or `lds`, then `sbrs` on what was read, then `rjmp` back. */
export function pollAt(program: Uint16Array, pc: number): Poll | undefined {
  const load = program[pc] ?? 0;
  const words = (load & 0xf800) === 0xb000 ? 1 : (load & 0xfe0f) === 0x9000 ? 2 : 0;
  const test = program[pc + words] ?? 0;
  if (
    words === 0 ||
    (test & 0xfff8) !== (0xfe00 | (load & 0x1f0)) ||
    program[pc + words + 1] !== 0xcffe - words
  )
    return undefined;
  const address = words === 1 ? 0x20 + ((load & 0x0f) | ((load >> 5) & 0x30)) : (program[pc + 1] ?? 0);
  return { address, mask: 1 << (test & 7), period: 3 + words };
}

/** CALL, ICALL, EICALL or RCALL. The compiler uses `rcall .+0` only to make room on the stack. */
function isCall(opcode: number): boolean {
  return (
    (opcode & 0xfe0e) === 0x940e ||
    (opcode & 0xffef) === 0x9509 ||
    (opcode >> 12 === 0xd && opcode !== 0xd000)
  );
}
