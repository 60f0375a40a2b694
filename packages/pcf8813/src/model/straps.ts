import type { InterfaceName, Pins } from "@lcdkit/core";
import { strappedInterfaces } from "../generated/constants.js";

/** The interface that PS2 to PS0 pick. Pins that were never given are low, so all low says nothing. */
export function interfaceOf({ PS2 = 0, PS1 = 0, PS0 = 0 }: Pins): InterfaceName | undefined {
  const code = PS2 * 4 + PS1 * 2 + PS0;
  return code > 0 ? strappedInterfaces[code] : undefined;
}
