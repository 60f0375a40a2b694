import type { FieldValues } from "@lcdkit/core";
import { identity } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

const curves: readonly Registers["gammaCurve"][] = ["gc0", "gc1", "gc2", "gc3"];

/** The value of every field that the status and identity replies have. */
export function statusOf(registers: Readonly<Registers>): FieldValues {
  const { asleep, mode, gammaCurve } = registers;
  return {
    ...registers,
    ...identity,
    boosterReady: !asleep,
    awake: !asleep,
    partial: mode === "partial",
    normal: mode !== "partial",
    scrolling: mode === "scroll",
    curve: Math.max(0, curves.indexOf(gammaCurve)),
  };
}
