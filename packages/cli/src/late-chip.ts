import type { ChipDefinition } from "@lcdkit/core";

/** A chip that is loaded when it is first looked at. The build puts one in place of each listed chip. */
export function lateChip(load: () => ChipDefinition): ChipDefinition {
  let loaded: ChipDefinition | undefined;
  const whole = (): ChipDefinition => (loaded ??= load());
  return new Proxy({} as ChipDefinition, {
    get: (_, key) => Reflect.get(whole(), key),
    has: (_, key) => key in whole(),
    ownKeys: () => Reflect.ownKeys(whole()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(whole(), key),
  });
}
