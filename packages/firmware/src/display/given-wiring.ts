import type { Channels, Role } from "@lcdkit/capture";
import type { Machine } from "../board/machine.js";
import type { Unit } from "../pins/pin-log.js";
import { lacksPinMode, unitPins } from "./used-pins.js";

/**
 * Compares the user's wiring with the bus that was found. Where they contradict each other, the firmware's pin is
 * kept and the user's is `miswired`. Elsewhere the user settles what the pins leave open, such as one of two chip selects.
 */
export function compareWiring(
  machine: Machine,
  unit: Unit,
  found: Channels,
  given: Channels,
): { channels: Channels; miswired: Channels } {
  const pinOf = (name: string): number => machine.board.processor.pins.get(name) ?? 0;
  const isIdle = (name: string): boolean =>
    !machine.ports.has(pinOf(name), "everDriven") && !lacksPinMode(machine, pinOf(name));
  // Reset is only a guess, so the user may give its pin another role.
  const onBus = Object.entries(found).flatMap(([role, name]) => (role === "reset" ? [] : name));
  const agreed: Channels = {};
  const miswired: Channels = {};
  for (const [word, name] of Object.entries(given)) {
    const role = synonymIn(found, word as Role);
    const own = found[role];
    const isFixed = own !== undefined && unitPins(machine, unit).includes(pinOf(own));
    const isOpen = name === "none" || name === own || role === "miso";
    const contradicts = !isOpen && (onBus.includes(name) || isFixed || (own !== undefined && isIdle(name)));
    (contradicts ? miswired : agreed)[role] = name;
  }
  // With another clock the user means another bus, of which nothing was found yet.
  const clock = agreed.clk ?? agreed.scl;
  if (clock !== undefined && clock !== (found.clk ?? found.scl)) return { channels: given, miswired: {} };
  const kept = Object.entries(found).filter(([, name]) => !Object.values(agreed).includes(name));
  return { channels: { ...Object.fromEntries(kept), ...agreed }, miswired };
}

/** Modules print SCL and SDA on the pins of SPI, too. */
function synonymIn(found: Channels, role: Role): Role {
  const [spi, i2c]: [Role[], Role[]] = [
    ["clk", "data"],
    ["scl", "sda"],
  ];
  if (found.scl) return i2c[spi.indexOf(role)] ?? role;
  return found.clk ? (spi[i2c.indexOf(role)] ?? role) : role;
}
