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
  const variant = { name: "variant", type: "string", hasQuestionToken: true };
  const resetsByVariant = tested.includes("variant");
  const resetCall = `resetRegisters(pins${resetsByVariant ? ", variant" : ""})`;
  const pins = (used: boolean): { name: string; type: string; hasQuestionToken: boolean } => ({
    name: used ? "pins" : "_pins",
    type: "Pins",
    hasQuestionToken: true,
  });
  file.addImportDeclarations([
    spec.variants
      ? { moduleSpecifier: "@lcdkit/core", namedImports: [{ name: "Pins", isTypeOnly: true }, "specFor"] }
      : { moduleSpecifier: "@lcdkit/core", isTypeOnly: true, namedImports: ["Pins"] },
    { moduleSpecifier: "@lcdkit/core/codec", namedImports: ["applyBySpec"] },
    { moduleSpecifier: "./decoder.js", isTypeOnly: true, namedImports: ["Command"] },
    { moduleSpecifier: "./spec.js", namedImports: ["spec"] },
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
    parameters: [pins(tested.some((name) => name !== "variant")), ...(resetsByVariant ? [variant] : [])],
    returnType: "Registers",
    statements: `return ${literal(Object.fromEntries(registers.map(([name, register]) => [name, resetValue(spec, register)])))};`,
  });
  const specCall = spec.variants ? "specFor(spec, variant)" : "spec";
  file.addFunction({
    name: "applyCommand",
    isExported: true,
    docs: ["Changes the registers as a command does. A value that is not allowed is still stored."],
    parameters: [
      { name: "registers", type: "Registers" },
      { name: "command", type: "Command" },
      pins(true),
      ...(spec.variants ? [variant] : []),
    ],
    returnType: "void",
    statements: `applyBySpec(${specCall}, registers, command, () => ${resetCall});`,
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
