import { formatPlace, InputError, type InputPlace } from "@lcdkit/core";

/** One fault in a file, and the rule that it breaks. */
export interface Problem {
  readonly rule: string;
  readonly message: string;
  readonly place: InputPlace;
  /** The other party to a clash. */
  readonly other?: { readonly message: string; readonly place: InputPlace };
}

export function formatProblem({ rule, message, place, other }: Problem): string {
  const second = other ? `\n  ${formatPlace(other.place)}: ${other.message}` : "";
  return `${formatPlace(place)}: ${message} [${rule}]${second}`;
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
