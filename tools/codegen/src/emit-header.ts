import {
  type CommandDefinition,
  type FieldDefinition,
  formatSection,
  hex,
  type ProtocolStyle,
  type ValueType,
} from "@lcdkit/core";
import { CONTINUATION, codeOf, DATA, describeAllowed, fixedBitsOf, positionsOf } from "@lcdkit/core/codec";
import { banner, commentText, constantCase } from "./names.js";
import { remarksOn, waitsAfter } from "./remarks.js";
import { commandDefinitions, registerType } from "./resolve.js";
import type { Spec } from "./schema.js";

const notes: Record<ProtocolStyle, string> = {
  "data-parameters": "Send a command's first byte with D/C low, and the rest with D/C high.",
  "command-parameters": "Send all of a command's bytes with D/C low.",
  "register-file": "Send a command's control byte and value with D/C low.",
};

/** A C header of macros. They are constant expressions, so that start-up tables can stay in flash. */
export function emitHeader(spec: Spec): string {
  const prefix = constantCase(spec.chip);
  const { geometry, interfaces } = spec;
  const address = interfaces.i2c?.address;
  const blocks = [
    [
      `/* ${banner(spec.chip)}`,
      " *",
      ` * ${commentText(`${spec.title}: ${spec.summary}`)}`,
      " * Each _BYTES macro expands to a command's bytes, with commas between, for an array's initialiser.",
      " * Arguments are cut to their fields' bits, not checked, and may be evaluated more than once.",
      ...framingNotes(spec, prefix).map((note) => ` * ${note}`),
      " */",
    ],
    [`#ifndef LCDKIT_${prefix}_H`, `#define LCDKIT_${prefix}_H`],
    ["#include <stdint.h>"],
    [
      `#define ${prefix}_WIDTH ${geometry.width}`,
      `#define ${prefix}_HEIGHT ${geometry.height}`,
      ...(address === undefined
        ? []
        : [`#define ${prefix}_I2C_ADDRESS 0x${hex(address)} /* 7 bits, address pins low */`]),
    ],
    controlByteLines(spec, prefix),
    waitLines(spec, "reset", `${prefix}_RESET_PULSE`),
    ...commandDefinitions(spec)
      .filter(({ patterns }) => patterns.length > 0)
      .map((definition) => commandBlock(spec, prefix, definition)),
    ...Object.entries(spec.registers).map(([name, register]) => {
      const type = registerType(register);
      const stem = `${prefix}_${constantCase(name)}`;
      const { reset, resetWhen } = register;
      const isPlain = reset !== undefined && !Array.isArray(reset) && !resetWhen;
      const resetLine = isPlain
        ? [`#define ${stem}_RESET (${typeof reset === "number" ? reset : codeOf(type, reset)})`]
        : [];
      const lines = [...enumerationLines(stem, type), ...resetLine];
      return lines.length > 0 ? [`/* ${commentText(register.summary)} */`, ...lines] : [];
    }),
    ["#endif"],
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n")}\n`;
}

/** How the bytes go on each kind of interface that the chip has. */
function framingNotes(spec: Spec, prefix: string): string[] {
  const { interfaces, protocol } = spec;
  const { i2c, spi3, ...withDataCommand } = interfaces;
  const lines = Object.keys(withDataCommand).length > 0 ? [notes[protocol.style]] : [];
  const controlled = controlledInterfaces(spec);
  if (controlled && protocol.style === "register-file")
    lines.push(
      `On ${controlled}, send the commands as they are, and put ${prefix}_CONTROL_DATA before RAM data.`,
    );
  else if (controlled) {
    lines.push(
      `On ${controlled}, every transfer must begin with a control byte, which the _BYTES macros do not include:`,
      `  { ${prefix}_CONTROL_COMMANDS, command bytes... }`,
      `  { ${prefix}_CONTROL_DATA, data bytes... }`,
    );
  }
  if (spi3?.lengthCommand)
    lines.push(`On 3-line SPI, put ${prefix}_${constantCase(spi3.lengthCommand)}_BYTES before RAM data.`);
  return lines;
}

function controlledInterfaces({ interfaces: { i2c, spi3 } }: Spec): string {
  return [...(i2c ? ["I2C"] : []), ...(spi3 && !spi3.lengthCommand ? ["3-line SPI"] : [])].join(" and ");
}

function controlByteLines(spec: Spec, prefix: string): string[] {
  if (!controlledInterfaces(spec)) return [];
  const line = (name: string, byte: number, comment: string): string =>
    `#define ${prefix}_CONTROL_${name} 0x${hex(byte)} /* ${comment} */`;
  const forData = [
    line("DATA", DATA, "the rest of the transfer is RAM data"),
    line("ONE_DATA", CONTINUATION | DATA, "one byte of RAM data, then another control byte"),
  ];
  if (spec.protocol.style === "register-file") return forData;
  return [
    line("COMMANDS", 0, "the rest of the transfer is commands"),
    line("ONE_COMMAND", CONTINUATION, "one command byte, then another control byte"),
    ...forData,
  ];
}

/** The longest pause that the datasheet asks for. */
function waitLines(spec: Spec, name: string, stem: string): string[] {
  const times = waitsAfter(spec, name).map(({ time, advised = time }) => Math.ceil(advised));
  return times.length > 0 ? [`#define ${stem}_WAIT_MS ${Math.max(...times)}`] : [];
}

function enumerationLines(stem: string, { values = {} }: ValueType): string[] {
  return Object.entries(values).map(([name, code]) => `#define ${stem}_AS_${constantCase(name)} ${code}`);
}

/** A list has an argument for each of its values. The underscore keeps clear of `uint8_t` and C's keywords. */
function argumentsOf({ name, count }: FieldDefinition): string[] {
  return count ? Array.from({ length: count }, (_, index) => `${name}_${index}`) : [`${name}_`];
}

function commandBlock(spec: Spec, prefix: string, definition: CommandDefinition): string[] {
  const { name, mnemonic, section, patterns, fields = [], payload } = definition;
  const stem = `${prefix}_${constantCase(name)}`;
  const bytes = patterns.map((pattern, index) => {
    const control = index === 0 && spec.protocol.style === "register-file" ? CONTINUATION : 0;
    const fixed = fixedBitsOf(pattern).value | control;
    const terms = fields.flatMap((field) => termsOf(field, patterns, index));
    if (terms.length === 0) return `0x${hex(fixed)}`;
    return `(uint8_t)(${[...(fixed ? [`0x${hex(fixed)}`] : []), ...terms].join(" | ")})`;
  });
  const parameters = fields.length > 0 ? `(${fields.flatMap(argumentsOf).join(", ")})` : "";
  const entry = spec.commands[name];
  const comment = [
    `${[entry?.summary, ...remarksOn(spec, name)].join(" ")}${payload ? " Data follows." : ""} (${[mnemonic, formatSection(section)].filter(Boolean).join(", ")})`,
    ...fields.map((field) => `${field.name}: ${describeAllowed(field)}`),
  ];
  return [
    `/* ${comment.map(commentText).join("\n *   ")} */`,
    `#define ${stem}_LENGTH ${patterns.length}`,
    ...waitLines(spec, name, stem),
    `#define ${stem}_BYTES${parameters}${fields.length > 0 ? ` \\\n  ${bytes.join(", \\\n  ")}` : ` ${bytes.join(", ")}`}`,
    ...fields
      .filter(({ register }) => !register)
      .flatMap((field) => enumerationLines(`${stem}_${constantCase(field.name)}`, field)),
  ];
}

/** One term for each run of a field's bits within a byte. */
function termsOf(field: FieldDefinition, patterns: readonly string[], byte: number): string[] {
  const runs: { argument: string; from: number; to: number; width: number }[] = [];
  positionsOf(patterns, field.letter).forEach((position, index) => {
    if (position >> 3 !== byte) return;
    const argument = argumentsOf(field)[Math.floor(index / field.bits)] ?? "";
    const [from, to] = [field.bits - 1 - (index % field.bits), 7 - (position & 7)];
    const run = runs.at(-1);
    if (run?.argument === argument && run.to === to + 1)
      Object.assign(run, { from, to, width: run.width + 1 });
    else runs.push({ argument, from, to, width: 1 });
  });
  return runs.map(({ argument, from, to, width }) => {
    const value = field.flag ? `((${argument}) != 0)` : `(uint32_t)(${argument})`;
    const bits = field.flag
      ? value
      : `(${from ? `(${value} >> ${from})` : value} & 0x${hex(2 ** width - 1)})`;
    return to ? `(${bits} << ${to})` : bits;
  });
}
