import { countOf } from "@lcdkit/core";
import type { z } from "zod";
import { nearestName } from "./nearest-name.js";

interface Described {
  readonly rule: string;
  readonly message: string;
  readonly path: readonly PropertyKey[];
}

const typeNames: Record<string, string> = {
  array: "a list",
  tuple: "a list",
  boolean: "true or false",
  int: "a whole number",
  number: "a number",
  object: "a set of keys and values",
  record: "a set of keys and values",
  string: "text",
};

/** Starts a message that reads on from its subject. */
const MUST = "must ";

/** Words the faults that a schema has no message of its own for, while the schema is still at hand. */
export function rewordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "unrecognized_keys") {
    const definition = issue.inst?._zod.def;
    return Object.keys((definition as Partial<z.core.$ZodObjectDef> | undefined)?.shape ?? {}).join(" ");
  }
  if (issue.code !== "too_small" && issue.code !== "too_big") return undefined;
  const [limit, inclusive, exclusive] =
    issue.code === "too_small"
      ? [issue.minimum, "at least", "more than"]
      : [issue.maximum, "at most", "less than"];
  const bound = issue.exact ? "exactly" : issue.inclusive === false ? exclusive : inclusive;
  if (typeof issue.input === "number") return `${MUST}be ${bound} ${limit}, not ${issue.input}`;
  return `${MUST}have ${bound} ${countOf(Number(limit), issue.origin === "string" ? "character" : "item")}`;
}

function quote(input: unknown): string {
  if (input === null) return "empty";
  if (typeof input === "number") return String(input);
  const text = JSON.stringify(input) ?? "";
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

function subjectOf(path: readonly PropertyKey[]): string {
  const last = path.at(-1);
  if (last === undefined) return "the file";
  return typeof last === "number" ? `item ${last + 1} of ${subjectOf(path.slice(0, -1))}` : quote(last);
}

/** Puts a schema's complaint in the words of someone who edits YAML. */
export function describeIssue(issue: z.core.$ZodIssue): Described[] {
  const { path } = issue;
  const subject = subjectOf(path).replace(/^./, (first) => first.toUpperCase());
  const given = quote(issue.input);
  const badValue = (message: string): Described[] => [{ rule: "bad-value", message, path }];
  const mustBe = (wanted: string, quoted: boolean): Described[] =>
    badValue(`${subject} must be ${wanted}, not ${given}.${quoted ? " Leave out the quotes." : ""}`);
  if (issue.code === "unrecognized_keys") {
    // `rewordIssue` left the known keys in the message.
    const unused = issue.message.split(" ").filter((known) => known && !(known in (issue.input ?? {})));
    return issue.keys.map((name) => {
      const meant = nearestName(name, unused);
      const message = `Unknown key ${quote(name)}.${meant ? ` Did you mean "${meant}"?` : ""}`;
      return { rule: "unknown-key", message, path: [...path, name] };
    });
  }
  if (issue.input === undefined && issue.code !== "custom") {
    return [{ rule: "missing-key", message: `${subject} is missing.`, path }];
  }
  switch (issue.code) {
    case "invalid_type": {
      if (path.length === 0 && issue.input === null) return badValue("The file is empty.");
      const quoted = /^(number|int) "-?[\d.]+"$|^boolean "(true|false)"$/.test(`${issue.expected} ${given}`);
      return mustBe(typeNames[issue.expected] ?? issue.expected, quoted);
    }
    case "invalid_value": {
      const quoted = typeof issue.input === "string" && issue.values.map(String).includes(issue.input);
      return mustBe(`${issue.values.length > 1 ? "one of " : ""}${issue.values.join(", ")}`, quoted);
    }
    case "invalid_key":
      return badValue(`${subject}: ${issue.issues[0]?.message ?? issue.message}.`);
    case "invalid_union": {
      // The alternative of the right type knows best what is wrong.
      const fitting = issue.errors.find((errors) =>
        errors.every((error) => error.code !== "invalid_type" || error.path.length > 0),
      );
      if (!fitting) return badValue(`${subject} cannot be ${given}.`);
      return fitting.flatMap((error) => describeIssue({ ...error, path: [...path, ...error.path] }));
    }
    default:
      return badValue(`${subject}${issue.message.startsWith(MUST) ? "" : ":"} ${issue.message}.`);
  }
}
