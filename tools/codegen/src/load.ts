import { type Problem, ProblemsError, readYaml } from "@lcdkit/yaml";
import { conditionsCanHold } from "./rules/conditions-can-hold.js";
import { entriesFitTheProtocol } from "./rules/entries-fit-the-protocol.js";
import { fieldsMatchBits } from "./rules/fields-match-bits.js";
import { namesAreUnique } from "./rules/names-are-unique.js";
import { opcodesDoNotOverlap } from "./rules/opcodes-do-not-overlap.js";
import { patternsHaveEightBits } from "./rules/patterns-have-eight-bits.js";
import { referencesExist } from "./rules/references-exist.js";
import type { Rule } from "./rules/rule.js";
import { valuesAreInRange } from "./rules/values-are-in-range.js";
import { type Spec, specSchema, textKeys } from "./schema.js";
import { salvageTables } from "./tables.js";

const rules: readonly Rule[] = [
  patternsHaveEightBits,
  fieldsMatchBits,
  valuesAreInRange,
  namesAreUnique,
  conditionsCanHold,
  opcodesDoNotOverlap,
  referencesExist,
  entriesFitTheProtocol,
];

/** Reads and checks a spec. Throws a `ProblemsError` with every fault, each with its line, column and rule. */
export function loadSpec(content: Uint8Array | string, file: string): Spec {
  const { value, raw, problems: schemaProblems, placeOf } = readYaml(content, file, specSchema, { textKeys });
  const tables = salvageTables(raw);
  const ruleProblems = rules
    .flatMap((rule) => [...rule(tables)])
    .map(
      ({ rule, message, path, other }): Problem => ({
        rule,
        message,
        place: placeOf(path),
        other: other && { message: other.message, place: placeOf(other.path) },
      }),
    );
  const problems = [...schemaProblems, ...ruleProblems];
  if (!value || problems.length > 0) throw new ProblemsError(problems);
  return value;
}
