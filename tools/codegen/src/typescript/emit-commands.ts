import type { SourceFile } from "ts-morph";
import { pascalCase } from "../names.js";
import { remarksOn } from "../remarks.js";
import { commandLayout, fieldsOf } from "../resolve.js";
import type { Spec } from "../schema.js";
import { docs, fieldProperties, literal } from "./syntax.js";

export function emitCommands(file: SourceFile, spec: Spec): void {
  file.addImportDeclarations([
    { moduleSpecifier: "@lcdkit/core", isTypeOnly: true, namedImports: ["Message"] },
    { moduleSpecifier: "@lcdkit/core/codec", namedImports: ["encode"] },
    { moduleSpecifier: "./table.js", namespaceImport: "table" },
  ]);
  for (const [name, command] of Object.entries(spec.commands)) {
    const layout = commandLayout(name, command);
    const properties = command.payload
      ? [{ name: "data", type: "Uint8Array | readonly number[]", isReadonly: true }]
      : fieldProperties(spec, layout, fieldsOf(spec, layout), false, command.varying);
    const type = `${pascalCase(name)}Fields`;
    const hasFields = properties.length > 0;
    if (hasFields) file.addInterface({ name: type, isExported: true, properties });
    file.addFunction({
      name,
      isExported: true,
      docs: docs(command, ...remarksOn(spec, name)),
      parameters: hasFields ? [{ name: "fields", type }] : [],
      returnType: "Message",
      statements: `return encode(${literal(spec.protocol.style)}, table.${name}${hasFields ? ", fields" : ""});`,
    });
  }
}
