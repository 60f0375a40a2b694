import { type ChipDefinition, InputError, type Place } from "@lcdkit/core";
import { chips, chipsByName } from "./list.js";

export interface ChipMatch {
  readonly definition: ChipDefinition;
  /** A sentence that says which model was taken, where the name was not the model's own. */
  readonly note?: string;
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, "");
}

/** People leave out the maker's letters, and write `5110` for `Nokia 5110`. */
function isNameFor(typed: string, name: string): boolean {
  return typed === plain(name) || typed === /\d{4,}/.exec(name)?.[0];
}

/** Finds a chip by its own name, by a display that has it, or by a relative for which it is the nearest model. */
export function findChip(name: string): ChipMatch | undefined {
  const typed = plain(name);
  const own = Object.hasOwn(chipsByName, typed) && chipsByName[typed];
  if (own) return { definition: own };
  for (const definition of chips) {
    const { spec, reference } = definition;
    const product = [spec.title, ...(reference.soldAs ?? [])].find((other) => isNameFor(typed, other));
    if (product) return { definition, note: `For "${name}", lcdkit uses its model of the ${spec.title}.` };
    const relative = reference.standsInFor?.find((other) => isNameFor(typed, other));
    if (relative) {
      const note = `lcdkit has no model of the ${relative}, so it uses the nearest one, the ${spec.title}. Their sizes, voltages and some commands may differ.`;
      return { definition, note };
    }
  }
  return undefined;
}

/** The chip that `findChip` finds. Throws an `InputError` that lists the chips if there is none. */
export function chipNamed(name: string, at?: Place): ChipDefinition {
  const match = findChip(name);
  if (match) return match.definition;
  const known = Object.keys(chipsByName).join(", ");
  throw new InputError(`There is no chip "${name}". The chips are: ${known}.`, at);
}
