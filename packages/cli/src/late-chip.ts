import type { ChipDefinition, ChipSpec } from "@lcdkit/core";

/** A chip whose code is loaded when more than its spec is needed. The build puts one in place of each listed chip. */
export function lateChip(spec: ChipSpec, load: () => ChipDefinition): ChipDefinition {
  let loaded: ChipDefinition | undefined;
  const whole = (): ChipDefinition => (loaded ??= load());
  return new Proxy({} as ChipDefinition, {
    get: (_, key) => (key === "spec" ? spec : Reflect.get(whole(), key)),
    has: (_, key) => key in whole(),
    ownKeys: () => Reflect.ownKeys(whole()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(whole(), key),
  });
}
