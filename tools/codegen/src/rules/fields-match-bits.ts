import type { FieldDefinition } from "@lcdkit/core";
import { fieldsOf, isPattern, layoutsOf, registerOf, registerType } from "../resolve.js";
import type { FieldEntry, RegisterEntry } from "../schema.js";
import type { Salvaged } from "../tables.js";
import type { Violation } from "./rule.js";

const WIDEST_FIELD = 24;

export function* fieldsMatchBits(tables: Salvaged): Iterable<Violation> {
  for (const layout of layoutsOf(tables).filter(({ patterns }) => patterns.every(isPattern))) {
    for (const letter of new Set(layout.patterns.join("").match(/[a-z]/gi))) {
      if (letter in layout.fields) continue;
      const message = `The bits marked ${letter} in ${layout.name} have no field. Add one, or write - if they do not matter.`;
      yield { rule: "bits-without-field", message, path: layout.path };
    }
    for (const field of fieldsOf(tables, layout)) {
      const path = [...layout.path, "fields", field.letter];
      if (field.bits === 0) {
        yield {
          rule: "field-without-bits",
          message: `No pattern of ${layout.name} has bits marked ${field.letter}.`,
          path,
        };
        continue;
      }
      const fault = faultOf(field, layout.fields[field.letter] ?? {}, registerOf(tables, field.register));
      if (fault) yield { rule: "field-type", message: `The field ${field.name} ${fault}.`, path };
    }
  }
}

function faultOf(
  field: FieldDefinition,
  entry: FieldEntry,
  register: RegisterEntry | undefined,
): string | undefined {
  if (!entry.name && !entry.register) return "needs a name or a register";
  if (!Number.isInteger(field.bits)) return `has bits that do not divide among its ${field.count} values`;
  if (field.bits > WIDEST_FIELD) return `is wider than ${WIDEST_FIELD} bits`;
  if (!register)
    return field.shift !== undefined && !entry.register ? "has a shift but no register" : undefined;
  const type = registerType(register);
  if (entry.values || entry.count || entry.signed) return "takes values, count and signed from its register";
  if (field.shift !== undefined && (type.flag || type.values || type.count || type.signed)) {
    return "has a shift, which only a plain number's register allows";
  }
  const fits =
    type.signed || type.values ? field.bits === type.bits : field.bits + (field.shift ?? 0) <= type.bits;
  return fits ? undefined : `has ${field.bits} bits, which do not fit the ${type.bits} of its register`;
}
