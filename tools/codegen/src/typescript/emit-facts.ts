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
    { moduleSpecifier: "./table.js", namespaceImport: "table" },
  ]);
  const { title, geometry, ratings, interfaces, resetPin, protocol } = spec;
  const facts = {
    name: spec.chip,
    title,
    geometry,
    ratings,
    style: protocol.style,
    section: protocol.section,
    interfaces,
    defaultInterface: protocol.interface,
    resetPin,
    pins: mapValues(spec.pins, (pin) => pin.default),
    readings: mapValues(spec.readings, ({ values }) => values),
    commands: Object.keys(spec.commands).map((name) => new Expression(`table.${name}`)),
    reserved: reservedDefinitions(spec),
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
    registers: mapValues(spec.registers, described),
    commands: mapValues(spec.commands, described),
  };
  addConstant(file, "reference", "ChipReference", literal(reference), [
    "The spec's words, for tools that show them.",
  ]);
}
