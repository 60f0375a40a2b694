import { chipNamed } from "@lcdkit/compare";
import type { BusEvent, Chip, InterfaceName } from "@lcdkit/core";
import { ChipPins, type PinName } from "@lcdkit/core/wire";
import type { DeviceOptions } from "./options.js";
import type { Peers, SpiTransfer } from "./peers.js";

// Stand-ins for the three native modules. They keep the kernel's limits, and move the pins of a
// chip model edge by edge on a simulated clock, so that the model checks the timing too.

export const DATA_COMMAND_LINE = 24;
export const RESET_LINE = 25;
const GPIO_LINES = 54;
const DMA_ALIGNMENT = 128;
const I2C_QUARTER = 2.5e-6;
/** Seconds that a call to the kernel takes. */
const CALL = 5e-6;

export function errno(code: string): Error {
  return Object.assign(new Error(`${code}, stand-in`), { code });
}

let current: Board;

/** What tests put in place of peers.js and sleep.js. */
export const standIns = {
  loadPeer: async (name: keyof Peers) => current.peers[name],
  sleep: async (seconds: number) => {
    current.time += seconds;
  },
};

export class Board {
  time = 0;
  bufferSize = 4096;
  i2cLimit = 8192;
  speed = 0;
  /** Makes the next call of that name fail with this code. */
  readonly faults: { open?: string; line?: string } = {};
  /** The next SPI or I2C transfer that reaches this many bytes breaks off there. */
  breakAfter = Number.POSITIVE_INFINITY;
  readonly messages: number[][] = [];
  readonly held = new Set<string>();
  readonly peers: Peers;
  readonly pins: ChipPins;

  constructor(
    readonly chip: Chip,
    readonly name: InterfaceName,
  ) {
    this.pins = new ChipPins(chip, { interface: name, batch: true });
    if (name !== "i2c") this.#set("cs", 1, CALL);
    this.peers = {
      "spi-device": { openSync: (_bus, _device, options) => this.#openSpi(options) },
      "i2c-bus": { openPromisified: async () => this.#openI2c() },
      "node-libgpiod": { Chip: class {}, Line: this.#lineClass() },
    };
    current = this;
  }

  get path(): string {
    return this.name === "i2c" ? "/dev/i2c-1" : "/dev/spidev0.0";
  }

  get options(): DeviceOptions {
    return {
      spec: this.chip.spec,
      interface: this.name,
      dataCommandLine: this.name === "spi4" ? DATA_COMMAND_LINE : undefined,
      resetLine: this.chip.spec.resetPin && RESET_LINE,
    };
  }

  /** The codes of the chip's warnings and errors. */
  complaints(): string[] {
    this.pins.flush(this.time);
    return this.chip.findings().flatMap(({ severity, code }) => (severity === "info" ? [] : [code]));
  }

  #set(pin: PinName, level: number, after: number): void {
    this.time += after;
    this.pins.set(pin, level !== 0, this.time);
  }

  #openSpi({ mode, maxSpeedHz }: { mode: number; maxSpeedHz: number }) {
    if (this.faults.open) throw errno(this.faults.open);
    if (mode !== 0 || !Number.isInteger(maxSpeedHz)) throw errno("EINVAL");
    this.speed = maxSpeedHz;
    this.held.add("spi");
    return {
      transfer: (message: SpiTransfer[], done: (error?: Error) => void) => {
        const error = this.#spiMessage(message);
        queueMicrotask(() => done(error));
      },
      closeSync: () => void this.held.delete("spi"),
    };
  }

  #spiMessage(message: SpiTransfer[]): Error | undefined {
    const room = message.map(({ byteLength }) => Math.ceil(byteLength / DMA_ALIGNMENT) * DMA_ALIGNMENT);
    if (room.reduce((sum, bytes) => sum + bytes) > this.bufferSize) return errno("EMSGSIZE");
    if (message.some((part) => "bitsPerWord" in part || !Buffer.isBuffer(part.sendBuffer)))
      return errno("EINVAL");
    const half = 0.5 / this.speed;
    const wires = this.pins.port({ clk: 0, data: 1 });
    let broken = false;
    this.#set("cs", 0, CALL);
    for (const { byteLength, sendBuffer, receiveBuffer } of message) {
      this.messages.push([...sendBuffer]);
      for (let index = 0; index < byteLength && !broken; index++) {
        let answer = 0;
        for (let bit = 7; bit >= 0; bit--) {
          const level = ((sendBuffer[index] >> bit) & 1) << 1;
          wires(level, this.time);
          answer = (answer << 1) | (this.pins.output ?? 1);
          wires(level | 1, this.time + half);
          this.time += 2 * half;
        }
        if (receiveBuffer) receiveBuffer[index] = answer;
        broken = this.#breaks();
      }
    }
    this.#set("clk", 0, 0);
    this.#set("cs", 1, half);
    return broken ? errno("ETIMEDOUT") : undefined;
  }

  #breaks(): boolean {
    if (--this.breakAfter > 0) return false;
    this.breakAfter = Number.POSITIVE_INFINITY;
    return true;
  }

  #openI2c() {
    this.held.add("i2c");
    return {
      i2cWrite: async (address: number, length: number, buffer: Buffer) => ({
        bytesWritten: this.#i2cTransfer(address, 0, buffer.subarray(0, length)),
      }),
      i2cRead: async (address: number, length: number, buffer: Buffer) => ({
        bytesRead: this.#i2cTransfer(address, 1, buffer.subarray(0, length)),
      }),
      close: async () => void this.held.delete("i2c"),
    };
  }

  #i2cTransfer(address: number, read: 0 | 1, buffer: Buffer): number {
    // i2c-bus opens the device only when it is first used.
    if (this.faults.open) throw errno(this.faults.open);
    if (!Buffer.isBuffer(buffer)) throw new Error("Invalid buffer");
    const bytes = buffer.subarray(0, this.i2cLimit);
    this.#set("sda", 0, CALL);
    this.#set("scl", 0, 2 * I2C_QUARTER);
    try {
      this.#i2cBits(address * 2 + read, 8);
      if (this.#i2cBits(1, 1)) throw errno("EREMOTEIO");
      if (!read) this.messages.push([...bytes]);
      for (const [index, byte] of bytes.entries()) {
        const seen = this.#i2cBits(read ? 0xff : byte, 8);
        if (read) bytes[index] = seen;
        const refused = this.#i2cBits(read && index < bytes.length - 1 ? 0 : 1, 1);
        if ((refused && !read) || this.#breaks()) throw errno("EREMOTEIO");
      }
      return bytes.length;
    } finally {
      this.#set("sda", 0, I2C_QUARTER);
      this.#set("scl", 1, I2C_QUARTER);
      this.#set("sda", 1, 2 * I2C_QUARTER);
    }
  }

  #i2cBits(value: number, count: number): number {
    let seen = 0;
    for (let bit = count - 1; bit >= 0; bit--) {
      const level = (value >> bit) & (this.pins.output ?? 1);
      seen = (seen << 1) | level;
      this.#set("sda", level, I2C_QUARTER);
      this.#set("scl", 1, I2C_QUARTER);
      this.#set("scl", 0, 2 * I2C_QUARTER);
    }
    return seen;
  }

  #lineClass(): Peers["node-libgpiod"]["Line"] {
    const board = this;
    return class {
      constructor(
        _chip: object,
        readonly offset: number,
      ) {
        if (offset >= GPIO_LINES) throw errno("EINVAL");
      }

      requestOutputMode(_consumer: string, level: 0 | 1): void {
        if (board.faults.line) throw errno(board.faults.line);
        board.held.add(`line ${this.offset}`);
        this.setValue(level);
      }

      setValue(level: 0 | 1): void {
        board.#set(this.offset === RESET_LINE ? "reset" : "dc", level, CALL);
      }

      release(): void {
        board.held.delete(`line ${this.offset}`);
      }
    };
  }
}

/** A board with this chip on it, and the open device. */
export async function connect(chipName: string, name: InterfaceName, options: Partial<DeviceOptions> = {}) {
  // Imported late, because the package itself is waiting for this file's stand-ins.
  const { openDevice } = await import("@lcdkit/linux");
  const board = boardWith(chipName, name);
  return { board, device: await openDevice(board.path, { ...board.options, ...options }) };
}

export function boardWith(chipName: string, name: InterfaceName): Board {
  return new Board(chipNamed(chipName).create({ interface: name }), name);
}

export const reset = { kind: "reset" } as const;
export const deselect = { kind: "deselect" } as const;
export const command = (...bytes: number[]) => ({ kind: "command", bytes: Uint8Array.from(bytes) }) as const;
export const data = (...bytes: number[]) => ({ kind: "data", bytes: Uint8Array.from(bytes) }) as const;
export const spi = (...bytes: number[]) => ({ kind: "spi", bytes: Uint8Array.from(bytes) }) as const;
export const read = (count: number) => ({ kind: "read", count }) as const;

export function i2c(address: number, bytes: Iterable<number>): BusEvent[] {
  return [
    { kind: "i2c-start", address, read: false },
    { kind: "i2c-write", bytes: Uint8Array.from(bytes) },
    { kind: "i2c-stop" },
  ];
}
