import { type ChipDefinition, InputError, type Place } from "@lcdkit/core";
import { definition as pce85133aug } from "@lcdkit/pce85133aug/definition";
import { definition as pcf8811 } from "@lcdkit/pcf8811/definition";
import { definition as pcf8813 } from "@lcdkit/pcf8813/definition";
import { definition as pcf8832 } from "@lcdkit/pcf8832/definition";
import { definition as pcf8833 } from "@lcdkit/pcf8833/definition";

/** Every chip that the tools know. */
export const chips: readonly ChipDefinition[] = [pcf8833, pcf8832, pcf8813, pcf8811, pce85133aug];

/** The chip with this name, in any letter case. */
export function chipNamed(name: string, at?: Place): ChipDefinition {
  const found = chips.find(({ spec }) => spec.name === name.toLowerCase());
  if (found) return found;
  const known = chips.map(({ spec }) => spec.name).join(", ");
  throw new InputError(`There is no chip "${name}". The chips are: ${known}.`, at);
}
