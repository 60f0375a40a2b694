import type { Path } from "@lcdkit/yaml";
import { layoutsOf } from "../resolve.js";
import type { Salvaged, TableName } from "../tables.js";
import type { Violation } from "./rule.js";

export function* referencesExist(tables: Salvaged): Iterable<Violation> {
  function* check(table: TableName, name: string | undefined, path: Path): Iterable<Violation> {
    if (name === undefined || tables.declares(table, name)) return;
    yield { rule: "unknown-name", message: `There is no ${name} under "${table}".`, path };
  }
  yield* check("interfaces", tables.protocol?.interface, ["protocol", "interface"]);
  for (const [name, { addressPins = [], lengthCommand, straps = {} }] of Object.entries(tables.interfaces)) {
    for (const [index, pin] of addressPins.entries())
      yield* check("pins", pin, ["interfaces", name, "addressPins", index]);
    for (const pin of Object.keys(straps)) yield* check("pins", pin, ["interfaces", name, "straps", pin]);
    yield* check("commands", lengthCommand, ["interfaces", name, "lengthCommand"]);
  }
  for (const [name, { reply, sets = {}, keeps = [], variants = [] }] of Object.entries(tables.commands)) {
    yield* check("replies", reply, ["commands", name, "reply"]);
    for (const [index, register] of keeps.entries())
      yield* check("registers", register, ["commands", name, "keeps", index]);
    for (const [index, variant] of variants.entries())
      yield* check("variants", variant, ["commands", name, "variants", index]);
    for (const register of Object.keys(sets))
      yield* check("registers", register, ["commands", name, "sets", register]);
  }
  for (const [index, wait] of (tables.waits ?? []).entries()) {
    for (const key of ["after", "before", "except"] as const) {
      for (const [place, name] of (wait?.[key] ?? []).entries())
        if (name !== "reset") yield* check("commands", name, ["waits", index, key, place]);
    }
  }
  for (const { path, fields } of layoutsOf(tables)) {
    for (const [letter, { register }] of Object.entries(fields))
      yield* check("registers", register, [...path, "fields", letter]);
  }
}
