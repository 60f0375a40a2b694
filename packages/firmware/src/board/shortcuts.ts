import type { CPU } from "avr8js";
import { SPSR } from "./spi.js";
import { TWCR } from "./twi.js";

/** The next thing that a timer or another unit has planned. */
export function nextEventOf(cpu: CPU): { readonly cycles: number } | null {
  // biome-ignore lint/complexity/useLiteralKeys: avr8js keeps its next event private
  return cpu["nextClockEvent"];
}

/** SBI or CBI. */
export function changesBit(opcode: number): boolean {
  return (opcode & 0xfd00) === 0x9800;
}

/** Runs SBI or CBI. Both take two cycles; avr8js gives CBI only one. */
export function changeBit(cpu: CPU): void {
  const opcode = cpu.progMem[cpu.pc] as number;
  const address = 0x20 + ((opcode & 0xf8) >> 3);
  const mask = 1 << (opcode & 7);
  const old = cpu.readData(address);
  cpu.writeData(address, opcode & 0x200 ? old | mask : old & ~mask, mask);
  cpu.cycles += 2;
  cpu.pc++;
}

/** Whether a loop starts here that only waits for the SPI or TWI unit: a load, `sbrs`, and `rjmp` back. */
export function startsPolling(program: Uint16Array, pc: number): boolean {
  const load = program[pc] ?? 0;
  const isSpi = (load & 0xfe0f) === 0xb400 + SPSR - 0x40;
  if (!isSpi && ((load & 0xfe0f) !== 0x9000 || program[pc + 1] !== TWCR)) return false;
  const test = pc + (isSpi ? 1 : 2);
  // The flags SPIF and TWINT are both bit 7.
  return program[test] === (0xfe07 | (load & 0x1f0)) && program[test + 1] === 0xcffe - (test - pc);
}

/** Passes over the rounds of such a loop in which the unit would still be busy. The timing stays exact. */
export function skipPolling(cpu: CPU, spiEndCycle: number): void {
  const isSpi = (cpu.progMem[cpu.pc] as number) >> 12 === 0xb;
  if (cpu.readData(isSpi ? SPSR : TWCR) & 0x80) return;
  const period = isSpi ? 4 : 5;
  const event = nextEventOf(cpu);
  let until = isSpi ? spiEndCycle + period - 1 : (event?.cycles ?? 0);
  if (event && until >= event.cycles) until = event.cycles - 1;
  const spare = until - cpu.cycles;
  if (spare > 0) cpu.cycles += spare - (spare % period);
}
