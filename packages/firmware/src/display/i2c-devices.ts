import type { BusEvent, Chip } from "@lcdkit/core";
import type { Machine } from "../board/machine.js";
import type { Pin } from "../board/processors.js";

/** Something on an I2C bus. `start` and `write` say whether it acknowledges. */
export interface I2cDevice {
  start(address: number, reads: boolean): boolean;
  write(byte: number): boolean;
  read(): number;
  stop(): void;
}

/** Display controllers have their addresses in this range. */
export function isDisplayAddress(address: number): boolean {
  return address >= 0x38 && address <= 0x3f;
}

/** Takes the display's place while the chip is not known yet: without an acknowledge, Wire sends nothing. */
export class StandIn implements I2cDevice {
  /** Each address byte that the firmware sent, with its read bit, and whether it was acknowledged. */
  readonly asked = new Map<number, boolean>();
  readonly #answers: (address: number) => boolean;
  #isAddressed = false;

  constructor(answers: (address: number) => boolean) {
    this.#answers = answers;
  }

  get wasAddressed(): boolean {
    return [...this.asked.values()].includes(true);
  }

  /** Whether the firmware would have noticed no difference with this chip on the bus. */
  passedFor(chip: Chip): boolean {
    return [...this.asked].every(([byte, answered]) => {
      const reads = (byte & 1) === 1;
      return answered === chip.acknowledges(byte >> 1, reads) && !(answered && reads);
    });
  }

  start(address: number, reads: boolean): boolean {
    this.#isAddressed = this.#answers(address);
    this.asked.set((address << 1) | Number(reads), this.#isAddressed);
    return this.#isAddressed;
  }

  write(): boolean {
    return this.#isAddressed;
  }

  read(): number {
    return this.#isAddressed ? 0 : 0xff;
  }

  stop(): void {
    this.#isAddressed = false;
  }
}

export function chipOnI2c(machine: Machine, chip: Chip): I2cDevice {
  let isAddressed = false;
  const send = (event: BusEvent): Uint8Array => chip.send(event);
  return {
    start(address, read) {
      send({ kind: "wait", seconds: Math.max(0, machine.seconds - chip.time) });
      send({ kind: "i2c-start", address, read });
      isAddressed = chip.acknowledges(address, read);
      return isAddressed;
    },
    write(byte) {
      send({ kind: "i2c-write", bytes: Uint8Array.of(byte) });
      return isAddressed;
    },
    read: () => send({ kind: "i2c-read", count: 1 })[0] ?? 0xff,
    stop: () => void send({ kind: "i2c-stop" }),
  };
}

/** Puts a device on two pins that the firmware drives bit by bit. */
export function wireToPins({ ports }: Machine, scl: Pin, sda: Pin, device: I2cDevice): void {
  let [clock, data] = [true, true];
  let phase: "idle" | "address" | "write" | "read" = "idle";
  /** The bits of this byte that have been clocked; the ninth is the acknowledge. */
  let bits = 0;
  let [byte, answer] = [0, 0];

  /** Gives whether the device pulls SDA low for the next bit. */
  const afterClock = (): boolean => {
    if (bits === 8) {
      if (phase === "read") return false;
      return phase === "address" ? device.start(byte >> 1, (byte & 1) === 1) : device.write(byte);
    }
    if (bits === 9) {
      // The firmware ends a read by leaving a byte without an acknowledge.
      if (phase === "read" && byte & 1) phase = "idle";
      if (phase === "address") phase = byte & 2 ? "read" : "write";
      if (phase === "read") answer = device.read();
      bits = byte = 0;
    }
    return phase === "read" && !((answer << bits) & 0x80);
  };

  ports.pullUp(scl);
  ports.pullUp(sda);
  ports.listen([scl, sda], () => {
    const [wasClock, wasData] = [clock, data];
    [clock, data] = [ports.has(scl, "levels"), ports.has(sda, "levels")];
    if (clock && wasClock && data !== wasData) {
      if (data) device.stop();
      phase = data ? "idle" : "address";
      bits = byte = 0;
    } else if (phase === "idle" || clock === wasClock) return;
    else if (clock) [bits, byte] = [bits + 1, (byte << 1) | Number(data)];
    else ports.drive(sda, afterClock() ? 0 : undefined);
  });
}
