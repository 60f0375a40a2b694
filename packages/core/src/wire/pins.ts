import type { InterfaceName } from "../bus.js";

export const busPins = ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"] as const;

// biome-ignore format: one list, as the command line shows it
export const pinNames = [
  "clk", "data", "cs", "dc", "reset", "scl", "sda", "wr", "rd", "e", "rw",
  "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",
] as const;

/** A pin of a host interface. `cs`, `reset`, `wr` and `rd` are active low. */
export type PinName = (typeof pinNames)[number];

/** Each pin's bit in a word of levels. A pin that is left out rests at the level that lets traffic through. */
export type PinMasks = Readonly<Partial<Record<PinName, number>>>;

/** A block of moments at which some pin changed. Only the first `count` entries are valid. */
export interface PinChanges {
  readonly levels: Int32Array;
  /** In ticks. */
  readonly times: Float64Array;
  readonly count: number;
}

/** The pins that an interface uses, reset included. */
export function pinsOf(name: InterfaceName): readonly PinName[] {
  switch (name) {
    case "i2c":
      return ["scl", "sda", "reset"];
    case "spi4":
      return ["clk", "data", "cs", "dc", "reset"];
    case "8080":
      return [...busPins, "wr", "rd", "cs", "dc", "reset"];
    case "6800":
      return [...busPins, "e", "rw", "cs", "dc", "reset"];
    default:
      return ["clk", "data", "cs", "reset"];
  }
}

/** Bit n for the nth of `pinsOf`, which puts a parallel bus in the low byte. 0 for the other pins. */
export function packedMasks(name: InterfaceName): Record<PinName, number> {
  const used = pinsOf(name);
  const entries = pinNames.map((pin) => [pin, used.includes(pin) ? 1 << used.indexOf(pin) : 0]);
  return Object.fromEntries(entries) as Record<PinName, number>;
}

/** The levels of a bus at rest, with chip select low. */
export function restingLevels({ reset, scl, sda, wr, rd }: Record<PinName, number>): number {
  return reset | scl | sda | wr | rd;
}
