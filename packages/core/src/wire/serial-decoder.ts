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
  }

  override feed(changes: PinChanges, start: number = 0): void {
    const { levels, times, count } = changes;
    for (let index = start; index < count; index++) {
      if (this.#answerBytes === 0 && this.#skipped === 0 && !(this.levels & this.selectMask)) {
        index = this.#shiftIn(changes, index);
        if (index === count) break;
      }
      this.change(levels[index] ?? 0, times[index] ?? 0);
    }
  }

  /**
   * The fast path: takes changes for as long as only clock and data move and no limit can have been
   * broken. Gives the index of the first one that needs `step`.
   */
  #shiftIn({ levels, times, count }: PinChanges, start: number): number {
    const { below } = this.timing;
    const { clockPeriod } = below;
    const quietAfter = Math.max(below.clockHigh, below.dataHold);
    const quietBefore = Math.max(below.clockLow, below.dataSetup, below.dataCommandSetup, below.selectSetup);
    const clock = this.#clockMask | 0;
    const data = this.#dataMask | 0;
    const others = ~(clock | data);
    const dataShift = 31 - Math.clz32(data);
    const wordBits = this.#wordBits | 0;
    const entry = this.levels | 0;
    let before = entry;
    let beforeAt = +this.changedAt;
    let roseAt = +this.#roseAt;
    let word = this.#word | 0;
    let bits = this.#bits | 0;
    let index = start;
    while (index < count) {
      const now = levels[index] as number;
      const time = times[index] as number;
      const changed = now ^ before;
      if (changed & others || time - roseAt < quietAfter) break;
      if (changed & now & clock) {
        if (changed & data || time - roseAt < clockPeriod || time - beforeAt < quietBefore) break;
        word = (word << 1) | ((now >>> dataShift) & 1);
        roseAt = time;
        bits++;
      }
      before = now;
      beforeAt = time;
      index++;
      if (bits === wordBits) {
        this.#takeWord(word, now, time);
        word = bits = 0;
        if (this.#answerBytes > 0) break;
      }
    }
    // Only the last few changes can still matter to a limit.
    for (let recent = Math.max(start, index - 4); recent < index; recent++) {
      const earlier = recent > start ? (levels[recent - 1] ?? 0) : entry;
      const changed = (levels[recent] ?? 0) ^ earlier;
      if (changed & data) this.dataChangedAt = times[recent] ?? 0;
      if (changed & earlier & clock) this.#fellAt = times[recent] ?? 0;
    }
    if (roseAt !== this.#roseAt) this.dataTakenAt = roseAt;
    this.levels = before;
    this.changedAt = beforeAt;
    this.#roseAt = roseAt;
    this.#word = word;
    this.#bits = bits;
    return index;
  }

  protected step(levels: number, changed: number, time: number): void {
    if (changed & this.#dataMask) this.dataChanged(time);
    if (changed & this.dataCommandMask) this.dataCommandChanged(time);
    if (changed & this.selectMask) {
      if (levels & this.selectMask) this.#endFrame(time);
      else this.select(time);
    }
    if (!(changed & this.#clockMask) || levels & this.selectMask) return;
    if (levels & this.#clockMask) this.#rise(levels, changed, time);
    else this.#fall(time);
  }

  protected restart(): void {
    this.#word = this.#bits = this.#skipped = this.#answerBytes = 0;
    this.#answer = this.output = undefined;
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
      this.#takeWord(this.#word, levels, time);
      this.#word = this.#bits = 0;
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
