import { type ChipSpec, countOf, formatPlace, hexBytes } from "@lcdkit/core";
import { describeEntry, isDrawing, type ListingEntry } from "@lcdkit/replay";

/** Enough for the longest start-up, and still short enough for a forum. */
const MOST_ROWS = 80;

/** The first commands of a run as table rows. Each stretch of drawing is summed up in one row. */
export class StartUpCommands {
  readonly #spec: ChipSpec;
  readonly #rows: string[][] = [];
  #drawing: { first: ListingEntry; commands: number; bytes: number } | undefined;
  #left = 0;

  constructor(spec: ChipSpec) {
    this.#spec = spec;
  }

  add(entry: ListingEntry): void {
    if (this.#rows.length >= MOST_ROWS) this.#left++;
    else if (isDrawing(entry, this.#spec)) {
      this.#drawing ??= { first: entry, commands: 0, bytes: 0 };
      this.#drawing.commands++;
      this.#drawing.bytes += entry.data?.length ?? 0;
    } else {
      this.#endDrawing();
      this.#push(entry);
    }
  }

  rows(): string[][] {
    this.#endDrawing();
    return this.#left > 0 ? [...this.#rows, ["", "", `${this.#left} more`, ""]] : this.#rows;
  }

  #push(entry: ListingEntry): void {
    const { name, mnemonic, bytes } = entry;
    this.#rows.push([
      placeOf(entry),
      hexBytes(bytes),
      mnemonic ? `${name} (${mnemonic})` : name,
      describeEntry(entry),
    ]);
  }

  #endDrawing(): void {
    if (!this.#drawing) return;
    const { first, commands, bytes } = this.#drawing;
    if (commands === 1) this.#push(first);
    else
      this.#rows.push([
        placeOf(first),
        "",
        "drawing",
        `${countOf(commands, "command")}, with ${countOf(bytes, "byte")} of pixel data`,
      ]);
    this.#drawing = undefined;
  }
}

function placeOf({ line, time }: ListingEntry): string {
  return formatPlace({ line, time });
}
