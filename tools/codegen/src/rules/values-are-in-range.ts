import type { FieldValue, ValueType } from "@lcdkit/core";
import { limitsOf, unmetBy } from "@lcdkit/core/codec";
import type { Path } from "@lcdkit/yaml";
import { fieldsOf, isPattern, layoutsOf, registerOf, registerType } from "../resolve.js";
import type { Salvaged } from "../tables.js";
import type { Violation } from "./rule.js";

export function* valuesAreInRange(tables: Salvaged): Iterable<Violation> {
  for (const [name, register] of Object.entries(tables.registers)) {
    const type = registerType(register);
    const path = ["registers", name];
    yield* checkType(name, type, path);
    yield* checkValue(`The reset value of ${name}`, type, register.reset, [...path, "reset"]);
    for (const [index, { value }] of register.resetWhen?.entries() ?? []) {
      yield* checkValue(`The reset value of ${name}`, type, value, [...path, "resetWhen", index, "value"]);
    }
  }
  for (const [name, { sets = {} }] of Object.entries(tables.commands)) {
    for (const [target, value] of Object.entries(sets)) {
      const register = registerOf(tables, target);
      if (register)
        yield* checkValue(target, registerType(register), value, ["commands", name, "sets", target]);
    }
  }
  for (const layout of layoutsOf(tables).filter(({ patterns }) => patterns.every(isPattern))) {
    for (const field of fieldsOf(tables, layout)) {
      const ownType = !field.register || layout.fields[field.letter]?.range;
      if (ownType && field.bits > 0)
        yield* checkType(field.name, field, [...layout.path, "fields", field.letter]);
    }
  }
}

function* checkType(
  name: string,
  { bits, signed, range, values }: ValueType,
  path: Path,
): Iterable<Violation> {
  const [minimum, maximum] = limitsOf({ bits, signed });
  const beyond = [...(range ?? []), ...Object.values(values ?? {})].find(
    (value) => value < minimum || value > maximum,
  );
  if (beyond !== undefined) {
    yield { rule: "value-range", message: `${name} has ${bits} bits, which cannot hold ${beyond}.`, path };
  } else if (range && range[0] > range[1]) {
    yield { rule: "value-range", message: `The range of ${name} ends before it starts.`, path };
  }
}

function* checkValue(
  subject: string,
  type: ValueType,
  value: FieldValue | undefined,
  path: Path,
): Iterable<Violation> {
  if (value === undefined) return;
  const allowed = unmetBy(type, value);
  if (!allowed) return;
  yield {
    rule: "value-range",
    message: `${subject} must be ${allowed}, not ${JSON.stringify(value)}.`,
    path,
  };
}
