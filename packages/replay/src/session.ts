import type { Traffic, Wiring } from "@lcdkit/capture";
import type { Identification } from "@lcdkit/compare";
import {
  type BusEvent,
  type Chip,
  type ChipDefinition,
  type Cure,
  concatBytes,
  type Finding,
  InputError,
  interfacesOf,
  type Pins,
  type Place,
} from "@lcdkit/core";
import {
  afterCure,
  type Bench,
  type Diagnosis,
  diagnose,
  fix,
  type Player,
  type Repair,
  Run,
  survey,
} from "@lcdkit/diagnose";
import type { RunSummary } from "@lcdkit/firmware";
import type { Module } from "@lcdkit/glass";
import { isFirmware } from "./open-input.js";
import { playAll } from "./player.js";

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

/** For this package alone, which compares the runs of two sessions. */
export let runOf: (session: Session) => Run;

/** Some files, the chip that they are played into, and the glass on it. `openSession` makes one. */
export class Session {
  readonly definition: ChipDefinition;
  readonly chip: Chip;
  readonly module: Module;
  /** How the chip was found, if nothing named it. */
  readonly identification: Identification | undefined;
  readonly #inputs: readonly Input[];
  readonly #run: Run;
  readonly #player: Player = (sink, options) => playAll(this.traffics, sink, options);
  #aboutFiles: readonly Finding[] = [];
  /** The diagnosis, and the run's findings that it was made from. */
  #diagnosed: { readonly from: readonly Finding[]; readonly diagnosis: Diagnosis } | undefined;
  readonly #allowedKinds = new Set<string>();
  #reads: Uint8Array[] = [];
  #readCount = 0;
  #probedCount = 0;
  #end: Place;

  static {
    runOf = (session) => session.#run;
  }

  constructor(
    definition: ChipDefinition,
    chip: Chip,
    { module, otherModules }: Pick<Bench, "module" | "otherModules">,
    inputs: readonly Input[],
    identification?: Identification,
  ) {
    this.definition = definition;
    this.chip = chip;
    this.module = module;
    this.identification = identification;
    this.#inputs = inputs;
    this.#end = { file: inputs[0]?.name, ...(inputs[0]?.traffic.wiring ? { time: 0 } : { line: 1 }) };
    const first = inputs[0]?.traffic;
    const { spec, options } = chip;
    const mayBeginLate = first?.format !== "trace" && first?.format !== "firmware";
    const last = inputs.at(-1)?.traffic;
    const stoppedAt = last && isFirmware(last) && last.run.stillSending ? last.run.seconds : undefined;
    const hasSpareChannel =
      (first?.recording?.names.length ?? 0) > Object.keys(first?.wiring?.channels ?? {}).length;
    const files = { mayBeginLate, stoppedAt, hasSpareChannel, showsReset: first?.showsReset !== false };
    this.#run = new Run({ definition, spec, options, module, otherModules, ...files }, { chip });
  }

  /** The opened files, in order. */
  get traffics(): readonly Traffic[] {
    return this.#inputs.map(({ traffic }) => traffic);
  }

  /** The strap pins that are not at the chip's default level. */
  get changedPins(): Pins {
    const { options, spec } = this.chip;
    return Object.fromEntries(
      Object.entries(options.pins ?? {}).filter(([pin, level]) => level !== spec.pins[pin]),
    );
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

  /** Where `reads` came from: the wire, the model (in a trace, or if the chip's output was not probed), or both. */
  get readsFrom(): "wire" | "model" | "both" | undefined {
    if (this.#readCount === 0) return undefined;
    return this.#probedCount === 0 ? "model" : this.#probedCount === this.#readCount ? "wire" : "both";
  }

  /** Every byte that the chip answered. */
  get reads(): Uint8Array {
    return concatBytes(this.#reads);
  }

  /** Plays the files into the chip, in order, and then diagnoses what is wrong. Call it once. */
  async play({ onEvent, ...hooks }: PlayHooks = {}): Promise<void> {
    const sink = (event: BusEvent): void => {
      const answer = this.#take(event);
      onEvent?.(event, answer);
    };
    this.#aboutFiles = await playAll(this.traffics, sink, { ...hooks, chip: this.chip });
    const diagnosis = await diagnose(this.#run, this.#aboutFiles, this.#player);
    this.#diagnosed = { from: this.#run.findings, diagnosis };
  }

  /**
   * The chip's findings, with those about the files, the panel and the choice of chip. The root cause comes first,
   * and each cause is followed by its consequences. Until `play` has ended they are just worst first, with no cures.
   */
  findings(): Finding[] {
    return this.#placed(this.#diagnosis().findings);
  }

  /** One or two sentences on what the person sees, and why. */
  verdict(): string {
    const { verdict } = this.#diagnosis();
    if (!this.identification?.thin) return verdict;
    return `If the chip is the ${this.chip.spec.title}, which is only a guess, ${verdict.replace(/^./, (first) => first.toLowerCase())}`;
  }

  /** A new model that has taken all the traffic, with one finding's cure applied. */
  afterCure(cure: Cure): Promise<Chip> {
    return afterCure(this.#run, cure, this.#player);
  }

  /** Applies cures until none is left. The session's own chip stays as it is. */
  async fix(): Promise<Repair> {
    const repair = await fix(this.#run, { findings: this.findings(), verdict: this.verdict() }, this.#player);
    return { ...repair, remaining: this.#placed(repair.remaining) };
  }

  #diagnosis(): Diagnosis {
    const known = this.#diagnosed;
    return known?.from === this.#run.findings ? known.diagnosis : survey(this.#run, this.#aboutFiles);
  }

  /** A finding that has no cause to point at points at the end. */
  #placed(findings: readonly Finding[]): Finding[] {
    const isPlaced = ({ line, time }: Place): boolean => line !== undefined || time !== undefined;
    return findings.map((finding) => (isPlaced(finding) ? finding : { ...finding, ...this.#end }));
  }

  #take(event: BusEvent): Uint8Array {
    if (!this.#allowedKinds.has(event.kind)) this.#admit(event);
    if (event.at) this.#end = event.at;
    const answer = this.#run.take(event);
    if ("answer" in event && event.answer) this.#probedCount += answer.length;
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
