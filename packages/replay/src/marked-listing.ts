import type { Finding } from "@lcdkit/core";
import type { ListingEntry } from "./listing.js";
import type { Session } from "./session.js";

/** Causes are known only at the end, so this many entries wait for it. A longer listing streams on without marks. */
const MOST_ENTRIES_HELD = 20_000;

/** Gives each entry of a listing together with the findings that point at its command. */
export class MarkedListing {
  readonly #session: Session;
  readonly #emit: (entry: ListingEntry, findings: readonly Finding[]) => void;
  #held: ListingEntry[] | undefined = [];

  constructor(session: Session, emit: (entry: ListingEntry, findings: readonly Finding[]) => void) {
    this.#session = session;
    this.#emit = emit;
  }

  add(entry: ListingEntry): void {
    if (!this.#held) this.#emit(entry, []);
    else if (this.#held.push(entry) > MOST_ENTRIES_HELD) this.#release([]);
  }

  /** Call it once the session has been played. It gives the findings that no entry was marked with. */
  end(): Finding[] {
    return this.#release(this.#session.findings());
  }

  #release(findings: readonly Finding[]): Finding[] {
    const unmarked = new Set(findings);
    for (const entry of this.#held ?? []) {
      const own = findings.filter(
        ({ commandIndex }) => commandIndex !== undefined && commandIndex === entry.index,
      );
      for (const finding of own) unmarked.delete(finding);
      this.#emit(entry, own);
    }
    this.#held = undefined;
    return [...unmarked];
  }
}
