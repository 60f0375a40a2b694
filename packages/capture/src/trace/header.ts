import { InputError, type Place } from "@lcdkit/core";
import { quote } from "../text-blocks.js";
import type { ChipLine, PinLine } from "../traffic.js";
import { parsePins } from "./words.js";

const MOST_PINS = 64;

/** A trace's `chip` and `pin` lines. Once traffic has begun, they may only be repeated. */
export class TraceHeader {
  chip: ChipLine | undefined;
  readonly pins: PinLine[] = [];
  closed = false;

  setChip(words: readonly string[], at: Place): void {
    const [name] = words;
    if (!name || words.length > 1) throw new InputError("chip takes one name, as in: chip pcf8833", at);
    if (this.chip?.name === name.toLowerCase()) return;
    if (this.chip) {
      const { name: first, at: place } = this.chip;
      throw new InputError(`the chip is ${quote(name)} here, but ${quote(first)} on line ${place.line}`, at);
    }
    if (this.closed) throw new InputError("the chip line must come before the first bytes", at);
    this.chip = { name: name.toLowerCase(), at };
  }

  setPins(words: readonly string[], at: Place): void {
    for (const { name, level } of parsePins(words, at)) {
      const earlier = this.pins.find((pin) => pin.name === name);
      if (earlier?.level === level) continue;
      if (earlier) {
        const reason = `pin ${name} is ${level} here, but ${earlier.level} on line ${earlier.at.line}`;
        throw new InputError(`${reason}; a strap pin cannot change`, at);
      }
      if (this.closed) throw new InputError(`pin ${name} must be set before the first bytes`, at);
      if (this.pins.length === MOST_PINS)
        throw new InputError(`no chip has more than ${MOST_PINS} strap pins`, at);
      this.pins.push({ name, level, at });
    }
  }
}
