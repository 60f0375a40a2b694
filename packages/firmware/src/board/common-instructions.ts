import type { CPU } from "avr8js";
import { afterArithmetic, afterLogic, afterShifting } from "./flags.js";
import { BIT, PLAIN } from "./marks.js";
import type { Ports } from "./ports.js";
import { nextEventOf } from "./shortcuts.js";

const [SREG, CARRY, ZERO] = [0x5f, 0x01, 0x02];

// biome-ignore lint/suspicious/noConstEnum: only a switch on literal numbers becomes a jump table
const enum Kind {
  Other,
  Add,
  AddWithCarry,
  Subtract,
  SubtractWithCarry,
  Compare,
  CompareWithCarry,
  And,
  Or,
  ExclusiveOr,
  Move,
  MovePair,
  ShiftRight,
  RotateRight,
  Swap,
  Jump,
  BranchIfSet,
  BranchIfClear,
  SkipIfSet,
  SkipIfClear,
  SetBit,
  ClearBit,
}

/** By the top six bits of the opcode. */
const withRegister: Readonly<Record<number, Kind>> = {
  1: Kind.CompareWithCarry, // CPC
  2: Kind.SubtractWithCarry, // SBC
  3: Kind.Add, // ADD
  5: Kind.Compare, // CP
  6: Kind.Subtract, // SUB
  7: Kind.AddWithCarry, // ADC
  8: Kind.And, // AND
  9: Kind.ExclusiveOr, // EOR
  10: Kind.Or, // OR
  11: Kind.Move, // MOV
};
/** By the top four bits. */
const withConstant: Readonly<Record<number, Kind>> = {
  3: Kind.Compare, // CPI
  4: Kind.SubtractWithCarry, // SBCI
  5: Kind.Subtract, // SUBI
  6: Kind.Or, // ORI
  7: Kind.And, // ANDI
  14: Kind.Move, // LDI
};
/** By all but the register's bits. */
const withOneRegister: Readonly<Record<number, Kind>> = {
  37890: Kind.Swap, // SWAP
  37894: Kind.ShiftRight, // LSR
  37895: Kind.RotateRight, // ROR
};

/** A decoded instruction: its kind in bits 0 to 5, whether the operand is a register, and from bit 8 the target and the operand. */
function pack(kind: Kind, target: number, operand: number, isRegister: boolean = false): number {
  return kind | (Number(isRegister) << 7) | (target << 8) | (operand << 16);
}

function decode(opcode: number, next: number): number {
  const [target, bit, isSet] = [(opcode >> 4) & 31, 1 << (opcode & 7), (opcode & 0x200) !== 0];
  const [pair, constant, single] = [
    withRegister[opcode >> 10],
    withConstant[opcode >> 12],
    withOneRegister[opcode & 0xfe0f],
  ];
  if (pair) return pack(pair, target, (opcode & 15) | ((opcode >> 5) & 16), true);
  if (constant) return pack(constant, target | 16, (opcode & 15) | ((opcode >> 4) & 0xf0));
  if (single) return pack(single, target, 0);
  // MOVW
  if (opcode >> 8 === 1) return pack(Kind.MovePair, 2 * (target & 15), 2 * (opcode & 15));
  // RJMP
  if (opcode >> 12 === 0xc) return pack(Kind.Jump, 0, (opcode << 20) >> 20);
  // BRBS and BRBC
  if (opcode >> 11 === 0x1e)
    return pack(opcode & 0x400 ? Kind.BranchIfClear : Kind.BranchIfSet, bit, (opcode << 22) >> 25);
  // SBRS and SBRC. They skip two words if LDS, STS, JMP or CALL follows.
  if ((opcode & 0xfc08) === 0xfc00) {
    const words = (next & 0xfc0f) === 0x9000 || (next & 0xfe0c) === 0x940c ? 2 : 1;
    return pack(isSet ? Kind.SkipIfSet : Kind.SkipIfClear, target, bit | (words << 8));
  }
  // SBI and CBI
  if ((opcode & 0xfd00) === 0x9800)
    return pack(isSet ? Kind.SetBit : Kind.ClearBit, 0x20 + ((opcode >> 3) & 31), bit);
  return Kind.Other;
}

/** Decodes the common instructions of a program, except those at which the machine has something to do. */
export function decodeProgram(program: Uint16Array, marks: Uint8Array): Int32Array {
  return Int32Array.from(marks, (mark, pc) =>
    mark === PLAIN || mark === BIT ? decode(program[pc] as number, program[pc + 1] ?? 0) : Kind.Other,
  );
}

/**
 * Runs the instructions that drivers spend their time on: arithmetic, jumps, and SBI and CBI on a port. avr8js
 * finds each instruction by up to a hundred comparisons, and then looks for events and interrupts. These
 * instructions cannot cause either, so they run in one go until the next event is due, or until `end`.
 *
 * True means that this time has come. False means that the next instruction is of another kind.
 */
export function runCommonInstructions(cpu: CPU, decoded: Int32Array, ports: Ports, end: number): boolean {
  const { data } = cpu;
  const lastWord = decoded.length - 1;
  const limit =
    cpu.nextInterrupt >= 0 && cpu.interruptsEnabled ? 0 : Math.min(end, nextEventOf(cpu)?.cycles ?? end) | 0;
  // After a jump that has left the flash, the address wraps round.
  let pc = cpu.pc & lastWord;
  let cycles = cpu.cycles | 0;
  let flags = data[SREG] as number;
  let isDue = false;

  running: while (!isDue) {
    const instruction = decoded[pc] as number;
    const target = (instruction >> 8) & 255;
    const left = data[target] as number;
    const right = instruction & 0x80 ? (data[instruction >> 16] as number) : instruction >> 16;
    const kind: Kind = instruction & 0x3f;
    switch (kind) {
      case Kind.Add:
      case Kind.AddWithCarry: {
        const sum = left + right + (kind === Kind.Add ? 0 : flags & CARRY);
        data[target] = sum;
        flags = afterArithmetic(flags, left, right, sum);
        break;
      }
      case Kind.Subtract:
      case Kind.Compare:
        if (kind === Kind.Subtract) data[target] = left - right;
        flags = afterArithmetic(flags, left, right, left - right);
        break;
      case Kind.SubtractWithCarry:
      case Kind.CompareWithCarry: {
        const difference = left - right - (flags & CARRY);
        if (kind === Kind.SubtractWithCarry) data[target] = difference;
        // The zero flag stays set only while no byte of a long number differs.
        flags = afterArithmetic(flags, left, right, difference) & (difference === 0 ? flags | ~ZERO : ~ZERO);
        break;
      }
      case Kind.And:
        data[target] = left & right;
        flags = afterLogic(flags, left & right);
        break;
      case Kind.Or:
        data[target] = left | right;
        flags = afterLogic(flags, left | right);
        break;
      case Kind.ExclusiveOr:
        data[target] = left ^ right;
        flags = afterLogic(flags, left ^ right);
        break;
      case Kind.Move:
        data[target] = right;
        break;
      case Kind.MovePair:
        data[target] = data[right] as number;
        data[target + 1] = data[right + 1] as number;
        break;
      case Kind.ShiftRight:
      case Kind.RotateRight: {
        const shifted = kind === Kind.RotateRight ? left | ((flags & CARRY) << 8) : left;
        data[target] = shifted >> 1;
        flags = afterShifting(flags, shifted);
        break;
      }
      case Kind.Swap:
        data[target] = (left << 4) | (left >> 4);
        break;
      case Kind.Jump:
        pc += right;
        cycles++;
        break;
      case Kind.BranchIfSet:
      case Kind.BranchIfClear:
        if (((flags & target) === 0) === (kind === Kind.BranchIfSet)) break;
        pc += right;
        cycles++;
        break;
      case Kind.SkipIfSet:
      case Kind.SkipIfClear:
        if (((left & right) === 0) === (kind === Kind.SkipIfSet)) break;
        pc += right >> 8;
        cycles += right >> 8;
        break;
      case Kind.SetBit:
      case Kind.ClearBit: {
        const port = ports.at(target);
        if (!port) break running;
        cpu.pc = pc;
        cpu.cycles = cycles++;
        port.write(kind === Kind.SetBit ? left | right : left & ~right);
        break;
      }
      default:
        break running;
    }
    pc = (pc + 1) & lastWord;
    isDue = ++cycles >= limit;
  }
  data[SREG] = flags;
  cpu.pc = pc;
  cpu.cycles = cycles;
  return isDue;
}
