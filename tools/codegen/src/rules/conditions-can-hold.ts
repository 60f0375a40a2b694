import type { Condition, Scalar } from "@lcdkit/core";
import { describeAllowed, isAllowed } from "@lcdkit/core/codec";
import type { Path } from "@lcdkit/yaml";
import { registerOf, registerType } from "../resolve.js";
import type { Salvaged } from "../tables.js";
import type { Violation } from "./rule.js";

export function* conditionsCanHold(tables: Salvaged): Iterable<Violation> {
  function* check(when: Condition | undefined, owner: Path, pinsOnly: boolean = false): Iterable<Violation> {
    for (const [name, value] of Object.entries(when ?? {})) {
      const message = faultOf(tables, name, value, pinsOnly);
      if (message) yield { rule: "bad-condition", message, path: [...owner, "when", name] };
    }
  }
  yield* check(tables.protocol?.when, ["protocol"]);
  for (const table of ["commands", "reserved"] as const) {
    for (const [name, { when }] of Object.entries(tables[table])) yield* check(when, [table, name]);
  }
  for (const [name, { resetWhen = [] }] of Object.entries(tables.registers)) {
    for (const [index, { when }] of resetWhen.entries())
      yield* check(when, ["registers", name, "resetWhen", index], true);
  }
}

function faultOf(tables: Salvaged, name: string, value: Scalar, pinsOnly: boolean): string | undefined {
  const given = JSON.stringify(value);
  if (tables.declares("pins", name))
    return value === 0 || value === 1 ? undefined : `Pin ${name} is 0 or 1, never ${given}.`;
  if (name === "variant" && !tables.declares("registers", name)) {
    if (!pinsOnly) return 'To keep a command to some variants, list them under its "variants" key.';
    return tables.declares("variants", String(value)) ? undefined : `There is no ${given} under "variants".`;
  }
  if (pinsOnly) return `A reset value can depend only on pins, and ${JSON.stringify(name)} is none.`;
  if (!tables.declares("registers", name)) return `${JSON.stringify(name)} is neither a pin nor a register.`;
  const register = registerOf(tables, name);
  if (!register) return undefined;
  const type = registerType(register);
  if (type.count) return `${name} is a list, which a condition cannot test.`;
  return isAllowed(type, value) ? undefined : `${name} is ${describeAllowed(type)}, never ${given}.`;
}
