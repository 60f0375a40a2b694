import type { Source } from "@lcdkit/core";
import { avrInstruction, CPU, EEPROMMemoryBackend, timer0Config, watchdogConfig } from "avr8js";
import { EEPROM_START, type Firmware, memoryOf } from "../file/load.js";
import type { Board } from "./boards.js";
import { INTERRUPT, type Site } from "./call-stack.js";
import { decodeProgram, runCommonInstructions } from "./common-instructions.js";
import { BIT, CALL, markProgram, PLAIN, POLL, RETURN, SLEEP, SPIN, START, VECTOR } from "./marks.js";
import { attachPeripherals } from "./peripherals.js";
import { Ports } from "./ports.js";
import type { Pin } from "./processors.js";
import { Recorder } from "./recorder.js";
import { SerialOutput } from "./serial-output.js";
import { changeBit, skipPolling } from "./shortcuts.js";
import { Spi } from "./spi.js";
import { Twi } from "./twi.js";

export interface Restart {
  readonly seconds: number;
  readonly byWatchdog: boolean;
}

const REGISTERS_START = 0x20;
const [SMCR, SLEEP_ENABLE, DEEP_SLEEP] = [0x53, 0x01, 0x0c];
const [EIMSK, PCICR] = [0x3d, 0x68];
const [WATCHDOG_RESET_FLAG, WATCHDOG_IS_ON] = [0x08, 0x48];
/** Cycles that pass in one step while the processor waits. */
const IDLE_STEP = 8;
const RESET_CYCLES = 14;

/** A board with firmware in it. It writes down all that the firmware does to the pins. */
export class Machine {
  readonly firmware: Firmware;
  readonly board: Board;
  readonly recorder: Recorder;
  readonly ports: Ports;
  readonly spi: Spi;
  readonly twi: Twi;
  readonly serial = new SerialOutput();
  /** The pins that a serial port has taken over. */
  readonly serialPins = new Set<Pin>();
  restarts = 0;
  firstRestart: Restart | undefined;
  /** Nothing can ever happen again: the firmware waits, with interrupts and the watchdog off. */
  isHalted = false;
  readonly #cpu: CPU;
  readonly #marks: Uint8Array;
  readonly #decoded: Int32Array;
  readonly #eeprom: EEPROMMemoryBackend;
  readonly #sources = new Map<Site, Source | undefined>();
  /** While the processor sleeps, where it will go on, and the timer interrupts that the sleep has stopped. */
  #sleep: { pc: number; timerMasks: Uint8Array } | undefined;

  constructor(firmware: Firmware, board: Board) {
    const { processor } = board;
    const program = new Uint16Array(memoryOf(firmware.segments, 0, processor.flashBytes).buffer);
    const cpu = new CPU(program, processor.ramEnds[0] + 1 - 0x100);
    this.firmware = firmware;
    this.board = board;
    this.#cpu = cpu;
    this.#marks = markProgram(program, processor.vectors.end, firmware.sources !== undefined);
    this.#decoded = decodeProgram(program, this.#marks);
    this.#eeprom = new EEPROMMemoryBackend(processor.eepromBytes);
    this.#eeprom.memory.set(memoryOf(firmware.segments, EEPROM_START, processor.eepromBytes));
    this.recorder = new Recorder(cpu);
    this.ports = new Ports(cpu, processor, this.recorder);
    this.spi = new Spi(cpu, processor.vectors.spi, this.recorder);
    this.twi = new Twi(cpu, processor.vectors.twi, this.recorder);
    this.#attach();
  }

  get cycles(): number {
    return this.#cpu.cycles;
  }

  get seconds(): number {
    return this.#cpu.cycles / this.board.clock;
  }

  /** Whether the firmware is in a loop with nothing in it, such as `for (;;);`. */
  get isSpinning(): boolean {
    return this.#marks[this.#cpu.pc] === SPIN;
  }

  /** Whether an external or pin-change interrupt is switched on. */
  get expectsPinInterrupt(): boolean {
    return this.#cpu.data[EIMSK] !== 0 || this.#cpu.data[PCICR] !== 0;
  }

  /** The user's own lines at a site; by default, where the firmware is now. */
  sourceOf(site: Site = this.recorder.site): Source | undefined {
    if (!this.#sources.has(site))
      this.#sources.set(site, this.firmware.sources?.sourceOf(this.recorder.stack.addressesOf(site)));
    return this.#sources.get(site);
  }

  runUntil(cycle: number): void {
    const [cpu, marks, execute] = [this.#cpu, this.#marks, avrInstruction];
    // As a small integer, which is faster to compare.
    const end = Math.round(cycle) | 0;
    if (this.#sleep) this.#doze(end);
    while (cpu.cycles < end) {
      if (!runCommonInstructions(cpu, this.#decoded, this.ports, end)) {
        const mark = marks[cpu.pc];
        if (mark === BIT) changeBit(cpu);
        else if (mark === PLAIN || !this.#takeOver(mark, end)) execute(cpu);
        else continue;
      }
      cpu.tick();
    }
  }

  /** Does what an instruction's mark asks for. True means that the instruction is not to be run now. */
  #takeOver(mark: number | undefined, end: number): boolean {
    const cpu = this.#cpu;
    const { stack } = this.recorder;
    const addressBytes = cpu.pc22Bits ? 3 : 2;
    if (mark === POLL) skipPolling(cpu, this.spi.endCycle);
    else if (mark === CALL) stack.call(cpu.pc, cpu.SP);
    else if (mark === RETURN) stack.unwind(cpu.SP + addressBytes);
    else if (mark === VECTOR) stack.call(INTERRUPT, cpu.SP + addressBytes);
    else if (mark === START) {
      if (cpu.cycles > 0) this.#restart();
    } else if (mark === SPIN) {
      this.#wait(cpu.pc, end);
      return true;
    } else if (mark === SLEEP) return this.#fallAsleep(end);
    return false;
  }

  /** Lets time pass until an interrupt or a reset takes the processor away from `pc`. */
  #wait(pc: number, end: number): void {
    const cpu = this.#cpu;
    const watchdogIsOn = ((cpu.data[watchdogConfig.WDTCSR] as number) & WATCHDOG_IS_ON) !== 0;
    this.isHalted = !cpu.interruptsEnabled && !watchdogIsOn;
    while (cpu.pc === pc && cpu.cycles < end) {
      cpu.cycles += IDLE_STEP;
      cpu.tick();
    }
  }

  #fallAsleep(end: number): boolean {
    const cpu = this.#cpu;
    const mode = cpu.data[SMCR] as number;
    if (!(mode & SLEEP_ENABLE)) return false;
    const stopped = mode & DEEP_SLEEP ? this.board.processor.timers.length : 0;
    const timerMasks = cpu.data.slice(timer0Config.TIMSK, timer0Config.TIMSK + stopped);
    for (const timer of timerMasks.keys()) cpu.writeData(timer0Config.TIMSK + timer, 0);
    this.#sleep = { pc: ++cpu.pc, timerMasks };
    this.#doze(end);
    return true;
  }

  #doze(end: number): void {
    if (!this.#sleep) return;
    const { pc, timerMasks } = this.#sleep;
    this.#wait(pc, end);
    if (this.#cpu.pc === pc) return;
    for (const [timer, mask] of timerMasks.entries()) this.#cpu.writeData(timer0Config.TIMSK + timer, mask);
    this.#sleep = undefined;
  }

  /** The program is at address 0 again, after a watchdog reset or a jump that went astray. */
  #restart(): void {
    const cpu = this.#cpu;
    const byWatchdog = ((cpu.data[watchdogConfig.MCUSR] as number) & WATCHDOG_RESET_FLAG) !== 0;
    this.restarts++;
    this.firstRestart ??= { seconds: this.seconds, byWatchdog };
    this.recorder.stack.unwind(Number.POSITIVE_INFINITY);
    if (!byWatchdog) return;
    // avr8js leaves the registers as they were. Arduino's boot loader clears the flag.
    cpu.data.fill(0, REGISTERS_START, this.board.processor.ramStart);
    cpu.reset();
    for (const part of [this.ports, this.spi, this.twi]) part.update();
    cpu.cycles += RESET_CYCLES;
    this.#attach();
  }

  #attach(): void {
    attachPeripherals(this.#cpu, this.board, this.#eeprom, {
      onByte: (byte) => this.serial.add(byte),
      onPin: (pin) => this.serialPins.add(pin),
    });
  }
}
