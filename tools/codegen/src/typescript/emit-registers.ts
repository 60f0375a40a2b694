import type { CommandDefinition, FieldDefinition } from "@lcdkit/core";
import type { SourceFile } from "ts-morph";
import { commandDefinitions, registerType } from "../resolve.js";
import type { RegisterEntry, Spec } from "../schema.js";
import { docs, Expression, literal, typeText } from "./syntax.js";

export function emitRegisters(file: SourceFile, spec: Spec): void {
  const registers = Object.entries(spec.registers);
  const definitions = commandDefinitions(spec);
  const sent = new Set(definitions.flatMap(({ fields = [] }) => fields.map(({ register }) => register)));
  // Every chip's functions take the pins, so that models can call them alike.
  const tested = registers.flatMap(([, { resetWhen = [] }]) =>
    resetWhen.flatMap(({ when }) => Object.keys(when)),
  );
  const variant = tested.includes("variant")
    ? [{ name: "variant", type: "string", hasQuestionToken: true }]
    : [];
  const canReset = definitions.some(({ resets }) => resets);
  const resetCall = `resetRegisters(pins${variant.length > 0 ? ", variant" : ""})`;
  const pins = (used: boolean): { name: string; type: string; hasQuestionToken: boolean } => ({
    name: used ? "pins" : "_pins",
    type: "Pins",
    hasQuestionToken: true,
  });
  file.addImportDeclarations([
    { moduleSpecifier: "@lcdkit/core", isTypeOnly: true, namedImports: ["Pins"] },
    { moduleSpecifier: "./decoder.js", isTypeOnly: true, namedImports: ["Command"] },
  ]);
  file.addInterface({
    name: "Registers",
    isExported: true,
    docs: ["What the chip's commands set. `null` stands for a register that is still undefined."],
    properties: registers.map(([name, register]) => ({
      name,
      docs: docs(register),
      type:
        typeText(registerType(register), sent.has(name)) + (register.reset === undefined ? " | null" : ""),
    })),
  });
  file.addFunction({
    name: "resetRegisters",
    isExported: true,
    docs: ["The registers after a reset."],
    parameters: [pins(tested.some((name) => name !== "variant")), ...variant],
    returnType: "Registers",
    statements: `return ${literal(Object.fromEntries(registers.map(([name, register]) => [name, resetValue(spec, register)])))};`,
  });
  const cases = definitions.flatMap((definition) => {
    const effects = effectsOf(spec, definition, resetCall);
    return effects.length > 0 ? [`case ${literal(definition.name)}:`, ...effects, "break;"] : [];
  });
  file.addFunction({
    name: "applyCommand",
    isExported: true,
    docs: ["Changes the registers as a command does. A value that is not allowed is still stored."],
    parameters: [
      { name: "registers", type: "Registers" },
      { name: "command", type: "Command" },
      pins(canReset),
      ...(canReset ? variant : []),
    ],
    returnType: "void",
    statements: ["switch (command.name) {", ...cases, "}"],
  });
}

function resetValue(spec: Spec, { reset, resetWhen = [] }: RegisterEntry): Expression {
  const branches = resetWhen.map(({ when, value }) => {
    const tests = Object.entries(when).map(([name, wanted]) =>
      name === "variant"
        ? `(variant ?? ${literal(Object.keys(spec.variants ?? {})[0])}) === ${literal(wanted)}`
        : `(pins?.${name} ?? ${spec.pins[name]?.default}) === ${literal(wanted)}`,
    );
    return `${tests.join(" && ") || "true"} ? ${literal(value)} : `;
  });
  return new Expression(branches.join("") + literal(reset ?? null));
}

function effectsOf(spec: Spec, definition: CommandDefinition, resetCall: string): string[] {
  const { resets, keeps = [], varying, fields = [], sets = {} } = definition;
  const kept =
    keeps.length > 0 ? `, { ${keeps.map((name) => `${name}: registers.${name}`).join(", ")} }` : "";
  const guard = ({ name }: FieldDefinition): string => (varying ? `if (command.${name} !== undefined) ` : "");
  return [
    ...(resets ? [`Object.assign(registers, ${resetCall}${kept});`] : []),
    ...fields
      .filter(({ register }) => register)
      .map((field) => `${guard(field)}registers.${field.register} = ${storedValue(spec, field)};`),
    ...Object.entries(sets).map(([register, value]) => `registers.${register} = ${literal(value)};`),
  ];
}

function storedValue(spec: Spec, { name, register = "", shift, bits }: FieldDefinition): string {
  if (shift === undefined) return `command.${name}`;
  const before =
    spec.registers[register]?.reset === undefined ? `(registers.${register} ?? 0)` : `registers.${register}`;
  const mask = ((2 ** bits - 1) << shift).toString(16);
  return `(${before} & ~0x${mask}) | (command.${name}${shift ? ` << ${shift}` : ""})`;
}
