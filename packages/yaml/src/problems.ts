import { formatPlace, InputError, type InputPlace } from "@lcdkit/core";

/** One fault in a file, and the rule that it breaks. */
export interface Problem {
  readonly rule: string;
  readonly message: string;
  readonly place: InputPlace;
  /** The other party to a clash. */
  readonly other?: { readonly message: string; readonly place: InputPlace };
}

/** `file:line:column: message [rule]`, and the other party to a clash on a second line. */
export function formatProblem({ rule, message, place, other }: Problem): string {
  const second = other ? `\n  ${formatPlace(other.place)}: ${printable(other.message)}` : "";
  return `${formatPlace(place)}: ${printable(message)} [${rule}]${second}`;
}

/** Messages quote the file, whose control characters must not reach a terminal. */
function printable(message: string): string {
  return message.replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Every fault that was found, in the order of the files, a line each. */
export class ProblemsError extends InputError {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const sorted = problems.toSorted(
      ({ place: a }, { place: b }) =>
        (a.file ?? "").localeCompare(b.file ?? "") ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
    super(sorted.map(formatProblem).join("\n"));
    this.problems = sorted;
  }
}
