import type { ChipReference, Described } from "@lcdkit/core";
import type { SourceFile } from "ts-morph";
import { reservedDefinitions } from "../resolve.js";
import type { Spec } from "../schema.js";
import { addConstant, docs, Expression, literal } from "./syntax.js";

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

export function emitSpec(file: SourceFile, spec: Spec): void {
  file.addImportDeclarations([
    { moduleSpecifier: "@lcdkit/core", isTypeOnly: true, namedImports: ["ChipSpec"] },
    { moduleSpecifier: "@lcdkit/core/codec", namedImports: ["definitionsOf"] },
    { moduleSpecifier: "./commands.js", namespaceImport: "commands" },
  ]);
  const { title, ratings, interfaces, resetPin, protocol } = spec;
  const [variant] = Object.keys(spec.variants ?? {});
  const geometryOf = (name: string = ""): object => ({
    ...spec.geometry,
    ...spec.variants?.[name]?.geometry,
  });
  const commandsOf = (name: string = ""): Expression => {
    const encoders = Object.entries(spec.commands)
      .filter(([, { variants }]) => variants?.includes(name) ?? true)
      .map(([command]) => `commands.${command}`);
    return new Expression(`/* @__PURE__ */ definitionsOf([${encoders.join(", ")}])`);
  };
  const commandsDiffer = Object.values(spec.commands).some(({ variants }) => variants);
  const variants = Object.keys(spec.variants ?? {}).map((name) => [
    name,
    { geometry: geometryOf(name), commands: commandsDiffer ? commandsOf(name) : undefined },
  ]);
  const facts = {
    name: spec.chip,
    title,
    geometry: geometryOf(variant),
    ratings,
    style: protocol.style,
    keepsCutCommands: protocol.keepsCutCommands,
    section: protocol.section,
    interfaces,
    defaultInterface: protocol.interface,
    resetPin,
    waits: spec.waits,
    pins: mapValues(spec.pins, (pin) => pin.default),
    readings: mapValues(spec.readings, ({ values }) => values),
    commands: commandsOf(variant),
    reserved: reservedDefinitions(spec),
    variant,
    variants: variant && Object.fromEntries(variants),
  };
  addConstant(file, "spec", "ChipSpec", literal(facts), docs(spec));
}

export function emitConstants(file: SourceFile, spec: Spec): void {
  for (const [name, constant] of Object.entries(spec.constants)) {
    const { value, unit } = constant;
    const isComposite = typeof value === "object" && value !== null;
    addConstant(
      file,
      name,
      undefined,
      literal(value) + (isComposite ? " as const" : ""),
      docs(constant, unit ? `In ${unit}.` : ""),
    );
  }
}

export function emitReference(file: SourceFile, spec: Spec): void {
  file.addImportDeclaration({
    moduleSpecifier: "@lcdkit/core",
    isTypeOnly: true,
    namedImports: ["ChipReference"],
  });
  const described = ({ mnemonic, section, summary }: Described): Described => ({
    mnemonic,
    section,
    summary,
  });
  const reference: ChipReference = {
    summary: spec.summary,
    datasheet: spec.datasheet,
    soldAs: spec.soldAs,
    standsInFor: spec.standsInFor,
    drive: spec.drive,
    pins: mapValues(spec.pins, described),
    readings: mapValues(spec.readings, described),
    variants: spec.variants && mapValues(spec.variants, described),
    registers: mapValues(spec.registers, described),
    commands: mapValues(spec.commands, (command) => ({
      ...described(command),
      modelled: command.modelled === false ? false : undefined,
    })),
  };
  addConstant(file, "reference", "ChipReference", literal(reference), [
    "The spec's words, for tools that show them.",
  ]);
}
