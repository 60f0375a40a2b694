import { InputError, type Place } from "@lcdkit/core";
import { ChangeList } from "../pins/recording.js";
import { CR, LF, quote, type TextBlock, textOf } from "../text-blocks.js";
import type { VcdHeader } from "./header.js";

const SPACE = 0x20;
const HASH = 0x23;
const ZERO = 0x30;
const UNDECLARED = -1;

/** Follows some channels through the value changes of a VCD file. Changes that share a time are one sample. */
export class VcdBody {
  readonly changes = new ChangeList();
  time = 0;
  readonly #file: string;
  readonly #identifiers: VcdHeader["identifiers"];
  /** The mask of each bit of each tapped variable. */
  readonly #bits = new Map<string, number[]>();
  /** The mask of bit 0 for identifiers of one or two characters, which nearly all are. */
  readonly #short = new Int32Array(2 ** 16).fill(UNDECLARED);
  #line = 1;
  /** A channel counts as high until it is known: no edge can then come of its first value. */
  #levels: number;
  #valued = false;
  #timed = false;
  #state: "header" | "header-section" | "comment" | "values" = "header";
  /** A vector's value, waiting for its identifier. */
  #vector: string | undefined;

  constructor(file: string, header: VcdHeader, tapped: readonly number[]) {
    this.#file = file;
    this.#identifiers = header.identifiers;
    this.#levels = 2 ** tapped.length - 1;
    for (const [index, channel] of tapped.entries()) {
      const { identifier = "", bit = 0 } = header.channels[channel] ?? {};
      const masks = this.#bits.get(identifier) ?? [];
      masks[bit] = 1 << index;
      this.#bits.set(identifier, masks);
    }
    for (const identifier of header.identifiers.keys()) {
      if (!/^[!-~]{1,2}$/.test(identifier)) continue;
      const key = identifier.charCodeAt(0) | ((identifier.charCodeAt(1) || 0) << 8);
      this.#short[key] = this.#bits.get(identifier)?.[0] ?? 0;
    }
  }

  place(): Place {
    return { file: this.#file, line: this.#line };
  }

  push({ bytes, unfinished }: TextBlock): void {
    this.changes.clear((bytes.length >> 1) + 2);
    for (let index = 0; index < bytes.length; ) {
      const plain = this.#state === "values" && this.#vector === undefined && this.#timed && this.#valued;
      if (plain) index = this.#readPlain(bytes, index);
      const byte = bytes[index] ?? SPACE;
      if (byte <= SPACE) {
        if (byte === LF || (byte === CR && bytes[index + 1] !== LF)) this.#line++;
        index++;
        continue;
      }
      const start = index;
      while ((bytes[index] ?? 0) > SPACE) index++;
      const problem = this.#readWord(textOf(bytes, start, index));
      // The last word of a file that was cut off may be anything.
      if (problem && !(unfinished && index === bytes.length - 1)) throw new InputError(problem, this.place());
    }
  }

  end(): void {
    this.changes.clear(1);
    if (this.#valued) this.changes.add(this.#levels, this.time);
  }

  /** The fast path: times, and 0 or 1 for short identifiers. Gives the index of anything else. */
  #readPlain(bytes: Uint8Array, start: number): number {
    const { changes } = this;
    const short = this.#short;
    let levels = this.#levels | 0;
    let time = +this.time;
    let line = this.#line;
    let index = start;
    while (index < bytes.length) {
      const byte = bytes[index] as number;
      if (byte === LF) {
        line++;
        index++;
      } else if (byte === SPACE || (byte === CR && bytes[index + 1] === LF)) index++;
      else if (byte === HASH) {
        let end = index + 1;
        let next = 0;
        for (
          let digit = (bytes[end] as number) - ZERO;
          digit >>> 0 < 10;
          digit = (bytes[++end] as number) - ZERO
        ) {
          next = next * 10 + digit;
        }
        if (next < time || next > 1e30 || (bytes[end] as number) > SPACE) break;
        if (next > time) changes.add(levels, time);
        time = next;
        index = end;
      } else if ((byte | 1) === ZERO + 1) {
        let key = bytes[index + 1] as number;
        let end = index + 2;
        if (key <= SPACE) break;
        if ((bytes[end] as number) > SPACE) key |= (bytes[end++] as number) << 8;
        const mask = short[key] as number;
        if (mask === UNDECLARED || (bytes[end] as number) > SPACE) break;
        levels = (levels & ~mask) | (mask & -(byte & 1));
        index = end;
      } else break;
    }
    this.#levels = levels;
    this.time = time;
    this.#line = line;
    return index;
  }

  /** Gives what is wrong with the word, if anything is. */
  #readWord(word: string): string | undefined {
    const vector = this.#vector;
    this.#vector = undefined;
    if (vector !== undefined) return this.#set(word, vector);
    if (this.#state !== "values" || word.startsWith("$")) this.#followSections(word);
    else if (word.startsWith("#")) return this.#setTime(word);
    else if (/^[brs]/i.test(word)) this.#vector = /^b/i.test(word) ? word.slice(1) : "x";
    else if (/^[01xzuwlh-]./i.test(word)) return this.#set(word.slice(1), word.charAt(0));
    else return `${quote(word)} is neither a time nor a change of value`;
    return undefined;
  }

  #followSections(word: string): void {
    const state = this.#state;
    if (word === "$end") this.#state = state === "header-section" || state === "header" ? "header" : "values";
    else if (state === "header" && word === "$enddefinitions") this.#state = "values";
    else if (state === "header" && word.startsWith("$")) this.#state = "header-section";
    else if (state === "values" && word === "$comment") this.#state = "comment";
  }

  #setTime(word: string): string | undefined {
    if (!/^#\d{1,30}(\.\d*)?$/.test(word)) return `${quote(word)} is not a time`;
    const time = Number(word.slice(1));
    if (time < this.time) return `the time goes back from ${this.time} to ${time}`;
    if (this.#timed && this.#valued && time > this.time) this.changes.add(this.#levels, this.time);
    this.#timed = true;
    this.time = time;
    return undefined;
  }

  /** A floating line is taken as pulled up; an unknown one keeps its level. */
  #set(identifier: string, value: string): string | undefined {
    if (!this.#identifiers.has(identifier)) return `no $var declares the identifier ${quote(identifier)}`;
    this.#valued = true;
    const padding = value.startsWith("1") ? "0" : value.charAt(0);
    this.#bits.get(identifier)?.forEach((mask, bit) => {
      const digit = value.charAt(value.length - 1 - bit) || padding;
      if (/[1zh]/i.test(digit)) this.#levels |= mask;
      if (/[0l]/i.test(digit)) this.#levels &= ~mask;
    });
    return undefined;
  }
}
