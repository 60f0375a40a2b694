import { AVRIOPort, AVRSPI, AVRTWI, avrInstruction, CPU, portBConfig, spiConfig, twiConfig } from "avr8js";

export const CLOCK = 16_000_000;

/** The bits of port B. */
export const portPins = { reset: 0, dc: 1, cs: 2, data: 3, clk: 5 } as const;

const FLASH_WORDS = 16_384;
const GPIOR0 = 0x3e;

/** An ATmega328P, as on an Arduino Uno. */
export class Board {
  readonly cpu: CPU = new CPU(new Uint16Array(FLASH_WORDS));
  readonly port: AVRIOPort = new AVRIOPort(this.cpu, portBConfig);
  readonly spi: AVRSPI = new AVRSPI(this.cpu, spiConfig, CLOCK);
  readonly twi: AVRTWI = new AVRTWI(this.cpu, twiConfig, CLOCK);
  #frames = 0;

  constructor(firmware: Uint8Array) {
    this.cpu.progBytes.set(firmware);
    this.cpu.writeHooks[GPIOR0] = () => {
      this.#frames++;
    };
  }

  get seconds(): number {
    return this.cpu.cycles / CLOCK;
  }

  /** Runs until the firmware has drawn this many more frames. False if one took over a second. */
  run(frames: number): boolean {
    const { cpu } = this;
    for (const goal = this.#frames + frames; this.#frames < goal; ) {
      const [before, deadline] = [this.#frames, cpu.cycles + CLOCK];
      while (this.#frames === before) {
        if (cpu.cycles > deadline) return false;
        avrInstruction(cpu);
        cpu.tick();
      }
    }
    return true;
  }
}
