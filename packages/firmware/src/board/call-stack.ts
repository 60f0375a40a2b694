/** A place in the program together with the calls that led there, as one number. */
export type Site = number;

const PC_BITS = 17;
const PC_MASK = 2 ** PC_BITS - 1;
const MOST_CHAINS = 2 ** (31 - PC_BITS);
const MOST_DEPTH = 4096;
/** The call address of an interrupt, which has no caller. */
export const INTERRUPT = -1;

/**
 * Follows the firmware's calls, so that each change of a pin can be traced to the lines that made it.
 * A chain of calls gets a number only when a pin changes under it; a demo has about a hundred.
 */
export class CallStack {
  readonly #calls = new Int32Array(MOST_DEPTH);
  /** The stack pointer before each call. */
  readonly #pointers = new Int32Array(MOST_DEPTH);
  /** The chain that the first n calls make; valid up to `#numbered`. */
  readonly #chains = new Int32Array(MOST_DEPTH + 1);
  /** For each chain, the site of its last call. Chain 0 is the empty one. */
  readonly #sites: Site[] = [0];
  readonly #numbers = new Map<Site, number>();
  #depth = 0;
  #numbered = 0;

  get isInInterrupt(): boolean {
    for (let level = this.#depth - 1; level >= 0; level--) if (this.#calls[level] === INTERRUPT) return true;
    return false;
  }

  call(pc: number, stackPointer: number): void {
    this.unwind(stackPointer);
    if (this.#depth === MOST_DEPTH) return;
    if (this.#numbered > this.#depth && this.#calls[this.#depth] !== pc) this.#numbered = this.#depth;
    this.#calls[this.#depth] = pc;
    this.#pointers[this.#depth++] = stackPointer;
  }

  /** Drops the calls that have returned, now that the stack pointer is back here. */
  unwind(stackPointer: number): void {
    while (this.#depth > 0 && (this.#pointers[this.#depth - 1] as number) <= stackPointer) this.#depth--;
  }

  siteAt(pc: number): Site {
    for (; this.#numbered < this.#depth; this.#numbered++) {
      const call = this.#calls[this.#numbered] as number;
      const outer = this.#chains[this.#numbered] as number;
      this.#chains[this.#numbered + 1] = call === INTERRUPT ? 0 : this.#numberOf((outer << PC_BITS) | call);
    }
    return ((this.#chains[this.#depth] as number) << PC_BITS) | pc;
  }

  /** The byte addresses of a site and its callers, innermost first. */
  addressesOf(site: Site): number[] {
    const chain = site >> PC_BITS;
    return [2 * (site & PC_MASK), ...(chain === 0 ? [] : this.addressesOf(this.#sites[chain] ?? 0))];
  }

  #numberOf(site: Site): number {
    const known = this.#numbers.get(site);
    if (known !== undefined || this.#sites.length === MOST_CHAINS) return known ?? 0;
    this.#numbers.set(site, this.#sites.length);
    return this.#sites.push(site) - 1;
  }
}
