import type { SourceFile } from "ts-morph";
import { pascalCase } from "../names.js";
import { remarksOn } from "../remarks.js";
import { commandDefinitions, commandLayout, fieldsOf } from "../resolve.js";
import type { Spec } from "../schema.js";
import { addConstant, docs, Expression, fieldProperties, literal } from "./syntax.js";

/** One constant a command, so that a bundle keeps only those that it uses. */
export function emitCommands(file: SourceFile, spec: Spec): void {
  const definitions = commandDefinitions(spec);
  file.addImportDeclarations([
    { moduleSpecifier: "@lcdkit/core", isTypeOnly: true, namedImports: ["Message"] },
    { moduleSpecifier: "@lcdkit/core/codec", namedImports: ["encoder"] },
  ]);
  if (definitions.some(({ reply }) => reply))
    file.addImportDeclaration({ moduleSpecifier: "./replies.js", namespaceImport: "replies" });
  for (const [index, [name, command]] of Object.entries(spec.commands).entries()) {
    const layout = commandLayout(name, command);
    const properties = command.payload
      ? [{ name: "data", type: "Uint8Array | readonly number[]", isReadonly: true }]
      : fieldProperties(spec, layout, fieldsOf(spec, layout), false, command.varying);
    const type = `${pascalCase(name)}Fields`;
    const hasFields = properties.length > 0;
    if (hasFields) file.addInterface({ name: type, isExported: true, properties });
    const reply = command.reply && new Expression(`replies.${command.reply}Layout`);
    addConstant(
      file,
      name,
      `(${hasFields ? `fields: ${type}` : ""}) => Message`,
      `/* @__PURE__ */ encoder(${literal(spec.protocol.style)}, ${literal({ ...definitions[index], reply })})`,
      docs(command, ...remarksOn(spec, name)),
    );
  }
}
