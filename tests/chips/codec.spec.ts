import { encode, fixedBitsOf, joinPayloads, meaningOf } from "@lcdkit/core/codec";
import * as pcf8813 from "@lcdkit/pcf8813";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyFields, anySizes, cut, eachChip } from "./traffic.fixture.js";

const packages = await Promise.all(
  eachChip.map(async ({ title, spec }) => ({
    title,
    chip: await import(`../../packages/${spec.name}/src/index.ts`),
  })),
);

/** The pins, and the commands from reset, that bring a chip into the mode that a command needs. */
function wayInto({ spec, resetRegisters }, when = {}) {
  const pins = Object.fromEntries(Object.entries(when).filter(([name]) => name in spec.pins));
  const reset = resetRegisters(pins);
  const needs = Object.entries(when).filter(([name, value]) => !(name in pins) && reset[name] !== value);
  const messages = needs.flatMap(([name, value]) => {
    const setter = spec.commands.find(
      ({ sets, fields }) => sets?.[name] === value || fields?.some(({ register }) => register === name),
    );
    const fields = (setter.fields ?? []).map((field) => [
      field.name,
      field.register === name ? value : reset[field.register],
    ]);
    return [
      ...wayInto({ spec, resetRegisters }, setter.when).messages,
      encode(spec.style, setter, Object.fromEntries(fields)),
    ];
  });
  return { pins, messages };
}

function modesOf({ spec }) {
  const conditions = [...spec.commands, ...spec.reserved].flatMap(({ when = {} }) => Object.entries(when));
  return [...new Set(conditions.map(([name]) => name))].reduce(
    (modes, name) =>
      modes.flatMap((mode) =>
        [...new Set(conditions.filter(([key]) => key === name).map(([, value]) => value))].map((value) => ({
          ...mode,
          [name]: value,
        })),
      ),
    [{}],
  );
}

it("a decoder follows the PCF8813's instruction page, and forgets it on a reset", () => {
  const names = [];
  const decoder = pcf8813.createDecoder(({ name }) => names.push(name));
  decoder.command([0x80, 0x21, 0x80]);
  decoder.reset();
  decoder.command([0x80]);
  expect(names).toEqual(["setColumn", "setFunction", "setVoltage", "setColumn"]);
});

describe.each(packages)("the generated code of the $title", ({ chip }) => {
  const { spec, commands } = chip;

  it.each(spec.commands)("decodes what $name encodes", (command) => {
    const { pins, messages } = wayInto(chip, command.when);
    const roundTrip = fc.property(anyFields(command), (fields) => {
      const decoded = chip.decode([...messages, commands[command.name](fields)], pins).slice(messages.length);
      expect(decoded).toEqual([
        { name: command.name, ...fields, ...(command.payload && { continued: false }) },
      ]);
    });
    fc.assert(roundTrip, { numRuns: 25 });
  });

  it("refuses a bad value for every field, by name", () => {
    for (const command of spec.commands) {
      const [good] = fc.sample(anyFields(command), 1);
      for (const { name } of command.fields ?? []) {
        for (const bad of [4096, 0.5, "nonsense", command.varying ? null : undefined]) {
          expect(() => commands[command.name]({ ...good, [name]: bad })).toThrow(
            `${command.name}: ${name} must be `,
          );
        }
      }
    }
  });

  it("decodes alike however the bytes are cut", () => {
    const anyRuns = fc.array(
      fc.record({ kind: fc.constantFrom("command", "data"), bytes: fc.uint8Array({ maxLength: 30 }) }),
    );
    const decodeAll = (runs) => {
      const decoded = [];
      const decoder = chip.createDecoder((command) => decoded.push(command));
      for (const { kind, bytes } of runs) decoder[kind](bytes);
      decoder.end();
      return joinPayloads(decoded);
    };
    fc.assert(
      fc.property(
        anyRuns,
        anySizes,
        (runs, sizes) => void expect(decodeAll(cut(runs, sizes))).toEqual(decodeAll(runs)),
      ),
    );
  });

  it("takes every byte in every mode as one command at most, else as reserved or unknown", () => {
    const reached = new Set();
    for (const mode of modesOf(chip)) {
      for (let byte = 0; byte < 256; byte++) {
        const matching = spec.commands.filter(({ patterns: [opcode], when = {} }) => {
          const { mask, value } = fixedBitsOf(opcode ?? "");
          return (
            opcode &&
            (byte & mask) === value &&
            Object.entries(when).every(([name, needed]) => mode[name] === needed)
          );
        });
        const meaning = meaningOf(spec, byte, (name) => mode[name]);
        expect(meaning.kind === "command" ? [meaning.definition] : []).toEqual(matching);
        if (meaning.kind === "command") reached.add(meaning.definition);
        else expect(["reserved", "inactive", "unknown"]).toContain(meaning.kind);
      }
    }
    expect(spec.commands.filter((command) => command.patterns.length > 0 && !reached.has(command))).toEqual(
      [],
    );
  });
});
