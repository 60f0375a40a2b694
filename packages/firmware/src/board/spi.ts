import type { CPU } from "avr8js";
import {
  BURST,
  CONTROL,
  heldBits,
  KIND_SHIFT,
  RESTS_HIGH,
  SHAPE_SHIFT,
  SPI_FROM_HIGH,
  SPI_FROM_LOW,
  UNIT_IS_ON,
} from "../pins/pin-log.js";
import type { Recorder } from "./recorder.js";

export const [SPCR, SPSR, SPDR] = [0x4c, 0x4d, 0x4e];
const [SPIE, SPE, DORD, MSTR, CPOL, CPHA] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04];
const [SPIF, WCOL, SPI2X] = [0x80, 0x40, 0x01];
const dividers = [4, 16, 64, 128];

const reversed = Uint8Array.from({ length: 256 }, (_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((result, bit) => (result << 1) | ((byte >> bit) & 1), 0),
);

/**
 * The SPI unit as master, exact to the cycle, because some drivers count cycles and never wait for SPIF.
 * A byte lasts eight clock periods from the write, and a write during it is lost.
 */
export class Spi {
  bytesSent = 0;
  /** Takes a byte and gives the one that came back, both with their first bit on top. */
  exchange: ((byte: number) => number) | undefined;
  readonly #cpu: CPU;
  readonly #recorder: Recorder;
  #control = CONTROL.spi << KIND_SHIFT;
  #halfPeriod = 2;
  #endCycle = 0;
  #isSending = false;
  #lastBit = 1;
  #received = 0;

  constructor(cpu: CPU, vector: number, recorder: Recorder) {
    this.#cpu = cpu;
    this.#recorder = recorder;
    const { data } = cpu;
    const interrupt = {
      address: vector,
      flagRegister: SPSR,
      flagMask: SPIF,
      enableRegister: SPCR,
      enableMask: SPIE,
    };
    // Most firmware polls, so the end of a byte is noticed when it looks, and needs no event.
    const catchUp = (): void => {
      if (!this.#isSending || cpu.cycles < this.#endCycle) return;
      this.#isSending = false;
      data[SPDR] = this.#received;
      cpu.setInterruptFlag(interrupt);
    };
    const awaitEnd = (): void => {
      if (this.#isSending && this.#read(SPCR) & SPIE) cpu.addClockEvent(catchUp, this.#endCycle - cpu.cycles);
    };
    cpu.readHooks[SPSR] = cpu.readHooks[SPDR] = (address) => {
      catchUp();
      return this.#read(address);
    };
    cpu.writeHooks[SPCR] = (value) => {
      catchUp();
      data[SPCR] = value;
      cpu.updateInterruptEnable(interrupt, value);
      awaitEnd();
      this.update();
      return true;
    };
    cpu.writeHooks[SPSR] = (value) => {
      data[SPSR] = (this.#read(SPSR) & ~SPI2X) | (value & SPI2X);
      this.update();
      return true;
    };
    cpu.writeHooks[SPDR] = (value) => {
      if (!(this.#control & UNIT_IS_ON)) return true;
      const cycle = recorder.writeCycle;
      const collides = cycle < this.#endCycle;
      data[SPSR] = (this.#read(SPSR) & SPI2X) | (collides ? WCOL : 0);
      if (collides) return true;
      cpu.clearInterrupt(interrupt);
      this.#send(value, cycle);
      awaitEnd();
      return true;
    };
  }

  /** When the byte that is being sent will end, or when the last one did. */
  get endCycle(): number {
    return this.#endCycle;
  }

  /** Call it when the registers have changed. */
  update(): void {
    const settings = this.#read(SPCR);
    this.#halfPeriod = (dividers[settings & 3] as number) >> (1 + (this.#read(SPSR) & SPI2X));
    const isOn = (settings & (SPE | MSTR)) === (SPE | MSTR);
    const control =
      (CONTROL.spi << KIND_SHIFT) |
      (isOn ? UNIT_IS_ON | (settings & CPOL ? RESTS_HIGH : 0) | this.#halfPeriod : 0);
    if (control !== this.#control) this.#recorder.add(control);
    this.#control = control;
  }

  #send(value: number, cycle: number): void {
    const settings = this.#read(SPCR);
    const byte = settings & DORD ? (reversed[value] as number) : value;
    const bits = heldBits[byte] as number;
    // With CPHA, each bit comes half a period later, on the leading edge of its clock pulse.
    const levels = settings & CPHA ? (bits << 1) | this.#lastBit : bits | ((byte & 1) << 16);
    const shape = settings & CPOL ? SPI_FROM_HIGH : SPI_FROM_LOW;
    this.#recorder.add((BURST.spi << KIND_SHIFT) | (shape << SHAPE_SHIFT) | levels);
    const answer = this.exchange ? this.exchange(byte) : 0xff;
    this.#received = settings & DORD ? (reversed[answer] as number) : answer;
    this.#lastBit = byte & 1;
    this.#endCycle = cycle + 16 * this.#halfPeriod;
    this.#isSending = true;
    this.bytesSent++;
  }

  #read(register: number): number {
    return this.#cpu.data[register] as number;
  }
}
