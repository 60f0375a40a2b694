import type { Place } from "./bus.js";
import { formatSeconds } from "./format.js";

export interface InputPlace extends Place {
  readonly column?: number;
}

/** A file or an option that cannot be used. The message is written for the user, and starts with the place. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The message without the place. */
  readonly reason: string;
  readonly place: InputPlace;

  constructor(reason: string, place: InputPlace = {}) {
    const where = formatPlace(place);
    super(where ? `${where}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }
}

/** `start.trace:12`, `line 12` or `boot.sr at 1.25 ms`. */
export function formatPlace({ file, line, column, time }: InputPlace): string {
  if (line !== undefined) return `${file ? `${file}:` : "line "}${line}${column ? `:${column}` : ""}`;
  if (time !== undefined) return `${file ? `${file} ` : ""}at ${formatSeconds(time)}`;
  return file ?? "";
}
