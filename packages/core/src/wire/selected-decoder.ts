import type { WireOptions } from "./options.js";
import { NEVER, WireDecoder } from "./wire-decoder.js";

/** What the serial and parallel interfaces share: chip select, D/C, and the limits round a clock edge. */
export abstract class SelectedDecoder extends WireDecoder {
  protected readonly selectMask: number;
  protected readonly dataCommandMask: number;
  /** When the chip last took data from the host, and D/C with it. */
  protected dataTakenAt: number = NEVER;
  protected dataCommandTakenAt: number = NEVER;
  protected dataChangedAt: number = NEVER;
  #dataCommandChangedAt = NEVER;
  #selectChangedAt = NEVER;
  #wordsBeforeFrame = 0;

  constructor(options: WireOptions) {
    super(options);
    this.selectMask = options.masks.cs ?? 0;
    this.dataCommandMask = options.masks.dc ?? 0;
  }

  protected dataChanged(time: number): void {
    const held = time - this.dataTakenAt;
    if (held < this.timing.below.dataHold) this.timing.broken("dataHold", held, time);
    this.dataChangedAt = time;
  }

  protected dataCommandChanged(time: number): void {
    const held = time - this.dataCommandTakenAt;
    if (held < this.timing.below.dataCommandHold) this.timing.broken("dataCommandHold", held, time);
    this.#dataCommandChangedAt = time;
  }

  protected takeData(time: number): void {
    const settled = time - this.dataChangedAt;
    if (settled < this.timing.below.dataSetup) this.timing.broken("dataSetup", settled, time);
    this.dataTakenAt = time;
  }

  protected checkDataCommand(time: number): void {
    const settled = time - this.#dataCommandChangedAt;
    if (settled < this.timing.below.dataCommandSetup) this.timing.broken("dataCommandSetup", settled, time);
    this.dataCommandTakenAt = time;
  }

  protected checkSelected(time: number): void {
    const settled = time - this.#selectChangedAt;
    if (settled < this.timing.below.selectSetup) this.timing.broken("selectSetup", settled, time);
  }

  protected select(time: number): void {
    const high = time - this.#selectChangedAt;
    if (high < this.timing.below.selectHigh) this.timing.broken("selectHigh", high, time);
    this.#selectChangedAt = time;
  }

  /** `clockedAt` is the frame's last clock edge. */
  protected deselect(clockedAt: number, time: number): void {
    const { events, timing } = this;
    if (time - clockedAt < timing.below.selectHold) timing.broken("selectHold", time - clockedAt, time);
    if (events.words > this.#wordsBeforeFrame || clockedAt !== NEVER) {
      this.frames++;
      events.event({ kind: "deselect", at: events.placeOf(time) });
    }
    this.#wordsBeforeFrame = events.words;
    this.#selectChangedAt = time;
  }
}
