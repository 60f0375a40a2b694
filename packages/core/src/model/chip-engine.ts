import type { ChipOptions, CommandRecord, Snapshot } from "../chip.js";
import type { Codec } from "../codec/codec.js";
import { type Decoded, type Fault, hasPayload, isFault, type Origin } from "../codec/decoded.js";
import { idleDecoderState } from "../codec/decoder.js";
import { commandNamed } from "../codec/opcode-table.js";
import { InputError } from "../input-error.js";
import { specFor } from "../variant.js";
import { ChipFront } from "./chip-front.js";
import { completedFrom, isSpareParameter, refused, type Traits, traitsOf } from "./command-kinds.js";
import type { Cause, Report } from "./finding-log.js";
import { idleFrontState } from "./front-state.js";
import { resolveOptions, type Surroundings } from "./options.js";
import type { ReadingAtStake } from "./picture-reports.js";
import { checkSnapshot, cloneState, fromPlain, optionsIn, SNAPSHOT_VERSION, toPlain } from "./snapshot.js";
import { strappedInterface } from "./straps.js";
import { faultReport, rangeReport } from "./traffic-reports.js";

/** Everything that commands change. */
interface Core<Registers, Memory> {
  registers: Registers;
  memory: Memory;
  /** Commands so far. */
  count: number;
  /** The command that last set each register since reset. */
  causes: Record<string, Cause>;
}

interface Present {
  traits: Traits;
  cause: Cause;
  bytes: readonly number[];
}

/** A twin that takes the same commands under another value of a reading, from where that began to matter. */
export interface Fork<Twin> extends ReadingAtStake {
  readonly value: string;
  readonly cause: Cause;
  readonly twin: Twin;
}

/**
 * Runs decoded commands against a chip's state, and saves and restores that state.
 * `Memory` is all that a chip keeps beside its registers. It must be plain data: objects, lists,
 * numbers, text, booleans, `null` and unsigned typed arrays.
 */
export abstract class ChipEngine<
  Registers extends object,
  Command extends Decoded,
  Memory extends object,
> extends ChipFront<Registers, Command> {
  protected forks: Fork<this>[] = [];
  readonly #codec: Codec<Registers, Command>;
  readonly #createMemory: (options: Surroundings) => Memory;
  readonly #listeners = new Set<(record: CommandRecord) => void>();
  #core: Core<Registers, Memory>;
  /** The command that is being executed. Models have many classes, which makes their own fields slow to set. */
  readonly #present: Present = { traits: traitsOf(undefined), cause: {}, bytes: [] };

  protected constructor(
    codec: Codec<Registers, Command>,
    createMemory: (options: Surroundings) => Memory,
    options: ChipOptions,
  ) {
    super(codec, options);
    this.#codec = codec;
    this.#createMemory = createMemory;
    this.#core = this.#freshCore(this.surroundings);
  }

  /** Does what the chip does on a command. Call `apply` to let it change the registers. */
  protected abstract execute(command: Command): void;

  /** Resets what `Memory` holds, after a reset pulse or a reset command. The registers are already reset. */
  protected afterReset(): void {}

  /** Called after every command or reset that may have changed a setting. */
  protected abstract afterChange(): void;

  /** The reading that this command, about to be executed, makes matter, if any. */
  protected readingAtStake(_command: Command): ReadingAtStake | undefined {
    return undefined;
  }

  /** Why the chip, in its present state, does not take this command at all. */
  protected refusalOf(_command: Command): Report | undefined {
    return undefined;
  }

  /** Whether bytes that are no command deserve a finding. */
  protected isReportable(_fault: Fault): boolean {
    return true;
  }

  /** Whether a value outside its range deserves a finding at once. A chip may wait to see if it does harm. */
  protected checksRangeOf(_command: Command): boolean {
    return true;
  }

  get registers(): Readonly<Registers> {
    return this.#core.registers;
  }

  protected get memory(): Memory {
    return this.#core.memory;
  }

  /** The opcode and parameters of the present command, for a chip that needs more than its fields. */
  protected get commandBytes(): readonly number[] {
    return this.#present.bytes;
  }

  protected get commandCount(): number {
    return this.#core.count;
  }

  /** What RAM keeps beside each pixel that the present command writes. Never 0. */
  protected get stamp(): number {
    return this.#core.count;
  }

  listen(listener: (record: CommandRecord) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  snapshot(): Snapshot {
    const forks = this.forks.map(({ twin, ...fork }) => ({ ...fork, core: twin.#core }));
    const state = { core: this.#core, front: this.front, decoder: this.decoder.state, forks };
    return {
      format: "lcdkit-snapshot",
      version: SNAPSHOT_VERSION,
      chip: this.spec.name,
      options: toPlain(this.surroundings) as ChipOptions,
      state: toPlain(state),
    };
  }

  restore(snapshot: Snapshot): void {
    checkSnapshot(snapshot, this.spec.name);
    try {
      const surroundings = resolveOptions(this.spec, optionsIn(snapshot, this.spec));
      const spec = specFor(this.#codec.spec, surroundings.variant);
      const core = this.#freshCore(surroundings);
      const noForks: (Omit<Fork<this>, "twin"> & { core: unknown })[] = [];
      const state = fromPlain(
        { core, front: idleFrontState(), decoder: idleDecoderState(), forks: noForks },
        snapshot.state,
      );
      this.forks = state.forks.map(({ core: saved, ...fork }) => ({
        ...fork,
        twin: this.#twin(surroundings, fork.reading, fork.value, fromPlain(core, saved, "state.core")),
      }));
      this.surroundings = surroundings;
      this.strapped = strappedInterface(spec, surroundings.pins);
      this.#core = state.core;
      this.front = state.front;
      this.spec = spec;
      this.decoder = this.createDecoder(this.#codec);
      this.decoder.state = state.decoder;
    } catch (error) {
      throw error instanceof InputError
        ? error
        : new InputError(`The snapshot is damaged: ${(error as Error).message}`);
    }
  }

  /** Lets the command that is being executed change the registers, as its spec says. */
  protected apply(command: Command): void {
    const { registers, causes } = this.#core;
    const { traits, cause } = this.#present;
    this.#codec.applyCommand(registers, command, this.surroundings.pins, this.spec.variant);
    for (const register of traits.changes) causes[register] = cause;
    if (traits.resets) this.#reset(traits.definition?.keeps);
  }

  /** Changes registers as the chip does by itself, such as an address that steps on. */
  protected update(changes: Partial<Registers>): void {
    Object.assign(this.#core.registers, changes);
  }

  /** Adds a finding, if there is one, about the command that is being executed. */
  protected report(report: Report | undefined): void {
    if (report) this.log(report, this.#present.cause);
  }

  /** Prepares the answer to the command that is being executed. */
  protected reply(bytes: ArrayLike<number>): void {
    this.respond(bytes, this.#present.traits.definition?.reply);
  }

  /** The last command since reset that set one of these registers. */
  protected causeOf(...registers: readonly (keyof Registers & string)[]): Cause | undefined {
    return registers
      .flatMap((register) => this.#core.causes[register] ?? [])
      .sort((a, b) => (b.commandIndex ?? 0) - (a.commandIndex ?? 0))[0];
  }

  protected receive(command: Command | Fault, origin: Origin): void {
    const { definition, bytes, at } = origin;
    const continued = hasPayload(command) && command.continued;
    const core = this.#core;
    const commandIndex = continued ? core.count - 1 : core.count++;
    const cause = definition ? { at, command: definition.name, commandIndex } : { at, commandIndex };
    const isCommand = !isFault(command);
    const refusal = isCommand ? this.refusalOf(command) : undefined;
    if (refusal) {
      if (!continued) this.log(refusal, cause);
      const record = { index: commandIndex, command: refused(command, bytes), bytes, at };
      for (const listener of this.#listeners) listener(record);
      return;
    }
    this.#present.bytes = bytes;
    if (isCommand) {
      const traits = traitsOf(definition);
      const opcode = bytes.length === 1 ? bytes[0] : undefined;
      if (definition && !continued && (opcode === undefined || !traits.allowed[opcode])) {
        const outOfRange = rangeReport(definition, command, bytes);
        if (opcode !== undefined) traits.allowed[opcode] = !outOfRange;
        if (outOfRange && this.checksRangeOf(command)) this.log(outOfRange, cause);
      }
      const stake = this.readingAtStake(command);
      if (stake) this.#fork(stake, cause);
      this.#run(command, traits, cause);
      for (const { twin } of this.forks) {
        this.#bringUpToDate(twin);
        twin.#run(command, traits, cause);
      }
      if (!traits.onlyDraws) this.afterChange();
    } else {
      if (!continued && !isSpareParameter(this.spec, command) && this.isReportable(command))
        this.log(faultReport(this.spec, command), cause);
      if (command.name === "incomplete" && this.spec.keepsCutCommands)
        this.#runCut(command.command, bytes, cause);
    }
    if (this.#listeners.size === 0) return;
    for (const listener of this.#listeners) listener({ index: commandIndex, command, definition, bytes, at });
  }

  protected pulseReset(): void {
    this.#present.cause = { at: this.front.at ?? undefined };
    for (const model of [this, ...this.forks.map(({ twin }) => twin)]) {
      this.#bringUpToDate(model);
      model.#core.registers = this.#codec.resetRegisters(this.surroundings.pins, this.spec.variant);
      model.#reset();
    }
    this.afterChange();
  }

  #freshCore(surroundings: Surroundings): Core<Registers, Memory> {
    const registers = this.#codec.resetRegisters(surroundings.pins, surroundings.variant);
    return { registers, memory: this.#createMemory(surroundings), count: 0, causes: {} };
  }

  #bringUpToDate(twin: this): void {
    twin.#core.count = this.#core.count;
    twin.#present.bytes = this.#present.bytes;
    twin.front.time = this.front.time;
    twin.front.lead = this.front.lead;
  }

  #run(command: Command, traits: Traits, cause: Cause): void {
    const present = this.#present;
    present.traits = traits;
    present.cause = cause;
    this.execute(command);
  }

  /** Runs a command that was cut short, on a chip that keeps its bytes. */
  #runCut(name: string, received: readonly number[], cause: Cause): void {
    const definition = commandNamed(this.spec, name);
    if (!definition || received.length < 2) return;
    const command = completedFrom(definition, received, this.registers) as Command;
    this.#run(command, traitsOf(definition), { ...cause, command: name });
  }

  #reset(kept: readonly string[] = []): void {
    this.#core.causes = Object.fromEntries(
      Object.entries(this.#core.causes).filter(([name]) => kept.includes(name)),
    );
    this.afterReset();
  }

  #fork(stake: ReadingAtStake, cause: Cause): void {
    if (this.forks.some(({ reading }) => reading === stake.reading)) return;
    for (const value of this.spec.readings[stake.reading] ?? []) {
      if (value === this.surroundings.readings[stake.reading]) continue;
      const twin = this.#twin(this.surroundings, stake.reading, value, cloneState(this.#core));
      this.forks.push({ ...stake, value, cause, twin });
    }
  }

  #twin(surroundings: Surroundings, reading: string, value: string, core: Core<Registers, Memory>): this {
    const Model = this.constructor as new (options: ChipOptions) => this;
    const twin = new Model({ ...surroundings, readings: { ...surroundings.readings, [reading]: value } });
    twin.#core = core;
    return twin;
  }
}
