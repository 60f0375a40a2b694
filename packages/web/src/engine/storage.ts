// Long traffic is kept in typed arrays, in pages, so that it costs no objects and is never copied to grow.

type Page = Uint8Array | Uint32Array | Float64Array;

const PAGE_LENGTH = 2 ** 15;

/** A list of numbers that only grows. */
export class Column {
  length = 0;
  readonly #pages: Page[] = [];
  readonly #Page: new (
    length: number,
  ) => Page;

  constructor(Page: new (length: number) => Page) {
    this.#Page = Page;
  }

  push(value: number): void {
    if (this.length % PAGE_LENGTH === 0) this.#pages.push(new this.#Page(PAGE_LENGTH));
    this.set(this.length++, value);
  }

  set(index: number, value: number): void {
    const page = this.#pages[Math.floor(index / PAGE_LENGTH)];
    if (page) page[index % PAGE_LENGTH] = value;
  }

  at(index: number): number {
    return this.#pages[Math.floor(index / PAGE_LENGTH)]?.[index % PAGE_LENGTH] ?? 0;
  }
}

const POOL_PAGE = 2 ** 20;

/** Runs of bytes, each kept in one piece. */
export class BytePool {
  size = 0;
  readonly #pages: Uint8Array[] = [];
  #used = 0;

  /** Gives the address to ask `get` for. A run longer than a page gets a page of its own. */
  add(bytes: ArrayLike<number>): number {
    let page = this.#pages.at(-1);
    if (!page || this.#used + Math.max(1, bytes.length) > page.length) {
      page = new Uint8Array(Math.max(POOL_PAGE, bytes.length));
      this.#pages.push(page);
      this.#used = 0;
    }
    const offset = this.#used;
    page.set(bytes, offset);
    this.#used += bytes.length;
    this.size += bytes.length;
    return (this.#pages.length - 1) * POOL_PAGE + offset;
  }

  get(address: number, length: number): Uint8Array {
    const offset = address % POOL_PAGE;
    const page = this.#pages[Math.floor(address / POOL_PAGE)] ?? new Uint8Array(0);
    return page.subarray(offset, offset + length);
  }
}

/** The first index below `length` that passes the test, or `length`. Once one passes, all later ones must. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
