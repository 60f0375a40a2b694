import { type Channels, type OpenOptions, type Traffic, WiringError } from "@lcdkit/capture";
import { openRecording } from "@lcdkit/capture/pins";
import type { Machine } from "../board/machine.js";
import type { Unit } from "../pins/pin-log.js";
import { lacksPinMode, recordingOf } from "../pins/recording.js";
import { nameOf } from "./pin-names.js";

/** The display's bus among the pins of a run. */
export interface Display {
  readonly traffic: Traffic;
  /** The unit whose edges are on it. For a bus that software drives, it is the SPI unit, idle or not. */
  readonly unit: Unit;
  /** What the user said of the roles for which the firmware uses other pins. */
  readonly miswired: Channels;
}

/**
 * Finds the bus as the firmware drives it, then adds the user's channels. Those that contradict the firmware
 * are set aside as `miswired`. The others settle what the pins leave open, such as one of two chip selects.
 */
export async function findDisplay(machine: Machine, unit: Unit, options: OpenOptions): Promise<Display> {
  const { processor } = machine.board;
  const { channels: given = {} } = options;
  const { sck, mosi, scl, sda } = processor.units;
  const unitPins = unit === "twi" ? [scl, sda] : machine.spi.bytesSent > 0 ? [sck, mosi] : [];
  const used = [...processor.pins]
    .filter(
      ([, pin]) =>
        unitPins.includes(pin) || machine.ports.has(pin, "everDriven") || lacksPinMode(machine, pin),
    )
    .map(([name]) => name);
  const names = [...processor.pins.keys()].filter((name) =>
    [...used, ...Object.values(given)].includes(name),
  );
  const open = (channels: Channels, pins: readonly string[]): Promise<Traffic> =>
    openRecording(recordingOf(machine, pins, unit), { ...options, channels });

  const own = await open({}, used).catch((error: unknown) => {
    if (error instanceof WiringError && Object.keys(given).length > 0) return undefined;
    throw error;
  });
  if (own && Object.keys(given).length === 0) return { traffic: own, unit, miswired: {} };

  const found = own?.wiring?.channels ?? {};
  const busNames = Object.entries(found).flatMap(([role, name]) => (role === "reset" ? [] : name));
  const fixed = unitPins.map((pin) => nameOf(processor, pin));
  const foundFor = (role: string): string | undefined => found[synonymIn(found, role)];
  const contradicts = ([role, name]: [string, string]): boolean => {
    const firmwares = foundFor(role);
    if (name === "none" || name === firmwares || role === "miso") return false;
    return (
      busNames.includes(name) ||
      (firmwares !== undefined && (!used.includes(name) || fixed.includes(firmwares)))
    );
  };
  const entries = Object.entries(given);
  const agreed = entries
    .filter((entry) => !contradicts(entry))
    .map(([role, name]) => [synonymIn(found, role), name]);
  // With another clock the user means another bus, of which nothing was found yet.
  const isSameBus = agreed.every(
    ([role = "", name]) => !["clk", "scl"].includes(role) || foundFor(role) === name,
  );
  const kept = Object.entries(isSameBus ? found : {}).filter(
    ([, name]) => !agreed.some(([, other]) => other === name),
  );
  const traffic = await open(Object.fromEntries([...kept, ...agreed]), names);
  const miswired = entries.filter(contradicts).map(([role, name]) => [synonymIn(found, role), name]);
  return { traffic, unit, miswired: Object.fromEntries(miswired) };
}

/** Modules print SCL and SDA on the pins of SPI, too. */
function synonymIn(found: Channels, role: string): keyof Channels {
  const others: Record<string, string> = found.scl
    ? { clk: "scl", data: "sda" }
    : found.clk
      ? { scl: "clk", sda: "data" }
      : {};
  return (others[role] ?? role) as keyof Channels;
}
