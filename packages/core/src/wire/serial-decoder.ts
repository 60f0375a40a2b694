import type { WireFault } from "../bus.js";
import { DataRun, type RunReader } from "./data-run.js";
import type { WireOptions } from "./options.js";
import type { PinChanges } from "./pins.js";
import { SelectedDecoder } from "./selected-decoder.js";
import { SerialAnswer } from "./serial-answer.js";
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
  readonly #wireAnswer: SerialAnswer | undefined;
  /** D/C has changed inside this word: after so many bits, at this tick, from these levels. */
  #strayDataCommand: { bits: number; time: number; levels: number } | undefined;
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
    if (this.showsAnswers)
      this.#wireAnswer = new SerialAnswer(this.events, options.answerMask ?? 0, this.#dataMask);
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
      if (this.#isPlain) {
        index = this.#shiftIn(changes, index);
        if (index === count) break;
      }
      this.change(levels[index] ?? 0, times[index] ?? 0);
    }
  }

  override offerRun(reader: RunReader): void {
    const { events } = this;
    const room = this.#isPlain ? this.#room : 0;
    if (room === 0) return;
    const taken = reader({
      rules: this.#run.rules,
      word: this.#word,
      bits: this.#bits,
      wordAt: events.wordTime,
      room,
    });
    if (!taken) return;
    events.slab.set(taken.bytes, events.end);
    events.extend(taken.bytes.length, taken.time);
    this.levels = taken.levels;
    this.#word = this.#bits = 0;
    // The changes before this edge have met their limits, so their times no longer matter.
    this.changedAt = this.#roseAt = this.dataTakenAt = this.dataCommandTakenAt = taken.time;
  }

  override flush(time?: number): void {
    this.#wireAnswer?.flush();
    super.flush(time);
  }

  /** The chip is selected and is taking the host's words, with nothing unusual under way. */
  get #isPlain(): boolean {
    const unusual = this.settling || this.#held || this.#strayDataCommand !== undefined;
    return !unusual && this.#answerBytes === 0 && this.#skipped === 0 && !(this.levels & this.selectMask);
  }

  /** How many words may be added to the open run of data without a closer look. */
  get #room(): number {
    const isData = this.dataCommandMask === 0 || (this.levels & this.dataCommandMask) !== 0;
    return isData && !this.#asksAfterEach ? this.events.roomFor(this.#unmarked ? "spi" : "data") : 0;
  }

  /** Lends the decoder's state to the fast path, and takes it back. Gives the index at which that stopped. */
  #shiftIn(changes: PinChanges, start: number): number {
    const { events } = this;
    const run = this.#run;
    run.levels = this.levels;
    run.word = this.#word;
    run.bits = this.#bits;
    run.changedAt = this.changedAt;
    run.roseAt = this.#roseAt;
    run.wordAt = events.wordTime;
    const end = run.take(changes, start, events.slab, events.end, this.#room);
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
      if (this.#bits > (this.#change.dataCommandAt ?? 0) && this.#answerBytes === 0)
        this.#strayDataCommand ??= { bits: this.#bits, time, levels: levels ^ changed };
    }
    if (changed & this.selectMask && !this.#held) {
      if (!(levels & this.selectMask)) this.select(time);
      else if (this.#change.select === "held" && this.#bits > 0 && this.#answerBytes === 0) this.#held = true;
      else {
        if (changed & ~levels & this.#clockMask) this.#fellAt = time;
        this.#endFrame(time);
      }
    }
    if (!(changed & this.#clockMask) || (levels & this.selectMask && !this.#held)) return;
    if (levels & this.#clockMask) this.#rise(levels, changed, time);
    else this.#fall(time);
  }

  protected restart(): void {
    this.#wireAnswer?.flush();
    this.#word = this.#bits = this.#skipped = this.#answerBytes = 0;
    this.#answer = this.output = this.#strayDataCommand = undefined;
    this.#held = false;
  }

  #rise(levels: number, changed: number, time: number): void {
    const { timing } = this;
    this.clocked(time);
    timing.limits.clockPeriod.check(this.#roseAt, time);
    timing.limits.clockLow.check(this.#fellAt, time);
    if (this.#roseAt === NEVER) this.checkSelected(time);
    this.#roseAt = time;
    if (this.#skipped > 0) this.#skipped--;
    else if (this.#answerBytes > 0) this.#clockAnswer(levels, time);
    else {
      if (changed & this.#dataMask) this.blame("bit", time - this.#fellAt, time);
      this.takeData(time);
      this.#word = (this.#word << 1) | (levels & this.#dataMask ? 1 : 0);
      if (++this.#bits < this.#wordBits) return;
      if (this.dataCommandMask) this.checkDataCommand(time);
      this.#takeWord(this.#word, this.#dataCommandLevels(levels), time);
      this.#word = this.#bits = 0;
      this.#strayDataCommand = undefined;
      if (this.#held) {
        this.#roseAt = NEVER;
        this.#endFrame(time);
      }
    }
  }

  #fall(time: number): void {
    this.timing.limits.clockHigh.check(this.#roseAt, time);
    this.#fellAt = time;
    if (!this.drives) return;
    if (this.#answerBytes > 0 && this.#dummyClocks === 0) {
      this.#answer ??= this.#read(time);
      this.output = (this.#answer >> (7 - this.#bits)) & 1;
    } else this.output = undefined;
  }

  /** The levels from which this word's D/C is taken. The chip takes it with the last bit. */
  #dataCommandLevels(levels: number): number {
    const stray = this.#strayDataCommand;
    if (!stray || !((stray.levels ^ levels) & this.dataCommandMask)) return levels;
    if (this.#held || this.#change.dataCommandAt !== undefined) return stray.levels;
    const { events } = this;
    // Some hosts set D/C just before the last bit on purpose, and lost clock pulses move the bytes' boundaries.
    const excused = stray.bits === this.#wordBits - 1 || events.muted || this.health().blurredWords > 0;
    if (!excused && !events.repeated("inside-byte")) events.fault(dataCommandInside(stray.bits), stray.time);
    return levels;
  }

  #takeWord(word: number, levels: number, time: number): void {
    const isData = (word & 0x100) !== 0 || (levels & this.dataCommandMask) !== 0;
    this.dataCommandTakenAt = time;
    if (this.#unmarked) this.events.byte("spi", word, time);
    else this.markedByte(isData, word & 0xff, time);
    if (this.chip && (this.#unmarked ? this.#asksAfterEach : !isData)) this.#askForAnswer();
  }

  #askForAnswer(): void {
    this.events.flush();
    const pending = this.chip?.pendingAnswer();
    if (!pending || pending.deselected || this.events.muted) return;
    this.#answerBytes = Math.min(pending.bytes, 2 ** 30);
    this.#dummyClocks = pending.dummyClocks;
  }

  #clockAnswer(levels: number, time: number): void {
    if (this.#dummyClocks > 0) {
      this.#dummyClocks--;
      return;
    }
    this.#wireAnswer?.takeBit(levels);
    if (++this.#bits < 8) return;
    this.answeredWords++;
    if (this.#wireAnswer) this.#wireAnswer.endByte(time);
    else if (!this.drives) this.#read(time);
    this.#answer = undefined;
    this.#bits = 0;
    if (--this.#answerBytes === 0) this.#wireAnswer?.flush();
  }

  #read(time: number): number {
    return this.events.event({ kind: "read", count: 1, at: this.events.placeOf(time) })[0] ?? 0xff;
  }

  #endFrame(time: number): void {
    this.#wireAnswer?.flush();
    // A host may end an answer wherever it likes.
    if (this.#bits > 0 && this.#answerBytes === 0) {
      const hint = `Wait until all ${this.#wordBits} bits of the last word have left the SPI port before you raise chip select.`;
      this.blame("word", Math.abs(this.#fellAt - this.#roseAt), time);
      this.brokenWord(
        "Chip select rose",
        this.#bits,
        this.#wordBits,
        { hint, undo: { select: "held" } },
        time,
      );
    }
    if (this.#roseAt !== NEVER && this.#fellAt > this.#roseAt)
      this.timing.limits.selectAfterFall.check(this.#fellAt, time);
    this.deselect(this.#roseAt, time);
    this.restart();
    this.#roseAt = this.#fellAt = NEVER;
  }
}

function dataCommandInside(bits: number): WireFault {
  return {
    code: "data-command-line",
    subject: "inside-byte",
    message: `The D/C line changed inside a byte, after ${bits} of its 8 bits. The display takes D/C with the last bit, so it used the new level for that byte.`,
    hint: "Wait until the SPI port has sent the whole byte (its busy flag is clear) before you change D/C.",
    undo: { dataCommandAt: 0 },
  };
}
