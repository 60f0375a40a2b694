import { type Condition, hex } from "@lcdkit/core";
import { fixedBitsOf } from "@lcdkit/core/codec";
import type { Path } from "@lcdkit/yaml";
import { conditionOf, isPattern, tidyPattern } from "../resolve.js";
import type { Salvaged } from "../tables.js";
import type { Violation } from "./rule.js";

interface Claim {
  readonly name: string;
  readonly path: Path;
  readonly mask: number;
  readonly value: number;
  readonly when: Condition;
  readonly variants?: readonly string[];
}

/** A reserved `range` is left out here: it gives way to the commands within it. */
export function* opcodesDoNotOverlap(tables: Salvaged): Iterable<Violation> {
  const claims: Claim[] = [];
  for (const table of ["commands", "reserved"] as const) {
    for (const [key, { opcode, when }] of Object.entries(tables[table])) {
      if (opcode === undefined || !isPattern(opcode)) continue;
      const claim = {
        name: table === "commands" ? key : "a reserved code",
        path: [table, key, "opcode"],
        when: conditionOf(tables, when) ?? {},
        variants: table === "commands" ? tables.commands[key]?.variants : undefined,
        ...fixedBitsOf(tidyPattern(opcode)),
      };
      for (const earlier of claims.filter((other) => overlap(claim, other))) {
        yield {
          rule: "opcode-overlap",
          message: `${hex(claim.value | earlier.value)}H is both ${claim.name} and ${earlier.name}, in the same mode.`,
          path: claim.path,
          other: { message: `The opcode of ${earlier.name} is here.`, path: earlier.path },
        };
      }
      claims.push(claim);
    }
  }
}

function overlap(a: Claim, b: Claim): boolean {
  const exclusive = Object.entries(a.when).some(([name, value]) => name in b.when && b.when[name] !== value);
  const shareVariant = !a.variants || a.variants.some((variant) => b.variants?.includes(variant) ?? true);
  return !exclusive && shareVariant && ((a.value ^ b.value) & a.mask & b.mask) === 0;
}
