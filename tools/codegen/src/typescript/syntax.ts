import type { FieldDefinition, ValueType } from "@lcdkit/core";
import { formatSection } from "@lcdkit/core";
import { describeAllowed } from "@lcdkit/core/codec";
import {
  type OptionalKind,
  type PropertySignatureStructure,
  type SourceFile,
  VariableDeclarationKind,
} from "ts-morph";
import { commentText } from "../names.js";
import { type LayoutEntry, registerOf } from "../resolve.js";
import type { Spec } from "../schema.js";

/** Code that `literal` writes as it is. */
export class Expression {
  readonly code: string;

  constructor(code: string) {
    this.code = code;
  }
}

/** A value as source code. All text from a spec enters the code through here, or through `docs`. */
export function literal(value: unknown): string {
  if (value instanceof Expression) return value.code;
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) {
    // Biome takes `${` in a plain string for a mistake.
    return JSON.stringify(value).replace(
      /[\u2028\u2029]|\$(?=\{)/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{ ${entries.map(([key, item]) => `${literal(key)}: ${literal(item)}`).join(", ")} }`;
}

const DOC_WIDTH = 100;

/** A TSDoc comment: the summary, then the mnemonic and section. */
export function docs(
  entry: { summary?: string; mnemonic?: string; section?: string },
  ...more: string[]
): string[] {
  const source = [entry.mnemonic, entry.section && formatSection(entry.section)].filter(Boolean).join(", ");
  const text = commentText([entry.summary, ...more, source && `(${source})`].filter(Boolean).join(" "));
  const lines = text.match(new RegExp(`\\S.{0,${DOC_WIDTH}}(?= |$)|\\S+`, "g")) ?? [];
  // After the comment's own star, a leading slash would close it.
  return text ? [lines.map((line) => line.replace(/^[*/]/, "\\$&")).join("\n")] : [];
}

export function addConstant(
  file: SourceFile,
  name: string,
  type: string | undefined,
  initializer: string,
  comment: string[] = [],
): void {
  file.addVariableStatement({
    leadingTrivia: "\n",
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    docs: comment,
    declarations: [{ name, type, initializer }],
  });
}

/** `asSent` makes room for the codes that an enumeration does not name. */
export function typeText(type: ValueType, asSent: boolean): string {
  const names = Object.keys(type.values ?? {}).map(literal);
  const isComplete = names.length > 0 && (!asSent || names.length === 2 ** type.bits);
  const item = type.flag ? "boolean" : [...names, ...(isComplete ? [] : ["number"])].join(" | ");
  return type.count ? `readonly (${item})[]` : item;
}

export function fieldProperties(
  spec: Spec,
  layout: LayoutEntry,
  fields: readonly FieldDefinition[],
  asSent: boolean,
  optional?: boolean,
): OptionalKind<PropertySignatureStructure>[] {
  return fields.map((field) => {
    const summary = layout.fields[field.letter]?.summary ?? registerOf(spec, field.register)?.summary;
    const range = asSent || field.flag || field.values ? "" : `Takes ${describeAllowed(field)}.`;
    return {
      name: field.name,
      type: typeText(field, asSent),
      isReadonly: true,
      hasQuestionToken: optional,
      docs: docs({ summary, mnemonic: field.mnemonic }, range),
    };
  });
}
