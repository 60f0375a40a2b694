import type { CPU } from "avr8js";
import { KIND_SHIFT } from "../pins/pin-log.js";
import { type Pin, PORT_NAMES, type Processor } from "./processors.js";
import type { Recorder } from "./recorder.js";

const BUS_WIDTH = 8;

/** Eight pins. Each number is a mask of them. */
class Port {
  /** Have been outputs. */
  everDriven = 0;
  /** Have been inputs after that. */
  everReleased = 0;
  /** Had their pull-up switched on and off again, as writing HIGH and LOW to an input does. */
  toggledAsInput = 0;
  /** Have a pull-up on the board. */
  pulledUp = 0;
  /** Are driven by the display, and to which levels. */
  answering = 0;
  answer = 0;
  onChange: (() => void) | undefined;
  readonly #index: number;
  /** The address of PINx. DDRx and PORTx follow it. */
  readonly #address: number;
  readonly #data: Uint8Array;
  readonly #recorder: Recorder;
  #entry: number;

  constructor(cpu: CPU, index: number, recorder: Recorder, isBusReleased: () => boolean) {
    const address = index < 7 ? 0x20 + 3 * index : 0x100 + 3 * (index - 7);
    const { data } = cpu;
    this.#index = index;
    this.#address = address;
    this.#data = data;
    this.#recorder = recorder;
    this.#entry = index << KIND_SHIFT;
    const write = (register: number, value: number): boolean => {
      data[register] = value;
      this.update();
      return true;
    };
    cpu.readHooks[address] = () => this.#read(this.released && !isBusReleased() ? this.released : 0);
    cpu.writeHooks[address] = (value, _old, _address, mask) =>
      write(address + 2, this.written ^ (value & mask));
    cpu.writeHooks[address + 1] = (value) => {
      this.everReleased |= this.outputs & ~value;
      return write(address + 1, value);
    };
    cpu.writeHooks[address + 2] = (value) => {
      this.write(value);
      return true;
    };
  }

  get outputs(): number {
    return this.#data[this.#address + 1] as number;
  }

  /** Were outputs, and are inputs now. */
  get released(): number {
    return this.everDriven & ~this.outputs;
  }

  /** What the firmware puts on the wires. A pin that floats counts as high. */
  get levels(): number {
    return this.written | ~this.outputs;
  }

  /** PORTx: the levels of outputs, and the pull-ups of inputs. */
  get written(): number {
    return this.#data[this.#address + 2] as number;
  }

  /** Writes PORTx. */
  write(value: number): void {
    const { written } = this;
    if (value === written) return;
    this.toggledAsInput |= written & ~value & ~this.everDriven;
    this.#data[this.#address + 2] = value;
    this.update();
  }

  update(): void {
    const { outputs, answering } = this;
    const levels = (this.written & ~answering) | this.answer;
    const entry = (this.#index << KIND_SHIFT) | ((outputs | answering) << 8) | levels;
    if (entry === this.#entry) return;
    this.#entry = entry;
    this.everDriven |= outputs;
    this.#recorder.add(entry);
    this.onChange?.();
  }

  /** An open input reads low, so no button seems pressed. Those in `high` are taken to have a pull-up. */
  #read(high: number): number {
    const own = this.written | (this.pulledUp & ~this.outputs) | high;
    return (own & ~this.answering) | this.answer;
  }
}

/** The processor's ports. They take the place of avr8js's own, which know neither pull-ups nor floating pins. */
export class Ports {
  readonly #ports = new Map<number, Port>();
  /** By the address of PORTx, for those that SBI and CBI can reach. */
  readonly #near: (Port | undefined)[];

  constructor(cpu: CPU, { pins, units }: Processor, recorder: Recorder) {
    const used = [...pins.values()].map((pin) => pin >> 3);
    for (let index = 0; index < PORT_NAMES.length; index++)
      if (used.includes(index))
        this.#ports.set(index, new Port(cpu, index, recorder, () => this.#isBusReleased()));
    this.#near = Array.from({ length: 0x40 }, (_, address) =>
      address < 0x35 ? this.#ports.get((address - 0x22) / 3) : undefined,
    );
    this.pullUp(units.scl);
    this.pullUp(units.sda);
  }

  /** The port whose PORTx register has this address. */
  at(address: number): Pick<Port, "write" | "written"> | undefined {
    return this.#near[address];
  }

  /** Call it when the registers were changed from outside. */
  update(): void {
    for (const port of this.#ports.values()) port.update();
  }

  has(
    pin: Pin,
    quality: "levels" | "outputs" | "written" | "everDriven" | "everReleased" | "toggledAsInput",
  ): boolean {
    return ((this.#portOf(pin)[quality] >> (pin & 7)) & 1) === 1;
  }

  pullUp(pin: Pin): void {
    this.#portOf(pin).pulledUp |= 1 << (pin & 7);
  }

  /** Lets the display drive a pin, or with `undefined` let go of it. */
  drive(pin: Pin, level: number | undefined): void {
    const [port, mask] = [this.#portOf(pin), 1 << (pin & 7)];
    port.answering = level === undefined ? port.answering & ~mask : port.answering | mask;
    port.answer = level ? port.answer | mask : port.answer & ~mask;
    port.update();
  }

  /** Calls back whenever these pins may have changed. There is one listener. */
  listen(pins: readonly Pin[], onChange: () => void): void {
    for (const pin of pins) this.#portOf(pin).onChange = onChange;
  }

  /**
   * A pin that the firmware lets go of reads high, as a line of I2C does. Eight of them are a parallel bus, though,
   * and read low. Otherwise a driver would wait for ever on the busy flag, before its display is even found.
   */
  #isBusReleased(): boolean {
    let count = 0;
    for (const { released } of this.#ports.values())
      for (let rest = released; rest; rest &= rest - 1) count++;
    return count >= BUS_WIDTH;
  }

  #portOf(pin: Pin): Port {
    return this.#ports.get(pin >> 3) as Port;
  }
}
