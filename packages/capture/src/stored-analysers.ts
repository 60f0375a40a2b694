import type { Recording, RoleHints } from "./pins/recording.js";

/** An SPI or I2C analyser that the user had set up when the capture was saved. */
export interface StoredAnalyser {
  /** The device's number of the channel in each role. */
  readonly channels: RoleHints;
  readonly wordBits?: number;
}

/**
 * The wiring that the analysers agree on, as indices into `numbers`, which lists the saved channels.
 * Analysers on different buses do not say which bus is the display's, so they give no hints.
 */
export function storedWiring(
  analysers: readonly StoredAnalyser[],
  numbers: readonly number[],
): Pick<Recording, "hints" | "wordBits"> {
  const [first, ...others] = analysers;
  if (!first) return {};
  const agreed = Object.entries(first.channels).filter(
    ([role, number]) =>
      numbers.includes(number) && others.every(({ channels }) => Reflect.get(channels, role) === number),
  );
  return {
    hints: Object.fromEntries(agreed.map(([role, number]) => [role, numbers.indexOf(number)])),
    wordBits: others.every(({ wordBits }) => wordBits === first.wordBits) ? first.wordBits : undefined,
  };
}
