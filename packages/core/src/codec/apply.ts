import type { ChipSpec } from "../spec.js";
import type { Decoded } from "./decoded.js";
import { commandNamed } from "./opcode-table.js";

/** Changes registers as the spec says that a command does. `afterReset` gives their values after a reset. */
export function applyBySpec(
  spec: ChipSpec,
  registers: object,
  command: Decoded,
  afterReset: () => object,
): void {
  const values = registers as Record<string, unknown>;
  const { resets, keeps, fields = [], sets } = commandNamed(spec, command.name) ?? {};
  if (resets) {
    for (const [name, value] of Object.entries(afterReset()))
      if (!keeps?.includes(name)) values[name] = value;
  }
  for (const { name, register, shift, bits } of fields) {
    const value = (command as Decoded & Record<string, number | undefined>)[name];
    if (!register || value === undefined) continue;
    values[register] =
      shift === undefined
        ? value
        : (Number(values[register]) & ~(((1 << bits) - 1) << shift)) | (value << shift);
  }
  if (sets) Object.assign(registers, sets);
}
