import {
  type BasicChipDefinition,
  type ChipDefinition,
  type ChipReference,
  type ChipSpec,
  InputError,
  type Place,
  withoutLcdVoltage,
} from "@lcdkit/core";
import { chipNamed } from "./names.js";

/** A chip's name, its definition, or a JavaScript module that exports `definition`. */
export type ChipChoice = string | BasicChipDefinition | { readonly definition: BasicChipDefinition };

const specKeys = ["name", "title", "geometry", "interfaces", "commands", "pins"] as const;

/** Gives the whole definition of a chip. What a chip from outside leaves out says so when it is called. */
export function definitionOf(choice: ChipChoice, at?: Place): ChipDefinition {
  if (typeof choice === "string") return chipNamed(choice, at);
  const given = "definition" in choice ? choice.definition : choice;
  check(given, at);
  if (isWhole(given)) return given;
  const { spec } = given;
  return {
    reference: referenceOf(spec),
    createDriver(): never {
      throw new InputError(`The ${spec.title} has no driver. Add createDriver to its definition.`, at);
    },
    ...withoutLcdVoltage(spec),
    ...given,
    create: (options) => given.create(options),
  };
}

/** The module may be plain JavaScript, so its types prove nothing. */
function check(given: Partial<BasicChipDefinition> | undefined, at: Place | undefined): void {
  const refuse = (cause: string): never => {
    throw new InputError(
      `${cause} A chip's module must have: export const definition = { spec, create: (options) => new MyChip(options) };`,
      at,
    );
  };
  if (!given?.spec && !given?.create) refuse('This module does not export a chip as "definition".');
  if (typeof given?.create !== "function") refuse('The definition has no "create" function.');
  const missing = specKeys.find((key) => given?.spec?.[key] === undefined);
  if (missing) refuse(`The definition's "spec" has no "${missing}". Use the one in generated/spec.js.`);
}

function isWhole(given: BasicChipDefinition): given is ChipDefinition {
  return ["reference", "createDriver", "planVoltage", "retune"].every((key) => key in given);
}

function referenceOf({ title, section, commands, pins, readings }: ChipSpec): ChipReference {
  const undescribed = (names: readonly string[]): ChipReference["pins"] =>
    Object.fromEntries(names.map((name) => [name, { summary: "", section }]));
  return {
    summary: `The ${title}, a chip from outside lcdkit.`,
    datasheet: "",
    drive: { summary: "", section },
    pins: undescribed(Object.keys(pins)),
    readings: undescribed(Object.keys(readings)),
    registers: {},
    commands: Object.fromEntries(
      commands.map(({ name, section, mnemonic }) => [name, { summary: "", section, mnemonic }]),
    ),
  };
}
