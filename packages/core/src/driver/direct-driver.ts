import type { BusEvent, Message, Transport } from "../bus.js";
import { frameDirectly, requireInterface, wireBytes } from "../framing.js";
import { resolveOptions } from "../model/options.js";
import type { Rectangle } from "../picture.js";
import { type ChipSpec, channelsOf, type Span } from "../spec.js";
import { requireWhole } from "./arguments.js";
import type { Display, DrawOptions, DriverOptions, Pixels, Rotation } from "./display.js";
import { type Cells, planWindows } from "./plan-windows.js";
import { quantise, sizeOf } from "./quantise.js";

/** A command, or an event such as a wait or a reset pulse. */
export type Step = Message | BusEvent;

export const resetPulse: BusEvent = { kind: "reset" };

export function wait(milliseconds: number): BusEvent {
  return { kind: "wait", seconds: milliseconds / 1000 };
}

/**
 * The base of every driver: the queue, the copy of the RAM, and the choice of what to send.
 * It has only the interfaces that give every byte a D/C level. `Driver` adds I2C and 3-line SPI.
 */
export abstract class DirectDriver<Options extends DriverOptions = DriverOptions> implements Display {
  protected readonly options: Options;
  readonly #transport: Transport;
  readonly #spec: ChipSpec;
  readonly #visible: Rectangle;
  #rotation: Rotation = 0;
  #queue: Promise<unknown> = Promise.resolve();
  /** What the chip's RAM holds, while that is known. */
  #shown: Cells | undefined;
  #failed = false;
  readonly #requested = { contrast: 0, asleep: false };

  protected constructor(spec: ChipSpec, transport: Transport, options: Options) {
    requireInterface(spec, transport.interface);
    resolveOptions(spec, {
      pins: options.pins,
      vdd: options.vdd,
      vlcd: options.vlcd,
      dividerRatio: options.dividerRatio,
    });
    this.#spec = spec;
    this.#transport = transport;
    this.options = options;
    this.#visible = checkVisible(spec, options.visible);
    this.setRotation(options.rotation ?? 0);
  }

  /** From power-up to the point where RAM can be written. */
  protected abstract startUp(): Step[];
  /** Follows the first picture, so that noise is never shown. */
  protected abstract switchOn(): Step[];
  protected abstract shutDown(): Step[];
  /** Brings the chip back to where `writeWindow` works, after a transfer broke off at any byte. */
  protected abstract recover(): Step[];
  /** For each channel, the shades from 0 to 255 that its levels give, in rising order. */
  protected abstract shades(): readonly (readonly number[])[];
  /** Packs the level of every channel of every pixel into RAM cells. */
  protected abstract toCells(levels: Uint8Array): Cells;
  /** Addresses a window and writes it. It is also called just to learn the cost, so it must change nothing. */
  protected abstract writeWindow(cells: Cells, window: Rectangle): Message[];

  /** Sends `requested.contrast`. */
  protected contrastSteps(): Step[] {
    return [];
  }

  protected sleepSteps(): Step[] {
    return this.shutDown();
  }

  protected wakeSteps(): Step[] {
    return this.switchOn();
  }

  /** What the user last asked for. It outlasts a failed transfer, so that `recover` can send it again. */
  protected get requested(): { readonly contrast: number; readonly asleep: boolean } {
    return this.#requested;
  }

  get contrastRange(): Span {
    return [0, 0];
  }

  get width(): number {
    return sizeOf({ visible: this.#visible, rotation: this.#rotation }).width;
  }

  get height(): number {
    return sizeOf({ visible: this.#visible, rotation: this.#rotation }).height;
  }

  setRotation(rotation: Rotation): void {
    if (![0, 90, 180, 270].includes(rotation))
      throw new RangeError(`rotation must be 0, 90, 180 or 270, not ${rotation}.`);
    this.#rotation = rotation;
  }

  async start(first?: Pixels, options?: DrawOptions): Promise<void> {
    const { geometry } = this.#spec;
    const cells = first
      ? this.cellsOf(first, options)
      : this.toCells(new Uint8Array(geometry.width * geometry.height * channelsOf(geometry)));
    await this.enqueue(async () => {
      this.#requested.asleep = false;
      await this.transmit([...this.startUp(), ...this.changes(undefined, cells), ...this.switchOn()]);
      this.#shown = cells;
    });
  }

  async stop(): Promise<void> {
    await this.enqueue(async () => {
      this.#shown = undefined;
      this.#requested.asleep = true;
      await this.transmit(this.shutDown());
    });
  }

  async draw(pixels: Pixels, options?: DrawOptions): Promise<void> {
    // Read now, because the caller may reuse the buffer while this waits in the queue.
    const cells = this.cellsOf(pixels, options);
    await this.enqueue(() => this.paint(cells));
  }

  async setContrast(steps: number): Promise<void> {
    requireWhole("steps", steps, this.contrastRange);
    await this.changeSettings(this.#requested, { contrast: steps }, () => this.contrastSteps());
  }

  async sleep(): Promise<void> {
    await this.changeSettings(this.#requested, { asleep: true }, () => this.sleepSteps());
  }

  async wake(): Promise<void> {
    await this.changeSettings(this.#requested, { asleep: false }, () => this.wakeSteps());
  }

  /** Changes some settings in their turn, and sends the steps for that. The change is kept even if the transfer fails. */
  protected async changeSettings<Settings extends object>(
    settings: Settings,
    changes: Partial<Settings>,
    stepsFrom: (before: Settings) => readonly Step[],
  ): Promise<void> {
    await this.enqueue(() => {
      const before = { ...settings };
      Object.assign(settings, changes);
      return this.transmit(stepsFrom(before));
    });
  }

  /** Sends some steps in their turn. */
  protected async perform(...steps: readonly Step[]): Promise<void> {
    await this.enqueue(() => this.transmit(steps));
  }

  /** Runs a job once those before it have ended, however they ended. */
  protected enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(job);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  protected cellsOf(pixels: Pixels, { dither = true }: DrawOptions = {}): Cells {
    const { geometry } = this.#spec;
    const { pixelOn = geometry.kind === "colour" ? "bright" : "dark" } = this.options;
    const canvas = {
      geometry,
      visible: this.#visible,
      rotation: this.#rotation,
      pixelOn,
      shades: this.shades(),
    };
    return this.toCells(quantise(pixels, canvas, dither));
  }

  /** Brings the RAM to these cells. For use inside a job. */
  protected async paint(cells: Cells): Promise<void> {
    await this.transmit(this.changes(this.#shown, cells));
    this.#shown = cells;
  }

  /** The cheapest traffic that was found to take RAM from one state, if it is known, to another. */
  protected changes(before: Cells | undefined, after: Cells): Message[] {
    const whole = this.writeWindow(after, { x: 0, y: 0, width: after.width, height: after.height });
    if (!before) return whole;
    const costs = new Map<number, number>();
    const costOfSize = (window: Rectangle): number => {
      const size = window.height * (after.width + 1) + window.width;
      const cost = costs.get(size) ?? wireBytes(this.#frame(this.writeWindow(after, window)));
      costs.set(size, cost);
      return cost;
    };
    const parts = planWindows(before, after, costOfSize).flatMap((window) => this.writeWindow(after, window));
    return wireBytes(this.#frame(parts)) < wireBytes(this.#frame(whole)) ? parts : whole;
  }

  /** Sends some steps now, and gives the bytes that were read. For use inside a job. */
  protected async transmit(steps: readonly Step[]): Promise<Uint8Array> {
    const events = this.#frame(this.#failed ? [...this.recover(), ...steps] : steps);
    if (events.length === 0) return new Uint8Array(0);
    if (this.#failed) events.unshift({ kind: this.#transport.interface === "i2c" ? "i2c-stop" : "deselect" });
    try {
      const answer = await this.#transport.transfer(events);
      this.#failed = false;
      return answer;
    } catch (error) {
      this.#failed = true;
      this.#shown = undefined;
      throw error;
    }
  }

  protected frameMessages(messages: readonly Message[]): BusEvent[] {
    return frameDirectly(messages);
  }

  #frame(steps: readonly Step[]): BusEvent[] {
    const parts: BusEvent[][] = [];
    let messages: Message[] = [];
    for (const step of steps) {
      if (!("kind" in step)) messages.push(step);
      else {
        const framed = this.frameMessages(messages);
        // A read belongs inside the frame of the command that asked for it.
        parts.push(
          step.kind === "read" ? [...framed.slice(0, -1), step, { kind: "deselect" }] : [...framed, step],
        );
        messages = [];
      }
    }
    return [...parts, this.frameMessages(messages)].flat();
  }
}

function checkVisible(
  { geometry }: ChipSpec,
  visible: Rectangle = { x: 0, y: 0, width: geometry.width, height: geometry.height },
): Rectangle {
  const { x, y, width, height } = visible;
  const whole = [x, y, width - 1, height - 1].every((value) => Number.isInteger(value) && value >= 0);
  if (whole && x + width <= geometry.width && y + height <= geometry.height) return visible;
  throw new RangeError(`visible must lie within the chip's ${geometry.width} x ${geometry.height} pixels.`);
}
