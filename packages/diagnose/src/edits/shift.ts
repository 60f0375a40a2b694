import type { ChipSpec, CommandDefinition, Edit } from "@lcdkit/core";
import { fieldOf } from "../run/sent.js";
import type { Rule } from "./splicer.js";
import { stepOf } from "./steps.js";

/** The commands that each set a part of one register, such as the two halves of a column address. */
export function partsOfRegister(spec: ChipSpec, register: string | undefined): CommandDefinition[] {
  return spec.commands.filter(
    ({ fields: [field, ...others] = [] }) =>
      field?.shift !== undefined && field.register === register && others.length === 0,
  );
}

export function shiftRule(spec: ChipSpec, { command, by }: Extract<Edit, { action: "shift" }>): Rule {
  const [field] = spec.commands.find(({ name }) => name === command)?.fields ?? [];
  if (field?.shift !== undefined)
    return carryingRule(partsOfRegister(spec, field.register), (by[field.name] ?? 0) * 2 ** field.shift);
  return (record) => {
    if (record.definition?.name !== command) return undefined;
    const moved = Object.entries(by).map(([name, amount]) => [name, fieldOf(record, name) + amount]);
    const step = stepOf(record.definition, { ...record.command, ...Object.fromEntries(moved) });
    return step && { instead: [step] };
  };
}

/** Adds to a register that is sent in parts. Where the sum carries, the other part is sent again too. */
function carryingRule(parts: readonly CommandDefinition[], amount: number): Rule {
  const [asked, sent] = [new Map<string, number>(), new Map<string, number>()];
  return (record) => {
    const own = parts.find(({ name }) => name === record.command.name);
    if (!own) return undefined;
    const { name = "", shift = 0 } = own.fields?.[0] ?? {};
    asked.set(own.name, fieldOf(record, name) * 2 ** shift);
    const sum = Math.max(
      0,
      [...asked.values()].reduce((total, part) => total + part, amount),
    );
    const instead = [own, ...parts.filter((part) => part !== own)].flatMap((part) => {
      const { name = "", shift = 0, bits = 0 } = part.fields?.[0] ?? {};
      const value = (sum >> shift) % 2 ** bits;
      if (part !== own && (sent.get(part.name) ?? value) === value) return [];
      sent.set(part.name, value);
      return stepOf(part, { [name]: value }) ?? [];
    });
    return { instead };
  };
}
