import type { ChipSpec } from "@lcdkit/core";
import { CONTINUATION, commandsWithOpcode, DATA } from "@lcdkit/core/codec";

/** A word is a byte with the D/C level as its ninth bit. */
export const DATA_WORD = 0x100;

/** Follows the words that are sent, far enough to know where one command ends and the next begins. */
export class CommandTracker {
  readonly #spec: ChipSpec;
  /** The command words that the chip may still be waiting for. The mode is not known, so there can be several counts. */
  #owed: readonly number[] = [0];

  constructor(spec: ChipSpec) {
    this.#spec = spec;
    this.lose();
  }

  /** The next word with D/C low is sure to begin a command. */
  get idle(): boolean {
    return this.#owed.every((count) => count === 0);
  }

  take(word: number): void {
    if (word & DATA_WORD) {
      if (!this.idle) this.restart();
    } else {
      const counts = this.#owed.flatMap((count) => (count > 0 ? [count - 1] : this.#wordsAfter(word)));
      this.#owed = [...new Set(counts)];
    }
  }

  /** Chip select rose, which ends an access to a register. */
  deselect(): void {
    if (this.#spec.style === "register-file") this.restart();
  }

  restart(): void {
    this.#owed = [0];
  }

  /** What the chip last took is not known, so it may be anywhere in a command. */
  lose(): void {
    const { style, commands } = this.#spec;
    const longest =
      style === "command-parameters" ? Math.max(...commands.map(({ patterns }) => patterns.length)) : 1;
    this.#owed = Array.from({ length: longest }, (_, count) => count);
  }

  #wordsAfter(first: number): number[] {
    switch (this.#spec.style) {
      case "data-parameters":
        return [0];
      case "register-file":
        return [first & DATA ? 0 : first & CONTINUATION ? 1 : Number.POSITIVE_INFINITY];
      case "command-parameters": {
        // In calibration mode any byte is an OTP command, which would leave every count in doubt.
        const counts = commandsWithOpcode(this.#spec, first)
          .filter(({ purposes, patterns }) => patterns.length > 1 || !purposes.includes("otp"))
          .map(({ patterns }) => patterns.length - 1);
        return counts.length > 0 ? counts : [0];
      }
    }
  }
}
