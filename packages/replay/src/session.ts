import type { Traffic, Wiring } from "@lcdkit/capture";
import { type Identification, Opening, wrongChip } from "@lcdkit/compare";
import {
  type BusEvent,
  type Chip,
  type ChipDefinition,
  concatBytes,
  type Finding,
  InputError,
  interfacesOf,
  type Place,
  type Purpose,
  sortFindings,
} from "@lcdkit/core";
import type { RunSummary } from "@lcdkit/firmware";
import { type Module, poorContrast } from "@lcdkit/glass";
import { isFirmware } from "./open-input.js";
import { missedStartUp, startUpPurposes } from "./start-up.js";

/** One opened file. */
export interface Input {
  readonly name: string;
  readonly traffic: Traffic;
}

export interface InputSummary extends Partial<Wiring> {
  readonly file: string;
  readonly format: string;
  /** How the run went, for firmware. */
  readonly run?: RunSummary;
}

export interface PlayHooks {
  /** Called once the chip has taken an event, with the bytes that it answered. */
  onEvent?(event: BusEvent, answer: Uint8Array): void;
  onProgress?(fraction: number): void;
  /** Asked between chunks; true ends the playing. */
  stopped?(): boolean;
  /** Awaited between chunks. */
  pause?(): Promise<void> | void;
}

const MOST_READ_BYTES = 4 * 1024 * 1024;

/** Traffic with these findings alone is too much at home on the chip to be meant for another. */
const harmless: readonly string[] = [
  "unwritten-ram",
  "uncertain-reading",
  "no-reset",
  "timing",
  "pump-too-weak",
  "broken-word",
];

/** Some files, the chip that they are played into, and the glass on it. `openSession` makes one. */
export class Session {
  readonly definition: ChipDefinition;
  readonly chip: Chip;
  readonly module: Module;
  /** How the chip was found, if nothing named it. */
  readonly identification: Identification | undefined;
  readonly #inputs: readonly Input[];
  readonly #opening = new Opening();
  readonly #captureFindings: Finding[] = [];
  readonly #allowedKinds = new Set<string>();
  #reads: Uint8Array[] = [];
  #readCount = 0;
  #sawStartUp = false;
  #voltageSetAt: Partial<Finding> | undefined;
  #end: Place;

  constructor(
    definition: ChipDefinition,
    chip: Chip,
    module: Module,
    inputs: readonly Input[],
    identification?: Identification,
  ) {
    this.definition = definition;
    this.chip = chip;
    this.module = module;
    this.identification = identification;
    this.#inputs = inputs;
    this.#end = { file: inputs[0]?.name, ...(inputs[0]?.traffic.wiring ? { time: 0 } : { line: 1 }) };
    chip.listen(({ definition: command, index, at }) => {
      const isFor = (purpose: Purpose): boolean => command?.purposes.includes(purpose) ?? false;
      this.#sawStartUp ||= startUpPurposes.some(isFor);
      if (isFor("voltage")) this.#voltageSetAt = { ...at, command: command?.name, commandIndex: index };
    });
  }

  /** What each file was taken to be, with the interface and channels of a capture. */
  get inputs(): InputSummary[] {
    return this.#inputs.map(({ name, traffic }) => ({
      file: name,
      format: traffic.format,
      ...traffic.wiring,
      ...(isFirmware(traffic) && { run: traffic.run }),
    }));
  }

  get traffics(): readonly Traffic[] {
    return this.#inputs.map(({ traffic }) => traffic);
  }

  /** Every byte that the chip answered. */
  get reads(): Uint8Array {
    return concatBytes(this.#reads);
  }

  /** Plays the files into the chip, in order. Call it once. */
  async play({ onEvent, onProgress, ...hooks }: PlayHooks = {}): Promise<void> {
    for (const [index, { traffic }] of this.#inputs.entries()) {
      if (hooks.stopped?.()) return;
      const sink = (event: BusEvent): void => {
        const answer = this.#take(event);
        onEvent?.(event, answer);
      };
      const progress = (fraction: number): void => onProgress?.((index + fraction) / this.#inputs.length);
      this.#captureFindings.push(
        ...(await traffic.play(sink, { ...hooks, chip: this.chip, onProgress: progress })),
      );
    }
  }

  /** The chip's findings, with those about the files, the glass and the choice of chip. Worst first. */
  findings(): Finding[] {
    const { chip, definition } = this;
    const first = this.#inputs[0]?.traffic;
    const start = this.#opening.events.find((event) => "bytes" in event)?.at;
    const beganLate =
      first?.format !== "trace" &&
      first?.format !== "firmware" &&
      start !== undefined &&
      !this.#sawStartUp &&
      !chip.display().on;
    const resetIsHidden = beganLate || first?.showsReset === false;
    const own = chip
      .findings()
      .filter(({ code }) =>
        code === "no-reset" ? !resetIsHidden : code !== "unwritten-ram" || !this.#shapesAreWritten(),
      );
    const isSuspect = own.some(({ code }) => !harmless.includes(code));
    const interfaceName = chip.options.interface;
    const contrast = poorContrast(definition, chip, this.module);
    const findings = [
      ...own,
      ...this.#captureFindings,
      isSuspect
        ? wrongChip(chip.spec, this.#opening.events, { interface: interfaceName, chips: [definition] })
        : undefined,
      contrast && { ...contrast, ...this.#voltageSetAt },
      beganLate ? missedStartUp(start) : undefined,
    ].filter((finding) => finding !== undefined);
    const isPlaced = ({ line, time }: Place): boolean => line !== undefined || time !== undefined;
    return sortFindings(
      findings.map((finding) => (isPlaced(finding) ? finding : { ...finding, ...this.#end })),
    );
  }

  /** A segment glass shows only the outputs that it wires. */
  #shapesAreWritten(): boolean {
    const { digits, icons = [] } = this.module.segments ?? {};
    const shapes = digits && [...digits.flatMap(({ strokes }) => Object.values(strokes)), ...icons];
    return (
      shapes?.every(({ segment, backplane }) => this.chip.lastWrite(segment, backplane) !== undefined) ??
      false
    );
  }

  #take(event: BusEvent): Uint8Array {
    if (!this.#allowedKinds.has(event.kind)) this.#admit(event);
    this.#opening.add(event);
    if (event.at) this.#end = event.at;
    if (event.kind === "reset") this.#sawStartUp = true;
    const answer = this.chip.send(event);
    if (answer.length > 0) this.#keep(answer, event.at);
    return answer;
  }

  #admit(event: BusEvent): void {
    const { title, interfaces } = this.chip.spec;
    const names = interfacesOf(event);
    if (!names.some((name) => name in interfaces)) {
      const kind =
        names.length > 1
          ? "interface for bytes with D/C"
          : names[0] === "i2c"
            ? "I2C interface"
            : "3-line SPI";
      throw new InputError(
        `The ${title} has no ${kind}; it has ${Object.keys(interfaces).join(", ")}.`,
        event.at,
      );
    }
    this.#allowedKinds.add(event.kind);
  }

  #keep(answer: Uint8Array, at: Place | undefined): void {
    this.#readCount += answer.length;
    if (this.#readCount > MOST_READ_BYTES)
      throw new InputError("The host has read more than the limit of 4 MiB from the chip.", at);
    // Many small arrays cost far more memory than their bytes do.
    if (this.#reads.push(answer) > 4096) this.#reads = [this.reads];
  }
}
