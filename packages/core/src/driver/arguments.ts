import { describeAllowed, isAllowed } from "../codec/values.js";
import type { Span, ValueType } from "../spec.js";

function requireAllowed(name: string, value: unknown, type: ValueType): void {
  if (!isAllowed(type, value))
    throw new RangeError(`${name} must be ${describeAllowed(type)}, not ${value}.`);
}

/** Refuses a driver's argument as encoders do: by name and range. */
export function requireWhole(name: string, value: number, range: Span, step?: number): void {
  requireAllowed(name, value, { bits: 0, range, step });
}

export function requireFlag(name: string, value: boolean): void {
  requireAllowed(name, value, { bits: 1, flag: true });
}
