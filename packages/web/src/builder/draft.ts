import { formatTrace, parseTrace } from "@lcdkit/capture";
import {
  type ChipSpec,
  type CommandDefinition,
  type FieldDefinition,
  type FieldValue,
  frame,
  InputError,
  type InterfaceName,
  interfaceNames,
  type Message,
  type Scalar,
} from "@lcdkit/core";
import { encode, isAllowed, limitsOf } from "@lcdkit/core/codec";

/** What has been entered for each field, and for `data`. Numbers are still text. */
export type Draft = Readonly<Record<string, string | boolean>>;

export interface Built {
  readonly message: Message;
  /** The opcode and parameters, one for each of the command's patterns. */
  readonly bytes: readonly number[];
  /** The trace lines on each interface. Interfaces with the same lines share an entry. */
  readonly framings: readonly { readonly names: readonly InterfaceName[]; readonly trace: string }[];
}

/** Starts each field at its register's value after reset, where that is one that may be sent. */
export function startingDraft(
  command: CommandDefinition,
  registers: Readonly<Record<string, FieldValue | null>>,
): Draft {
  const entries = (command.fields ?? []).map((field) => {
    const reset = [field.shift === undefined ? registers[field.register ?? ""] : undefined].flat();
    const items = Array.from({ length: field.count ?? 1 }, (_, index) => {
      const item = reset[index];
      return isAllowed(field, item) ? item : simplest(field);
    });
    return [field.name, field.flag && !field.count ? items[0] : items.join(" ")];
  });
  return Object.fromEntries(command.payload ? [...entries, ["data", "00 FF"]] : entries);
}

function simplest(field: FieldDefinition): Scalar {
  if (field.flag) return false;
  return Object.keys(field.values ?? {})[0] ?? (isAllowed(field, 0) ? 0 : limitsOf(field)[0]);
}

/** Encodes a draft, or says what is wrong with it. */
export function build(spec: ChipSpec, command: CommandDefinition, draft: Draft): Built | string {
  try {
    const fields = (command.fields ?? []).map((field) => [
      field.name,
      fieldValue(field, draft[field.name] ?? ""),
    ]);
    const data = command.payload ? bytesOf(String(draft.data)) : undefined;
    const message = encode(spec.style, command, { data, ...Object.fromEntries(fields) });
    const framings = new Map<string, InterfaceName[]>();
    for (const name of interfaceNames.filter((known) => spec.interfaces[known])) {
      const events = frame(spec, [message], { interface: name });
      const trace = formatTrace(events)
        .replace(/deselect\n$/, "")
        .trimEnd();
      framings.set(trace, [...(framings.get(trace) ?? []), name]);
    }
    return {
      message,
      bytes: [...message.command, ...message.data].slice(0, command.patterns.length),
      framings: [...framings].map(([trace, names]) => ({ names, trace })),
    };
  } catch (error) {
    if (error instanceof InputError) return `data: ${error.reason}`;
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}

/** What is no value stays text, so that the encoder can quote it as it refuses it. */
function fieldValue(field: FieldDefinition, entered: string | boolean): FieldValue {
  if (typeof entered === "boolean") return entered;
  const itemOf = (word: string): Scalar => {
    if (field.flag && (word === "true" || word === "false")) return word === "true";
    return field.values || word === "" || Number.isNaN(Number(word)) ? word : Number(word);
  };
  return field.count
    ? entered
        .trim()
        .split(/[\s,]+/)
        .map(itemOf)
    : itemOf(entered.trim());
}

/** Bytes are written as in a trace. */
function bytesOf(text: string): number[] {
  if (text.trim() === "") return [];
  return parseTrace(`data ${text}`).events.flatMap((event) => ("bytes" in event ? [...event.bytes] : []));
}
