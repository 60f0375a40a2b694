import type { ChipSpec } from "./spec.js";

/** Tables that are built from a spec are cached by its identity, so each variant has only one. */
const variantSpecs = /* @__PURE__ */ new WeakMap<object, ChipSpec>();

/** The spec of one variant of a chip, with that variant's geometry and commands. */
export function specFor(spec: ChipSpec, variant: string | undefined): ChipSpec {
  if (variant === undefined || variant === spec.variant) return spec;
  const { variants = {} } = spec;
  const differences = Object.hasOwn(variants, variant) && variants[variant];
  if (!differences) {
    const known = Object.keys(variants).join(", ") || "none";
    throw new RangeError(`The ${spec.title} has no variant "${variant}"; it has ${known}.`);
  }
  const result = variantSpecs.get(differences) ?? { ...spec, ...differences, variant };
  variantSpecs.set(differences, result);
  return result;
}
