import type { Path } from "@lcdkit/yaml";
import { isPattern } from "../resolve.js";
import type { Salvaged } from "../tables.js";
import type { Violation } from "./rule.js";

export function* patternsHaveEightBits({ commands, reserved, replies }: Salvaged): Iterable<Violation> {
  for (const [table, entries] of Object.entries({ commands, reserved })) {
    for (const [name, { opcode, parameters }] of Object.entries(entries)) {
      if (opcode !== undefined) yield* check(opcode, [table, name, "opcode"]);
      for (const [index, pattern] of parameters.entries())
        yield* check(pattern, [table, name, "parameters", index]);
    }
  }
  for (const [name, { bytes }] of Object.entries(replies)) {
    for (const [index, pattern] of bytes.entries()) yield* check(pattern, ["replies", name, "bytes", index]);
  }
}

function* check(pattern: string, path: Path): Iterable<Violation> {
  if (isPattern(pattern)) return;
  const marks = pattern.replace(/\s/g, "").length;
  const fault = marks === 8 ? "has a mark other than 0, 1, - or a letter" : `has ${marks} bits, not 8`;
  yield { rule: "pattern-length", message: `The pattern ${JSON.stringify(pattern)} ${fault}.`, path };
}
