import { countOf } from "../format.js";
import type { WireOptions } from "./options.js";
import { NEVER, WireDecoder } from "./wire-decoder.js";

/** No start-up has this many command bytes. Later in a run, a host may well send a few hundred with no data. */
const MOST_COMMANDS = { afterReset: 128, later: 480 };

/** What the serial and parallel interfaces share: chip select, D/C, and the limits round a clock edge. */
export abstract class SelectedDecoder extends WireDecoder {
  protected readonly selectMask: number;
  protected readonly dataCommandMask: number;
  /** When the chip last took data from the host, and D/C with it. */
  protected dataTakenAt: number = NEVER;
  protected dataCommandTakenAt: number = NEVER;
  protected dataChangedAt: number = NEVER;
  /** Pixels that are taken as commands may ask for an answer, and the bytes after them then pass for it. */
  protected answeredWords: number = 0;
  #dataCommandChangedAt = NEVER;
  #selectChangedAt = NEVER;
  #wordsBeforeFrame = 0;
  #sawCommand = false;
  #sawData = false;

  constructor(options: WireOptions) {
    super(options);
    this.selectMask = options.masks.cs ?? 0;
    this.dataCommandMask = options.masks.dc ?? 0;
  }

  override conclude(): void {
    super.conclude();
    const { events, wordsAtReset } = this;
    const afterReset = wordsAtReset !== undefined && wordsAtReset < events.words;
    const words = events.words + this.answeredWords;
    const stuck = this.#sawData
      ? !this.#sawCommand && afterReset
      : words > MOST_COMMANDS[afterReset ? "afterReset" : "later"];
    if (!stuck || !this.dataCommandMask) return;
    const [level, taken] = this.#sawData ? ["high", "data"] : ["low", "commands"];
    events.fault(
      {
        code: "data-command-line",
        subject: "stuck",
        message: `The D/C line is ${level} for all ${countOf(words, "byte")}, so the display takes them all as ${taken}.`,
        hint: "D/C must be low for commands and high for data. Check its wire, that the firmware names the right pin, and that the pin is set as an output.",
      },
      events.firstWordAt,
    );
  }

  /** Passes on a byte that D/C, as a line or as a bit, has marked. */
  protected markedByte(isData: boolean, byte: number, time: number): void {
    if (isData) this.#sawData = true;
    else this.#sawCommand = true;
    this.events.byte(isData ? "data" : "command", byte, time);
  }

  protected dataChanged(time: number): void {
    this.timing.limits.dataHold.check(this.dataTakenAt, time);
    this.dataChangedAt = time;
  }

  protected dataCommandChanged(time: number): void {
    this.timing.limits.dataCommandHold.check(this.dataCommandTakenAt, time);
    this.#dataCommandChangedAt = time;
  }

  protected takeData(time: number): void {
    this.timing.limits.dataSetup.check(this.dataChangedAt, time);
    this.dataTakenAt = time;
  }

  protected checkDataCommand(time: number): void {
    this.timing.limits.dataCommandSetup.check(this.#dataCommandChangedAt, time);
  }

  protected checkSelected(time: number): void {
    this.timing.limits.selectSetup.check(this.#selectChangedAt, time);
  }

  protected select(time: number): void {
    this.timing.limits.selectHigh.check(this.#selectChangedAt, time);
    this.#selectChangedAt = time;
  }

  /** `clockedAt` is the frame's last clock edge. */
  protected deselect(clockedAt: number, time: number): void {
    const { events } = this;
    this.timing.limits.selectHold.check(clockedAt, time);
    if (events.words > this.#wordsBeforeFrame || clockedAt !== NEVER) {
      this.frames++;
      events.event({ kind: "deselect", at: events.placeOf(time) });
    }
    this.#wordsBeforeFrame = events.words;
    this.#selectChangedAt = time;
  }
}
