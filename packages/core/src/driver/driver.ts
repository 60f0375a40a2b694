import type { BusEvent, Message, Transport } from "../bus.js";
import { frame } from "../framing.js";
import type { ChipSpec } from "../spec.js";
import { DirectDriver } from "./direct-driver.js";
import type { DriverOptions } from "./display.js";

export { resetPulse, type Step, wait } from "./direct-driver.js";

/** The base of a driver for any interface. It adds the control bytes and length commands of I2C and 3-line SPI. */
export abstract class Driver<Options extends DriverOptions = DriverOptions> extends DirectDriver<Options> {
  readonly #spec: ChipSpec;
  readonly #transport: Transport;

  protected constructor(spec: ChipSpec, transport: Transport, options: Options) {
    super(spec, transport, options);
    this.#spec = spec;
    this.#transport = transport;
  }

  /** Programs may test for this class. A driver with no I2C leaves it out of its bundle, and still counts. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: subclasses inherit this, and must answer for themselves
    return Function.prototype[Symbol.hasInstance].call(this === Driver ? DirectDriver : this, value);
    // biome-ignore-end lint/complexity/noThisInStatic: see above
  }

  protected override frameMessages(messages: readonly Message[]): BusEvent[] {
    const { interface: name, maxFrameBytes } = this.#transport;
    return frame(this.#spec, messages, { interface: name, maxFrameBytes, pins: this.options.pins });
  }
}
