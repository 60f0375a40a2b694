import { interfaceNames, type Purpose, purposes } from "@lcdkit/core";
import { z } from "zod";

// The one definition of the spec language: the generator checks with it, and editors get it as JSON Schema.

const identifier = z.string().regex(/^[a-z][A-Za-z0-9]*$/, "a name is in camelCase, such as setContrast");
const pinName = z.string().regex(/^[A-Z][A-Z0-9_]*$/, "a pin's name is in capitals, such as SA0");
const label = z
  .string()
  .regex(/^[A-Za-z0-9][\w:/.+-]*$/, "a label is letters and digits, with : / . + - between");
const text = z.string().min(1, "it must not be empty");
/** Written without quotes, these look like numbers to an editor; the loader keeps their text. */
const textOrNumber = text.meta({ type: ["string", "number"] });
const section = textOrNumber.describe("The datasheet section, table or figure.");
const summary = text.describe("One sentence, in your own words.");
const mnemonic = text.optional().describe("The datasheet's own name.");
const pattern = textOrNumber.describe(
  "Eight marks from bit 7 down: 0 and 1 are fixed, - does not matter, a letter is a field.",
);
const size = z.int().min(1).max(4096);
const byte = z.int().min(0).max(255);
const span = z.tuple([z.number(), z.number()]);
const scalar = z.union([z.boolean(), z.int(), z.string()]);
const value = z.union([z.boolean(), z.int(), z.string(), z.array(scalar)]);
const condition = z
  .record(z.string(), scalar)
  .describe("Pins and registers, each with the value that it must have.");
const nanoseconds = z.number().min(0).optional();

const valueType = {
  signed: z.boolean().optional().describe("Two's complement."),
  range: z.tuple([z.int(), z.int()]).optional().describe("The least and greatest allowed value."),
  step: z.int().min(2).optional().describe("Allowed values are this far apart."),
  values: z
    .union([z.array(label).min(1), z.record(label, z.int().min(0))])
    .optional()
    .describe("An enumeration: names in the order of their codes, or each name with its code."),
  count: z.int().min(1).max(256).optional().describe("A list of this many values."),
};

export const registerSchema = z.strictObject({
  mnemonic,
  section,
  summary,
  bits: z.int().min(1).max(24).optional().describe("Left out for a flag, or for an enumeration."),
  ...valueType,
  reset: value.optional().describe("Left out where the register is undefined until it is written."),
  resetWhen: z
    .array(z.strictObject({ when: condition, value }))
    .optional()
    .describe("Other reset values, by strap pins or by variant."),
});

const fieldSchema = z.strictObject({
  name: identifier.optional().describe("The register's name by default."),
  register: identifier.optional().describe("The register that keeps it, and gives it its type."),
  shift: z.int().min(0).optional().describe("Its lowest bit in the register, where it is only a part."),
  mnemonic,
  summary: summary.optional(),
  varies: z.boolean().optional().describe("In a reply: the model cannot know what a real chip answers."),
  settles: z.boolean().optional().describe("In a reply: a flag that a host may poll until it is set."),
  ...valueType,
});

const fields = z
  .record(
    z.string().regex(/^[A-Za-z]$/, "a field's key is the one letter that marks its bits"),
    z.union([identifier, fieldSchema]),
  )
  .default({})
  .describe("For each letter in the patterns, a register's name or a field.");

export const commandSchema = z.strictObject({
  mnemonic,
  section,
  summary,
  purposes: z.array(z.enum(Object.keys(purposes) as [Purpose])).min(1, "give at least one"),
  when: condition.optional(),
  opcode: pattern
    .optional()
    .describe("The first byte, or a register's address. Left out for plain RAM data."),
  parameters: z.array(pattern).default([]),
  fields,
  payload: z.boolean().optional().describe("Any number of data bytes follow."),
  varying: z.boolean().optional().describe("Any number of parameters may follow, fewer or more."),
  sets: z.record(identifier, value).optional().describe("Registers that the command sets to fixed values."),
  resets: z.boolean().optional().describe("It resets every register."),
  keeps: z.array(identifier).optional().describe("The registers that it does not reset."),
  since: text.optional().describe("The first revision that has it, where the datasheet's does not."),
  variants: z.array(label).min(1).optional().describe("The variants that have it; all by default."),
  modelled: z.boolean().optional().describe("False where it is decoded, but its effect is not modelled."),
  reply: identifier.optional().describe("The reply that it asks for."),
});

export const reservedSchema = z.strictObject({
  section,
  summary,
  when: condition.optional(),
  opcode: pattern.optional(),
  range: z.tuple([byte, byte]).optional().describe("Opcodes that are reserved unless a command has them."),
  parameters: z.array(pattern).default([]),
});

export const replySchema = z.strictObject({
  section,
  summary,
  bytes: z.array(pattern).min(1, "give at least one"),
  fields,
  endless: z.boolean().optional().describe("The bytes repeat, with new values, while the host reads."),
  dummyClocks: z.int().min(0).max(64).optional().describe("Clocks before the answer on a serial interface."),
  dummyStrobes: z
    .int()
    .min(0)
    .max(8)
    .optional()
    .describe("Strobes before the answer on a parallel interface."),
});

export const pinSchema = z.strictObject({ section, summary, default: z.literal([0, 1]).default(0) });

const variantSchema = z.strictObject({
  section,
  summary,
  geometry: z
    .strictObject({ width: size, height: size, ramWidth: size, ramHeight: size })
    .partial()
    .optional()
    .describe("The sizes that differ from the chip's."),
});

const timing = z
  .strictObject({
    section,
    clockPeriod: nanoseconds,
    clockHigh: nanoseconds,
    clockLow: nanoseconds,
    readPeriod: nanoseconds,
    readHigh: nanoseconds,
    readLow: nanoseconds,
    dataSetup: nanoseconds,
    dataHold: nanoseconds,
    dataCommandSetup: nanoseconds,
    dataCommandHold: nanoseconds,
    readWriteSetup: nanoseconds,
    readWriteHold: nanoseconds,
    selectSetup: nanoseconds,
    selectHold: nanoseconds,
    selectAfterFall: nanoseconds,
    selectHigh: nanoseconds,
    startSetup: nanoseconds,
    startHold: nanoseconds,
    stopSetup: nanoseconds,
    busFree: nanoseconds,
    safePeriod: nanoseconds.describe(
      "The clock period that every revision takes, where `clockPeriod` is that of the fastest.",
    ),
    spike: nanoseconds.describe("I2C: the widest pulse that the input filter removes."),
  })
  .describe("Minimum times in nanoseconds. On a parallel bus the clock is the write strobe.");

export const interfaceSchema = z.strictObject({
  section,
  straps: z
    .record(pinName, z.literal([0, 1]))
    .optional()
    .describe("The levels of the pins that select it."),
  readsDirectly: z.boolean().optional().describe("The status and the RAM are read with no command before."),
  ignoresDataReads: z.boolean().optional().describe("Parallel: a read with D/C high does nothing."),
  timing: timing.optional(),
  highSpeedTiming: timing.optional(),
  address: z.int().min(0).max(127).optional().describe("I2C: the 7-bit address with every address pin low."),
  addressPins: z.array(pinName).optional().describe("I2C: the pins that give the low bits, highest first."),
  lengthCommand: identifier.optional().describe("3-line SPI: the command that announces data."),
});

export const waitSchema = z.strictObject({
  section,
  after: z.array(identifier).min(1).describe("The commands that start it; reset stands for the reset pulse."),
  before: z.array(identifier).min(1).optional().describe("The commands that must wait; all by default."),
  except: z.array(identifier).min(1).optional().describe("Commands that need not wait."),
  time: z.number().positive().describe("Milliseconds. A shorter pause is a fault."),
  advised: z.number().positive().optional().describe("What the datasheet asks for, where drivers wait less."),
});

export const protocolSchema = z.strictObject({
  style: z.enum(["data-parameters", "command-parameters", "register-file"]),
  section,
  interface: z
    .enum(interfaceNames)
    .meta({ enum: [...interfaceNames, 8080, 6800], type: ["string", "number"] }),
  when: condition.optional().describe("Holds for every command that does not say otherwise."),
  keepsCutCommands: z.boolean().optional().describe("A command that is cut short takes the bytes that came."),
});

export const specSchema = z.strictObject({
  version: z.literal(1).describe("The version of the spec language."),
  chip: z.string().regex(/^[a-z][a-z0-9]*$/, "a chip's name is lower-case letters and digits"),
  title: text,
  summary,
  datasheet: text.describe("Publisher, title and edition."),
  soldAs: z.array(text).optional().describe("Other names of this chip, and the displays that have it."),
  standsInFor: z.array(text).optional().describe("Chips and displays for which this is the nearest model."),
  geometry: z.strictObject({
    kind: z.enum(["colour", "monochrome", "segment"]),
    width: size,
    height: size,
    ramWidth: size,
    ramHeight: size,
    levels: z.int().min(2).max(256).describe("The drive levels of one column output."),
    oled: z.boolean().optional().describe("The pixels give light themselves, and are not liquid crystal."),
    section,
  }),
  variants: z.record(label, variantSchema).optional().describe("Kinds of this chip, the default first."),
  ratings: z.strictObject({
    logic: span,
    pump: span.optional(),
    vlcd: span.default([0, 0]).describe("Left out for a chip with no LCD voltage to set."),
    temperature: span,
    clock: span.optional().describe("An external clock, in hertz."),
    defaultVlcd: z
      .number()
      .optional()
      .describe("The outside supply to assume, for a chip with no generator."),
    defaultDividerRatio: z
      .number()
      .min(1)
      .optional()
      .describe("The ratio to assume, for a chip whose LCD voltage depends on a resistor divider."),
    section,
  }),
  drive: z.strictObject({ section, summary }).default({ section: "", summary: "No LCD drive is modelled." }),
  protocol: protocolSchema,
  interfaces: z.partialRecord(z.enum(interfaceNames), interfaceSchema),
  resetPin: z
    .strictObject({
      pulse: nanoseconds.describe("The shortest pulse, in nanoseconds."),
      spike: nanoseconds.describe("The widest pulse that the pin ignores, in nanoseconds."),
      recovery: nanoseconds.describe("From the end of the pulse until the interface works, in nanoseconds."),
      optional: z.boolean().optional().describe("Traffic without a pulse is no fault."),
      orCommand: z.boolean().optional().describe("A first command that resets the chip does as well."),
      section,
    })
    .optional(),
  waits: z.array(waitSchema).optional().describe("Pauses that the chip needs."),
  pins: z.record(pinName, pinSchema).default({}),
  registers: z.record(identifier, registerSchema),
  commands: z.record(identifier, commandSchema),
  reserved: z.array(reservedSchema).default([]),
  replies: z.record(identifier, replySchema).default({}),
  constants: z
    .record(identifier, z.strictObject({ section, summary, unit: text.optional(), value: z.json() }))
    .default({}),
  readings: z
    .record(
      label,
      z.strictObject({
        section,
        summary,
        values: z.array(label).min(2, "give at least two, the default first"),
      }),
    )
    .default({}),
  errata: z.array(z.strictObject({ section, summary })).default([]),
  assumptions: z.array(z.strictObject({ section, summary, reason: text })).default([]),
});

/** Keys whose values are text, however they are written. */
export const textKeys = ["section", "opcode", "parameters", "bytes", "interface", "mnemonic", "title"];

export type Spec = z.output<typeof specSchema>;
export type RegisterEntry = z.output<typeof registerSchema>;
export type CommandEntry = z.output<typeof commandSchema>;
export type FieldEntry = z.output<typeof fieldSchema>;

export function specJsonSchema(): object {
  return { title: "lcdkit chip spec", ...z.toJSONSchema(specSchema, { io: "input", target: "draft-7" }) };
}
