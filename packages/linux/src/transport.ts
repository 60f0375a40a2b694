import {
  type BusEvent,
  type ChipSpec,
  concatBytes,
  InputError,
  type InterfaceName,
  interfacesOf,
  type Transport,
} from "@lcdkit/core";
import type { OutputPin } from "./output-pin.js";
import { sleep } from "./sleep.js";

/** A transport on an open device. Transfers that overlap are queued. */
export interface DeviceTransport extends Transport {
  transfer(events: readonly BusEvent[]): Promise<Uint8Array>;
  /** Lets the queued transfers end, and then releases the device and its pins. */
  close(): Promise<void>;
}

/** One call to the kernel, which gives the bytes that it read, if any. */
export type Action = () => Promise<Uint8Array | undefined>;

/** The part of a transport that knows the bus. */
export interface Link {
  readonly interface: InterfaceName;
  readonly maxFrameBytes?: number;
  /** Prepares events among which there is no wait or reset. Throws if they cannot be sent. */
  plan(events: readonly BusEvent[]): Action[];
  /** The chip was reset. */
  restart?(): void;
  /** A transfer broke off. */
  lose?(): void;
  close(): unknown;
}

/** A reset pin, or "none" where the board resets the chip. */
export type ResetWiring = OutputPin | "none" | undefined;

/** Seconds of reset pulse, and of rest after it: far longer than any chip asks, for the sake of RC filters. */
const RESET_TIME = 1e-3;

export class LinkTransport implements DeviceTransport {
  readonly interface: InterfaceName;
  readonly maxFrameBytes: number | undefined;
  readonly #spec: ChipSpec;
  readonly #link: Link;
  readonly #reset: ResetWiring;
  readonly #release: () => Promise<void>;
  #queue: Promise<unknown> = Promise.resolve();
  #closed: Promise<void> | undefined;

  constructor(spec: ChipSpec, link: Link, reset: ResetWiring, release: () => Promise<void>) {
    this.interface = link.interface;
    this.maxFrameBytes = link.maxFrameBytes;
    this.#spec = spec;
    this.#link = link;
    this.#reset = reset;
    this.#release = release;
  }

  async transfer(events: readonly BusEvent[]): Promise<Uint8Array> {
    if (this.#closed) throw new Error("The device has been closed.");
    const answer = this.#queue.then(() => this.#perform(events));
    this.#queue = answer.catch(() => this.#link.lose?.());
    return answer;
  }

  close(): Promise<void> {
    this.#closed ??= this.#queue.then(this.#release);
    return this.#closed;
  }

  async #perform(events: readonly BusEvent[]): Promise<Uint8Array> {
    const answers: Uint8Array[] = [];
    for (const action of this.#plan(events)) {
      const answer = await action();
      if (answer) answers.push(answer);
    }
    return concatBytes(answers);
  }

  /** All is planned before anything is sent, so that a refusal leaves no chip half started. */
  #plan(events: readonly BusEvent[]): Action[] {
    const actions: Action[][] = [];
    let traffic: BusEvent[] = [];
    for (const event of events) {
      if (!interfacesOf(event).includes(this.interface))
        throw new RangeError(`A "${event.kind}" event cannot be sent on ${this.interface}.`);
      if (event.kind === "wait" || event.kind === "reset") {
        actions.push(this.#link.plan(traffic));
        actions.push(event.kind === "wait" ? [pause(event.seconds)] : this.#planReset());
        traffic = [];
      } else traffic.push(event);
    }
    return [...actions, this.#link.plan(traffic)].flat();
  }

  #planReset(): Action[] {
    const pin = this.#reset;
    if (pin === undefined) {
      throw new InputError(
        `The ${this.#spec.title} needs a reset pulse, and no reset line was given. ` +
          'Give the GPIO line that its RES pin is wired to, or "none" if the board resets it.',
      );
    }
    if (pin === "none") return [];
    this.#link.restart?.();
    return ([0, 1] as const).map((level) => async () => {
      await pin.write(level);
      return pause(RESET_TIME)();
    });
  }
}

function pause(seconds: number): Action {
  return () => sleep(seconds).then(() => undefined);
}
