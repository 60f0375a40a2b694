import {
  type CommandDefinition,
  type Condition,
  formatSection,
  hex,
  type Layout,
  type TimingLimits,
  type ValueType,
} from "@lcdkit/core";
import { fixedBitsOf, limitsOf } from "@lcdkit/core/codec";
import { banner, oneLine } from "./names.js";
import { remarksOn, waitsAfter, waitText } from "./remarks.js";
import { commandDefinitions, registerOf, registerType, replyDefinitions, tidyPattern } from "./resolve.js";
import type { CommandEntry, Spec } from "./schema.js";

type Cell = string | number | undefined;

/** Text that Markdown shows as it is. */
function plain(text: Cell): string {
  return oneLine(String(text ?? ""))
    .replace(/[\\`*_[\]<>|&~$]/g, "\\$&")
    .replace(/^[#=+-](?!\d)/, "\\$&");
}

function table(heads: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  const line = (cells: readonly Cell[]): string => `| ${cells.map(plain).join(" | ")} |`;
  return rows.length > 0
    ? [[line(heads), `|${"---|".repeat(heads.length)}`, ...rows.map(line)].join("\n")]
    : [];
}

function part(title: string, ...blocks: string[]): string[] {
  return blocks.length > 0 ? [`## ${title}`, ...blocks] : [];
}

function valuesText(type: ValueType): string {
  const named = Object.entries(type.values ?? {}).map(([name, code]) => `${name} (${code})`);
  const numbers = `${limitsOf(type).join(" to ")}${type.step ? ` in steps of ${type.step}` : ""}`;
  return `${type.count ? `${type.count} values: ` : ""}${type.flag ? "false, true" : named.join(", ") || numbers}`;
}

function conditionText(when: Condition = {}): string {
  return Object.entries(when)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}

function opcodeText(pattern: string): string {
  const { mask, value } = fixedBitsOf(pattern);
  return mask === 0xff ? `${hex(value)}H` : pattern;
}

/** The reference page of a chip, in Markdown. */
export function emitPage(spec: Spec): string {
  const { geometry, ratings, drive, resetPin } = spec;
  const definitions = commandDefinitions(spec);
  const span = (values: readonly number[] | undefined, unit: string): string =>
    values ? `${values.join(" to ")} ${unit}` : "none";
  const index = definitions.map(
    ({ name, patterns: [opcode], mnemonic }) =>
      `| [${name}](#${name.toLowerCase()}) | ${opcode ? plain(opcodeText(opcode)) : "data"} | ${plain(mnemonic)} | ${plain(conditionText(spec.commands[name]?.when))} |`,
  );
  const blocks = [
    `<!-- ${banner(spec.chip)} -->`,
    `# ${plain(spec.title)}`,
    `${plain(spec.summary)} Sections are those of the datasheet: ${plain(spec.datasheet)}.`,
    ...table(
      ["property", "value", "section"],
      [
        [
          "pixels",
          `${geometry.width} x ${geometry.height}, ${geometry.kind}, ${geometry.levels} levels an output`,
          geometry.section,
        ],
        ["RAM", `${geometry.ramWidth} x ${geometry.ramHeight}`, geometry.section],
        ["drive", drive.summary, drive.section],
        ["logic supply", span(ratings.logic, "V"), ratings.section],
        ["pump supply", span(ratings.pump, "V"), ratings.section],
        ["LCD voltage", span(ratings.vlcd[1] > 0 ? ratings.vlcd : undefined, "V"), ratings.section],
        ["temperature", span(ratings.temperature, "C"), ratings.section],
        ...(ratings.clock ? [["external clock", span(ratings.clock, "Hz"), ratings.section]] : []),
        [
          "reset pin",
          resetPin ? `low${resetPin.pulse ? ` for ${resetPin.pulse} ns or more` : ""}` : "none",
          resetPin?.section,
        ],
        ...(resetPin?.spike
          ? [["reset spikes ignored", `up to ${resetPin.spike} ns`, resetPin.section]]
          : []),
        ...(resetPin?.recovery
          ? [["interface ready after reset", `${resetPin.recovery} ns`, resetPin.section]]
          : []),
      ],
    ),
    ...waitsAfter(spec, "reset").map(
      (wait) => `The reset pulse needs a pause after it. ${plain(waitText(wait))}`,
    ),
    ...part(
      "Variants",
      ...table(
        ["variant, default first", "RAM", "meaning", "section"],
        Object.entries(spec.variants ?? {}).map(([name, variant]) => {
          const { ramWidth, ramHeight } = { ...geometry, ...variant.geometry };
          return [name, `${ramWidth} x ${ramHeight}`, variant.summary, variant.section];
        }),
      ),
    ),
    ...part("Interfaces", ...interfaceTables(spec)),
    ...part(
      "Strap pins",
      ...table(
        ["pin", "default", "meaning", "section"],
        Object.entries(spec.pins).map(([name, pin]) => [name, pin.default, pin.summary, pin.section]),
      ),
    ),
    ...part(
      "Commands",
      "In the bit diagrams, a dash marks a bit that does not matter.",
      ["| command | opcode | mnemonic | only while |", "|---|---|---|---|", ...index].join("\n"),
      ...definitions.flatMap((definition) => commandBlocks(spec, definition)),
    ),
    ...part(
      "Reserved codes",
      ...table(
        ["codes", "only while", "note", "section"],
        spec.reserved.map(({ opcode = "", range, when, summary, section }) => [
          range ? range.map((byte) => `${hex(byte)}H`).join(" to ") : opcodeText(tidyPattern(opcode)),
          conditionText(when),
          summary,
          section,
        ]),
      ),
    ),
    ...part(
      "Replies",
      ...replyDefinitions(spec).flatMap((reply) => [
        `### ${reply.name} reply`,
        `${plain(spec.replies[reply.name]?.summary)}${reply.endless ? " It goes on for as long as the host reads." : ""} Dummy clocks: ${reply.dummyClocks ?? 0}; dummy strobes: ${reply.dummyStrobes ?? 0}. See ${plain(formatSection(reply.section))}.`,
        ...layoutTables(spec, reply, spec.replies[reply.name]?.fields),
      ]),
    ),
    ...part("Registers", ...registerTable(spec)),
    ...part(
      "Constants",
      ...table(
        ["name", "value", "meaning", "section"],
        Object.entries(spec.constants).map(([name, { value, unit = "", summary, section }]) => [
          name,
          `${JSON.stringify(value).replaceAll('"', "").replace(/[,:]/g, "$& ")} ${unit}`,
          summary,
          section,
        ]),
      ),
    ),
    ...part(
      "Readings",
      ...table(
        ["reading", "values, default first", "effect", "section"],
        Object.entries(spec.readings).map(([name, { values, summary, section }]) => [
          name,
          values.join(", "),
          summary,
          section,
        ]),
      ),
    ),
    ...part(
      "Errata",
      ...table(
        ["section", "correction"],
        spec.errata.map(({ section, summary }) => [section, summary]),
      ),
    ),
    ...part(
      "Assumptions",
      ...table(
        ["section", "what the model does", "why"],
        spec.assumptions.map(({ section, summary, reason }) => [section, summary, reason]),
      ),
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function interfaceTables({ interfaces }: Spec): string[] {
  const entries = Object.entries(interfaces);
  const notes = entries.map(([name, { section, address, addressPins = [], lengthCommand, straps }]) => {
    const where =
      address === undefined
        ? ""
        : `address ${hex(address)}H${addressPins.length ? `, plus ${addressPins.join(" ")}` : ""}`;
    return [name, conditionText(straps), lengthCommand ? `${lengthCommand} announces data` : where, section];
  });
  const timings = entries.flatMap(([name, { timing, highSpeedTiming }]): [string, TimingLimits][] => [
    ...(timing ? [[name, timing] as [string, TimingLimits]] : []),
    ...(highSpeedTiming ? [[`${name}, Hs mode`, highSpeedTiming] as [string, TimingLimits]] : []),
  ]);
  const limits = [...new Set(timings.flatMap(([, timing]) => Object.keys(timing)))] as (keyof TimingLimits)[];
  return [
    ...table(["interface", "selected by", "notes", "section"], notes),
    ...table(
      ["minimum, in ns", ...timings.map(([name]) => name)],
      limits.map((limit) => [limit, ...timings.map(([, timing]) => timing[limit])]),
    ),
  ];
}

function commandBlocks(spec: Spec, definition: CommandDefinition): string[] {
  const { name, mnemonic, section, payload, sets, resets, keeps, reply } = definition;
  const entry = spec.commands[name];
  const sentences = [
    entry?.summary,
    ...remarksOn(spec, name),
    sets && `Sets ${conditionText(sets as Condition)}.`,
    resets && `Resets every register${keeps ? ` except ${keeps.join(", ")}` : ""}.`,
    entry?.modelled === false && "The model decodes this command, but does not model its effect.",
    payload && "Takes any number of data bytes.",
    reply && `The chip answers with the ${reply.name} reply.`,
    `(${[mnemonic, formatSection(section)].filter(Boolean).join(", ")})`,
  ];
  return [
    `### ${name}`,
    plain(sentences.filter(Boolean).join(" ")),
    ...layoutTables(spec, definition, entry?.fields),
  ];
}

function layoutTables(
  spec: Spec,
  { patterns, fields = [] }: Layout,
  entries: CommandEntry["fields"] = {},
): string[] {
  const seen: Record<string, number> = {};
  const bitName = (mark: string): string => {
    const field = fields.find(({ letter }) => letter === mark);
    if (!field) return mark === "-" ? "–" : mark;
    const index = seen[mark] ?? 0;
    seen[mark] = index + 1;
    const bit = field.bits - 1 - (index % field.bits) + (field.shift ?? 0);
    return `${field.mnemonic ?? field.name}${field.bits > 1 || field.shift ? ` ${bit}` : ""}`;
  };
  const diagram = patterns.map((pattern, index) => [
    index + 1,
    ...[...pattern.replace(" ", "")].map(bitName),
  ]);
  const rows = fields.map((field) => {
    const entry = entries[field.letter];
    const summary = (typeof entry === "object" && entry.summary) || registerOf(spec, field.register)?.summary;
    return [field.name, field.mnemonic, valuesText(field), field.register, summary];
  });
  return [
    ...table(["byte", ..."76543210"], diagram),
    ...table(["field", "mnemonic", "values", "register", "meaning"], rows),
  ];
}

function registerTable({ registers }: Spec): string[] {
  const rows = Object.entries(registers).map(([name, register]) => {
    const others = (register.resetWhen ?? []).map(
      ({ when, value }) => `; ${value} with ${conditionText(when)}`,
    );
    const reset = `${[register.reset ?? "undefined"].flat().join(", ")}${others.join("")}`;
    return [
      name,
      register.mnemonic,
      valuesText(registerType(register)),
      reset,
      register.summary,
      register.section,
    ];
  });
  return table(["register", "mnemonic", "values", "after reset", "meaning", "section"], rows);
}
