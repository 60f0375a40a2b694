import {
  type BusEvent,
  type Chip,
  type CommandRecord,
  type FieldValue,
  type Finding,
  sortFindings,
  type WireFault,
} from "@lcdkit/core";
import { hasPayload } from "@lcdkit/core/codec";
import { findLeads, type Lead } from "../checks/index.js";
import { modelFindings } from "../checks/model.js";
import { isStuckLine } from "../findings.js";
import type { Bench } from "./bench.js";
import { type Sent, serves, startUpPurposes } from "./sent.js";
import { Tape } from "./tape.js";

export type Registers = Record<string, FieldValue | null>;

/** What is remembered of all the traffic, however long it is. */
interface History {
  commandCount: number;
  pixelBytes: number;
  /** A reset, or two different commands of a start-up. One alone proves little: some drivers send it with every frame. */
  sawStartUp: boolean;
  firstOfStartUp?: string;
  /** The number of commands before the last reset took effect. */
  lastReset: number;
  lastVoltage?: CommandRecord;
}

export interface RunOptions {
  readonly chip?: Chip;
  readonly tape?: Tape;
  /** A finished run, from whose end this one goes on. */
  readonly after?: Run;
}

const MOST_WIRE_FAULTS = 32;
/** One byte is one command at most, so this keeps the list of commands about as small as the tape. */
const MOST_COMMANDS = 65_536;

/** One playing of some traffic into a model, and what was seen of it. */
export class Run {
  readonly bench: Bench;
  readonly chip: Chip;
  readonly tape: Tape;
  readonly after: Run | undefined;
  /** The commands on the tape. */
  readonly commands: Sent[] = [];
  readonly wireFaults: WireFault[] = [];
  readonly history: History;
  /** The index of the command after the last reset pulse. */
  #pulseBefore = -1;
  #found: { findings: Finding[]; leads: Lead[] } | undefined;

  constructor(bench: Bench, { chip, tape = new Tape(), after }: RunOptions = {}) {
    this.bench = bench;
    this.tape = tape;
    this.after = after;
    this.chip = chip ?? this.chipAtStart();
    this.history = { commandCount: 0, pixelBytes: 0, sawStartUp: false, lastReset: 0, ...after?.history };
    this.chip.listen((record) => this.#note(record));
  }

  /** Plays an event, and gives the bytes that the chip answered. */
  take(event: BusEvent): Uint8Array {
    const { history, wireFaults } = this;
    this.#found = undefined;
    this.tape.add(event);
    if (event.kind === "reset") {
      history.sawStartUp = true;
      history.lastReset = this.#pulseBefore = history.commandCount;
    } else if (event.kind === "fault" && (wireFaults.length < MOST_WIRE_FAULTS || isStuckLine(event.fault)))
      wireFaults.push(event.fault);
    return this.chip.send(event);
  }

  /** What is wrong, worst first, with no word yet on what caused what. */
  get findings(): readonly Finding[] {
    return this.#look().findings;
  }

  /** The findings that come from the traffic as a whole, each with the changes that may cure it. */
  get leads(): readonly Lead[] {
    return this.#look().leads;
  }

  /** The chip is set to show every pixel as on, whatever was drawn. */
  get isForcedOn(): boolean {
    const registers = this.chip.state();
    return registers.allPixelsOn === true || Object.values(registers).includes("all-on");
  }

  /** A new model, as it was before this run's first event. */
  chipAtStart(): Chip {
    const chip = this.bench.definition.create(this.bench.options);
    if (this.after) chip.restore(this.after.chip.snapshot());
    return chip;
  }

  /** The registers just before a command. */
  registersBefore(index: number): Registers {
    if (index >= this.history.commandCount) return this.chip.state();
    const chip = this.chipAtStart();
    let [registers, reached] = [chip.state(), -1];
    chip.listen((record) => {
      reached = record.index;
      if (reached === index - 1) registers = chip.state();
    });
    for (const event of this.tape.events) {
      chip.send(event);
      if (reached >= index) break;
      if (event.kind === "reset") registers = chip.state();
    }
    return registers;
  }

  #look(): { findings: Finding[]; leads: Lead[] } {
    if (!this.#found) {
      const own = modelFindings(this);
      const leads = findLeads(this, own);
      this.#found = { findings: sortFindings([...own, ...leads.map(({ finding }) => finding)]), leads };
    }
    return this.#found;
  }

  #note(record: CommandRecord): void {
    const { history, commands } = this;
    const { command, definition, index } = record;
    const data = hasPayload(command) ? command.data : undefined;
    this.#found = undefined;
    history.commandCount = index + 1;
    if (data && definition) history.pixelBytes += data.length;
    else if (definition) {
      if (!history.sawStartUp && serves(record, ...startUpPurposes)) {
        history.firstOfStartUp ??= definition.name;
        history.sawStartUp = serves(record, "reset") || definition.name !== history.firstOfStartUp;
      }
      if (definition.resets) history.lastReset = index + 1;
      if (definition.purposes.includes("voltage")) history.lastVoltage = record;
    }
    if (this.tape.isCut || commands.length >= MOST_COMMANDS) return;
    let sent = commands.at(-1);
    if (sent?.index !== index) {
      // Spelled out, because a spread takes several times as long.
      const { bytes, at } = record;
      const followsResetPulse = index === this.#pulseBefore;
      sent = { index, command, definition, bytes, at, pieces: [], dataLength: 0, followsResetPulse };
      commands.push(sent);
    }
    if (!data) return;
    sent.pieces.push(data);
    sent.dataLength += data.length;
  }
}
