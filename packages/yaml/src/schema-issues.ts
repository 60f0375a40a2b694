import type { z } from "zod";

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

/** Puts a schema's complaint in the words of someone who edits YAML. */
export function describeIssue(issue: z.core.$ZodIssue): Described[] {
  const { path } = issue;
  const key = path.findLast((step) => typeof step === "string");
  const subject = key === undefined ? "The file" : `"${key}"`;
  const given = issue.input === null ? "empty" : JSON.stringify(issue.input)?.slice(0, 40);
  const badValue = (message: string): Described[] => [{ rule: "bad-value", message, path }];
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((name) => ({
      rule: "unknown-key",
      message: `Unknown key "${name}".`,
      path: [...path, name],
    }));
  }
  if (issue.input === undefined && issue.code !== "custom") {
    return [{ rule: "missing-key", message: `${subject} is missing.`, path }];
  }
  switch (issue.code) {
    case "invalid_type":
      return badValue(`${subject} must be ${typeNames[issue.expected] ?? issue.expected}, not ${given}.`);
    case "invalid_value":
      return badValue(
        `${subject} must be ${issue.values.length > 1 ? "one of " : ""}${issue.values.join(", ")}, not ${given}.`,
      );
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
      return badValue(`${subject}: ${issue.message}.`);
  }
}
