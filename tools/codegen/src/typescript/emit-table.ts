import type { SourceFile } from "ts-morph";
import { commandDefinitions } from "../resolve.js";
import type { Spec } from "../schema.js";
import { addConstant, Expression, literal } from "./syntax.js";

/** One constant a command, so that a bundle keeps only those that it uses. */
export function emitTable(file: SourceFile, spec: Spec): void {
  const definitions = commandDefinitions(spec);
  file.addImportDeclaration({
    moduleSpecifier: "@lcdkit/core",
    isTypeOnly: true,
    namedImports: ["CommandDefinition"],
  });
  if (definitions.some(({ reply }) => reply))
    file.addImportDeclaration({ moduleSpecifier: "./replies.js", namespaceImport: "replies" });
  for (const definition of definitions) {
    const reply = definition.reply && new Expression(`replies.${definition.reply.name}Layout`);
    addConstant(file, definition.name, "CommandDefinition", literal({ ...definition, reply }));
  }
}
