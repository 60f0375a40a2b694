interface Line {
  readonly mask: number;
  /** The tick of an edge that is held back. */
  edgeAt: number | undefined;
}

/** The input filter of two pins. It holds each edge back until the new level has outlasted a spike. */
export class SpikeFilter {
  /** The widest pulse that is removed, in ticks. */
  width = 0;
  readonly #lines: readonly [Line, Line];
  readonly #deliver: (levels: number, time: number) => void;
  #input = 0;
  #output = 0;

  constructor(first: number, second: number, deliver: (levels: number, time: number) => void) {
    this.#lines = [
      { mask: first, edgeAt: undefined },
      { mask: second, edgeAt: undefined },
    ];
    this.#deliver = deliver;
  }

  begin(levels: number): void {
    this.#input = this.#output = levels;
  }

  change(levels: number, time: number): void {
    this.release(time);
    let changed = levels ^ this.#input;
    this.#input = levels;
    for (const line of this.#lines) {
      if (changed & line.mask) line.edgeAt = line.edgeAt === undefined ? time : undefined;
      changed &= ~line.mask;
    }
    if (changed) this.#pass(changed, time);
  }

  /** Passes on, in their order, the edges that are certain by this time. */
  release(time: number): void {
    const [first, second] = this.#lines;
    while (first.edgeAt !== undefined || second.edgeAt !== undefined) {
      const at = Math.min(first.edgeAt ?? time, second.edgeAt ?? time);
      if (time - at <= this.width) return;
      let changed = 0;
      for (const line of this.#lines) {
        if (line.edgeAt === undefined || line.edgeAt > at) continue;
        changed |= line.mask;
        line.edgeAt = undefined;
      }
      this.#pass(changed, at);
    }
  }

  #pass(changed: number, time: number): void {
    this.#output ^= changed;
    this.#deliver(this.#output, time);
  }
}
