import { I2cDecoder } from "./i2c-decoder.js";
import type { WireOptions } from "./options.js";
import { ParallelDecoder } from "./parallel-decoder.js";
import { pinsOf } from "./pins.js";
import { SerialDecoder } from "./serial-decoder.js";
import type { WireDecoder } from "./wire-decoder.js";

/** A decoder for pins that arrive as words of levels. Call `begin` first. Emulators will prefer `ChipPins`. */
export function createWireDecoder(options: WireOptions): WireDecoder {
  const masks = Object.fromEntries(pinsOf(options.interface).map((pin) => [pin, options.masks[pin] ?? 0]));
  switch (options.interface) {
    case "i2c":
      return new I2cDecoder({ ...options, masks });
    case "8080":
    case "6800":
      return new ParallelDecoder({ ...options, masks });
    default:
      return new SerialDecoder({ ...options, masks });
  }
}
