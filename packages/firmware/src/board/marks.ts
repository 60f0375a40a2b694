import { changesBit, startsPolling } from "./shortcuts.js";

/** Instructions at which the machine has something to do that avr8js does not. */
export const [PLAIN, CALL, RETURN, VECTOR, START, SLEEP, SPIN, POLL, BIT] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** The mark of each word of a program. Calls are followed only where they can be put to use. */
export function markProgram(program: Uint16Array, vectorsEnd: number, followsCalls: boolean): Uint8Array {
  const marks = Uint8Array.from(program, (opcode, pc) => {
    if (opcode === 0x9588) return SLEEP;
    // rjmp .-2
    if (opcode === 0xcfff) return SPIN;
    if (changesBit(opcode)) return BIT;
    if (startsPolling(program, pc)) return POLL;
    if (!followsCalls) return PLAIN;
    if (pc < vectorsEnd) return VECTOR;
    // ret, reti
    if ((opcode & 0xffef) === 0x9508) return RETURN;
    return isCall(opcode) ? CALL : PLAIN;
  });
  marks[0] = START;
  return marks;
}

/** CALL, ICALL, EICALL or RCALL. The compiler uses `rcall .+0` only to make room on the stack. */
function isCall(opcode: number): boolean {
  return (
    (opcode & 0xfe0e) === 0x940e ||
    (opcode & 0xffef) === 0x9509 ||
    (opcode >> 12 === 0xd && opcode !== 0xd000)
  );
}
