import type { Scalar, Span, ValueType } from "../spec.js";

/** The least and greatest number that a field allows. */
export function limitsOf({ range, signed, bits }: ValueType): Span {
  return range ?? (signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1]);
}

export function isAllowed(type: ValueType, value: unknown): value is Scalar {
  if (type.flag) return typeof value === "boolean";
  if (type.values) return typeof value === "string" && Object.hasOwn(type.values, value);
  if (typeof value !== "number") return false;
  const [minimum, maximum] = limitsOf(type);
  return value >= minimum && value <= maximum && (value - minimum) % (type.step ?? 1) === 0;
}

/** Completes "must be ...". */
export function describeAllowed(type: ValueType): string {
  if (type.flag) return "true or false";
  if (type.values) return `one of ${Object.keys(type.values).join(", ")}`;
  const [minimum, maximum] = limitsOf(type);
  return `a whole number from ${minimum} to ${maximum}${type.step ? ` in steps of ${type.step}` : ""}`;
}

/** What a whole value, which may be a list, should have been. Nothing if it is allowed. */
export function unmetBy(type: ValueType, value: unknown): string | undefined {
  const fits = type.count
    ? Array.isArray(value) && value.length === type.count && [...value].every((item) => isAllowed(type, item))
    : isAllowed(type, value);
  return fits ? undefined : `${type.count ? `a list of ${type.count}, each ` : ""}${describeAllowed(type)}`;
}

/** The bits that stand for a value. */
export function codeOf(type: ValueType, value: Scalar): number {
  const code = typeof value === "string" ? (type.values?.[value] ?? 0) : Number(value);
  return code < 0 ? code + 2 ** type.bits : code;
}

/** The value that bits stand for. A code that an enumeration does not name stays a number. */
export function valueOfCode(type: ValueType, code: number): Scalar {
  if (type.flag) return code !== 0;
  for (const name in type.values) if (type.values[name] === code) return name;
  return type.signed && code >= 2 ** (type.bits - 1) ? code - 2 ** type.bits : code;
}
