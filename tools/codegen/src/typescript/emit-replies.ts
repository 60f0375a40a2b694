import type { SourceFile } from "ts-morph";
import { pascalCase } from "../names.js";
import { fieldsOf, replyDefinitions, replyLayout } from "../resolve.js";
import type { Spec } from "../schema.js";
import { addConstant, docs, fieldProperties, literal } from "./syntax.js";

export function emitReplies(file: SourceFile, spec: Spec): void {
  const definitions = replyDefinitions(spec);
  const anyFields = definitions.some(({ fields }) => fields?.length);
  file.addImportDeclarations([
    { moduleSpecifier: "@lcdkit/core", isTypeOnly: true, namedImports: ["ReplyDefinition"] },
    { moduleSpecifier: "@lcdkit/core/codec", namedImports: anyFields ? ["pack", "unpack"] : ["pack"] },
  ]);
  for (const [index, [name, reply]] of Object.entries(spec.replies).entries()) {
    const layout = replyLayout(name, reply);
    const properties = fieldProperties(spec, layout, fieldsOf(spec, layout), true);
    const type = `${pascalCase(name)}Reply`;
    const hasFields = properties.length > 0;
    addConstant(file, `${name}Layout`, "ReplyDefinition", literal(definitions[index]), docs(reply));
    if (hasFields) file.addInterface({ name: type, isExported: true, properties });
    file.addFunction({
      name: `encode${pascalCase(name)}`,
      isExported: true,
      docs: docs({ ...reply, summary: "The bytes that the chip answers." }),
      parameters: hasFields ? [{ name: "fields", type }] : [],
      returnType: "Uint8Array",
      statements: `return pack(${name}Layout, ${hasFields ? "fields" : "{}"});`,
    });
    if (!hasFields) continue;
    file.addFunction({
      name: `decode${pascalCase(name)}`,
      isExported: true,
      docs: docs({ ...reply, summary: "The fields in the bytes that the host read." }),
      parameters: [{ name: "bytes", type: "ArrayLike<number>" }],
      returnType: type,
      statements: `return unpack(${name}Layout, bytes) as unknown as ${type};`,
    });
  }
}
