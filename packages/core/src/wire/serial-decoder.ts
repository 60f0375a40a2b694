import { DataRun } from "./data-run.js";
import type { WireOptions } from "./options.js";
import type { PinChanges } from "./pins.js";
import { SelectedDecoder } from "./selected-decoder.js";
import { NEVER } from "./wire-decoder.js";

/** 9-bit serial, 4-line SPI and 3-line SPI: most significant bit first, on the rising edge of the clock. */
export class SerialDecoder extends SelectedDecoder {
  readonly #clockMask: number;
  readonly #dataMask: number;
  readonly #wordBits: number;
  readonly #unmarked: boolean;
  /** Any byte of 3-line SPI may be the command that asks for an answer. */
  readonly #asksAfterEach: boolean;
  readonly #run: DataRun;
  readonly #change: NonNullable<WireOptions["change"]>;
  /** The level that counts as D/C for this word, if the line has moved since. */
  #earlierDataCommand: number | undefined;
  /** Chip select has risen, and is taken as low until the word is complete. */
  #held = false;
  #word = 0;
  #bits = 0;
  #skipped: number;
  #roseAt = NEVER;
  #fellAt = NEVER;
  /** Bytes that are still to be answered, and the dummy clocks before them. */
  #answerBytes = 0;
  #dummyClocks = 0;
  #answer: number | undefined;

  constructor(options: WireOptions) {
    super(options);
    this.#clockMask = options.masks.clk ?? 0;
    this.#dataMask = options.masks.data ?? 0;
    this.#wordBits = options.interface === "serial9" ? 9 : 8;
    this.#unmarked = options.interface === "spi3";
    this.#asksAfterEach = this.#unmarked && (options.chip?.spec.commands.some(({ reply }) => reply) ?? false);
    this.#skipped = options.skipClocks ?? 0;
    this.#change = options.change ?? {};
    const { below } = this.timing;
    this.#run = new DataRun({
      clockMask: this.#clockMask,
      dataMask: this.#dataMask,
      wordBits: this.#wordBits,
      period: below.clockPeriod,
      quietBefore: Math.max(below.clockLow, below.dataSetup, below.dataCommandSetup, below.selectSetup),
      quietAfter: Math.max(below.clockHigh, below.dataHold),
      pause: this.events.shortestWait,
    });
  }

  override feed(changes: PinChanges, start: number = 0): void {
    const { levels, times, count } = changes;
    for (let index = start; index < count; index++) {
      const plain = this.#answerBytes === 0 && this.#skipped === 0 && this.#earlierDataCommand === undefined;
      if (plain && !this.#held && !(this.levels & this.selectMask)) {
        index = this.#shiftIn(changes, index);
        if (index === count) break;
      }
      this.change(levels[index] ?? 0, times[index] ?? 0);
    }
  }

  /** Lends the decoder's state to the fast path, and takes it back. Gives the index at which that stopped. */
  #shiftIn(changes: PinChanges, start: number): number {
    const { events } = this;
    const run = this.#run;
    const isData = this.dataCommandMask === 0 || (this.levels & this.dataCommandMask) !== 0;
    const room = isData && !this.#asksAfterEach ? events.roomFor(this.#unmarked ? "spi" : "data") : 0;
    run.levels = this.levels;
    run.word = this.#word;
    run.bits = this.#bits;
    run.changedAt = this.changedAt;
    run.roseAt = this.#roseAt;
    run.wordAt = events.wordTime;
    const end = run.take(changes, start, events.slab, events.end, room);
    // Only the last few changes can still matter to a limit.
    for (let recent = Math.max(start, end - 4); recent < end; recent++) {
      const earlier = recent > start ? (changes.levels[recent - 1] ?? 0) : this.levels;
      const changed = (changes.levels[recent] ?? 0) ^ earlier;
      if (changed & this.#dataMask) this.dataChangedAt = changes.times[recent] ?? 0;
      if (changed & earlier & this.#clockMask) this.#fellAt = changes.times[recent] ?? 0;
    }
    if (run.roseAt !== this.#roseAt) this.dataTakenAt = run.roseAt;
    if (run.stored > 0) {
      events.extend(run.stored, run.wordAt);
      this.dataCommandTakenAt = run.wordAt;
    }
    this.levels = run.levels;
    this.#word = run.word;
    this.#bits = run.bits;
    this.changedAt = run.changedAt;
    this.#roseAt = run.roseAt;
    return end;
  }

  protected step(levels: number, changed: number, time: number): void {
    if (changed & this.#dataMask) this.dataChanged(time);
    if (changed & this.dataCommandMask) {
      this.dataCommandChanged(time);
      if (this.#bits > (this.#change.dataCommandAt ?? 7)) this.#earlierDataCommand ??= levels ^ changed;
    }
    if (changed & this.selectMask && !this.#held) {
      if (!(levels & this.selectMask)) this.select(time);
      else if (this.#change.select === "held" && this.#bits > 0) this.#held = true;
      else this.#endFrame(time);
    }
    if (!(changed & this.#clockMask) || (levels & this.selectMask && !this.#held)) return;
    if (levels & this.#clockMask) this.#rise(levels, changed, time);
    else this.#fall(time);
  }

  protected restart(): void {
    this.#word = this.#bits = this.#skipped = this.#answerBytes = 0;
    this.#answer = this.output = this.#earlierDataCommand = undefined;
    this.#held = false;
  }

  #rise(levels: number, changed: number, time: number): void {
    const { timing } = this;
    const period = time - this.#roseAt;
    const low = time - this.#fellAt;
    if (period < timing.below.clockPeriod) timing.broken("clockPeriod", period, time);
    if (low < timing.below.clockLow) timing.broken("clockLow", low, time);
    if (this.#roseAt === NEVER) this.checkSelected(time);
    this.#roseAt = time;
    if (this.#skipped > 0) this.#skipped--;
    else if (this.#answerBytes > 0) this.#clockAnswer(time);
    else {
      if (changed & this.#dataMask) this.blame("bit", low, time);
      this.takeData(time);
      this.#word = (this.#word << 1) | (levels & this.#dataMask ? 1 : 0);
      if (++this.#bits < this.#wordBits) return;
      if (this.dataCommandMask) this.checkDataCommand(time);
      this.#takeWord(this.#word, this.#earlierDataCommand ?? levels, time);
      this.#word = this.#bits = 0;
      this.#earlierDataCommand = undefined;
      if (this.#held) {
        this.#roseAt = NEVER;
        this.#endFrame(time);
      }
    }
  }

  #fall(time: number): void {
    const high = time - this.#roseAt;
    if (high < this.timing.below.clockHigh) this.timing.broken("clockHigh", high, time);
    this.#fellAt = time;
    if (!this.drives) return;
    if (this.#answerBytes > 0 && this.#dummyClocks === 0) {
      this.#answer ??= this.#read(time);
      this.output = (this.#answer >> (7 - this.#bits)) & 1;
    } else this.output = undefined;
  }

  #takeWord(word: number, levels: number, time: number): void {
    const isData = (word & 0x100) !== 0 || (levels & this.dataCommandMask) !== 0;
    this.dataCommandTakenAt = time;
    this.events.byte(this.#unmarked ? "spi" : isData ? "data" : "command", word & 0xff, time);
    if (this.chip && (this.#unmarked ? this.#asksAfterEach : !isData)) this.#askForAnswer();
  }

  #askForAnswer(): void {
    this.events.flush();
    const pending = this.chip?.pendingAnswer();
    if (!pending || pending.deselected || this.events.muted) return;
    this.#answerBytes = Math.min(pending.bytes, 2 ** 30);
    this.#dummyClocks = pending.dummyClocks;
  }

  #clockAnswer(time: number): void {
    if (this.#dummyClocks > 0) this.#dummyClocks--;
    else if (++this.#bits === 8) {
      if (!this.drives) this.#read(time);
      this.#answer = undefined;
      this.#bits = 0;
      this.#answerBytes--;
    }
  }

  #read(time: number): number {
    return this.events.event({ kind: "read", count: 1, at: this.events.placeOf(time) })[0] ?? 0xff;
  }

  #endFrame(time: number): void {
    // A host may end an answer wherever it likes.
    if (this.#bits > 0 && this.#answerBytes === 0) {
      const hint = `Send ${this.#wordBits} clocks a word, and let the last one leave before raising chip select.`;
      this.blame("word", Math.abs(this.#fellAt - this.#roseAt), time);
      this.brokenWord("Chip select rose", this.#bits, this.#wordBits, hint, time);
    }
    this.deselect(this.#roseAt, time);
    this.restart();
    this.#roseAt = this.#fellAt = NEVER;
  }
}
