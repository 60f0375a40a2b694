import type { z } from "zod";
import {
  commandSchema,
  interfaceSchema,
  pinSchema,
  protocolSchema,
  registerSchema,
  replySchema,
  reservedSchema,
  type Spec,
  waitSchema,
} from "./schema.js";

/** The parts of a spec that refer to one another. */
export type Tables = Pick<Spec, "interfaces" | "pins" | "registers" | "commands" | "reserved" | "replies"> & {
  readonly protocol?: Spec["protocol"];
  readonly waits?: Spec["waits"];
};

export type TableName = keyof Tables | "constants" | "variants";

export interface Salvaged extends Tables {
  /** Every name in a table, even of an entry that the schema refused, so that one fault is not reported twice. */
  declares(table: TableName, name: string): boolean;
  names(table: TableName): string[];
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

/** Parses an entry as if its unknown keys were not there. */
function lenient<Entry>(schema: z.ZodType<Entry>, raw: unknown): Entry | undefined {
  const result = schema.safeParse(raw);
  const unknown = result.error?.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys" && issue.path.length === 0 ? issue.keys : [],
  );
  if (!unknown) return result.data;
  return schema.safeParse(Object.fromEntries(entriesOf(raw).filter(([key]) => !unknown.includes(key)))).data;
}

/** The entries that are sound, so that the rules can run on a spec that the schema refused. */
export function salvageTables(raw: unknown): Salvaged {
  const file = Object.fromEntries(entriesOf(raw));
  const table = <Entry>(key: string, schema: z.ZodType<Entry>): Record<string, Entry> =>
    Object.fromEntries(
      entriesOf(file[key]).flatMap(([name, item]) => {
        const entry = lenient(schema, item);
        return entry === undefined ? [] : [[name, entry]];
      }),
    );
  const names = (key: string): string[] => entriesOf(file[key]).map(([name]) => name);
  return {
    protocol: lenient(protocolSchema, file.protocol),
    interfaces: table("interfaces", interfaceSchema),
    pins: table("pins", pinSchema),
    registers: table("registers", registerSchema),
    commands: table("commands", commandSchema),
    // A refused entry leaves a hole, so that the others keep their places.
    reserved: Object.assign([], Array.isArray(file.reserved) ? table("reserved", reservedSchema) : {}),
    replies: table("replies", replySchema),
    waits: Object.assign([], Array.isArray(file.waits) ? table("waits", waitSchema) : {}),
    declares: (key, name) => names(key).includes(name),
    names,
  };
}
