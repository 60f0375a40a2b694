import { faultNames } from "@lcdkit/core/codec";
import type { Path } from "@lcdkit/yaml";
import { constantCase } from "../names.js";
import { fieldsOf, layoutsOf } from "../resolve.js";
import type { RegisterEntry } from "../schema.js";
import type { Salvaged } from "../tables.js";
import type { Violation } from "./rule.js";

const keywords = (
  "arguments await break case catch class const continue debugger default delete do else enum eval export " +
  "extends false finally for function if implements import in instanceof interface let new null package private " +
  "protected public return static super switch this throw true try typeof undefined var void while with yield"
).split(" ");

/** Names that generated code already uses, or that every object has. */
const taken = {
  commands: [...keywords, ...faultNames, "encoder", "replies"],
  constants: keywords,
  registers: Object.getOwnPropertyNames(Object.prototype),
};
const takenFields = ["name", "data", "continued", ...taken.registers];

type Named = readonly [name: string, path: Path];

export function* namesAreUnique(tables: Salvaged): Iterable<Violation> {
  for (const table of ["commands", "constants", "registers"] as const) {
    yield* check(
      tables.names(table).map((name) => [name, [table, name]]),
      taken[table],
    );
  }
  for (const name of tables.names("variants").filter((name) => /^\d+$/.test(name))) {
    // JavaScript would move such a key to the front, and so make it the default.
    const message = "A variant's name needs a letter.";
    yield { rule: "reserved-name", message, path: ["variants", name] };
  }
  for (const [name, { values }] of Object.entries(tables.registers))
    yield* checkValues(values, ["registers", name]);
  for (const layout of layoutsOf(tables)) {
    const pathOf = (letter: string): Path => [...layout.path, "fields", letter];
    yield* check(
      fieldsOf(tables, layout).map(({ name, letter }) => [name, pathOf(letter)]),
      takenFields,
    );
    for (const [letter, { values }] of Object.entries(layout.fields))
      yield* checkValues(values, pathOf(letter));
  }
}

function* checkValues(values: RegisterEntry["values"] = [], owner: Path): Iterable<Violation> {
  const pathOf = (key: string | number): Path => [...owner, "values", key];
  if (Array.isArray(values)) yield* check(values.map((name, index) => [name, pathOf(index)]));
  else {
    yield* check(Object.keys(values).map((name) => [name, pathOf(name)]));
    yield* check(Object.entries(values).map(([name, code]) => [`code ${code}`, pathOf(name)]));
  }
}

/** Names are compared as the C header spells them, where letter case and punctuation are lost. */
function* check(names: readonly Named[], reserved: readonly string[] = []): Iterable<Violation> {
  const seen = new Map<string, Named>();
  for (const [name, path] of names) {
    const first = seen.get(constantCase(name));
    if (reserved.includes(name)) {
      yield {
        rule: "reserved-name",
        message: `Generated code needs the name "${name}"; choose another.`,
        path,
      };
    } else if (first) {
      const other = { message: `"${first[0]}" is here.`, path: first[1] };
      yield { rule: "duplicate-name", message: `"${name}" stands twice.`, path, other };
    } else seen.set(constantCase(name), [name, path]);
  }
}
