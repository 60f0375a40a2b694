import { type Channels, type OpenOptions, type Traffic, WiringError } from "@lcdkit/capture";
import { openRecording } from "@lcdkit/capture/pins";
import type { Machine } from "../board/machine.js";
import type { Pin } from "../board/processors.js";
import type { Unit } from "../pins/pin-log.js";
import { compareWiring } from "./given-wiring.js";
import { givesDataPins, releasedBus, settleParallelBus } from "./parallel-bus.js";
import { recordingOf } from "./recording.js";
import { couldCarryBus, lacksPinMode } from "./used-pins.js";

/** The display's bus among the pins of a run. */
export interface Display {
  readonly traffic: Traffic;
  /** The unit whose edges are on it. For a bus that software drives, it is the SPI unit, idle or not. */
  readonly unit: Unit;
  /** What the user said of the roles for which the firmware uses other pins. */
  readonly miswired: Channels;
  /** On a parallel bus, neither the traffic nor the user tells which pin carries which bit. */
  readonly isOrderGuessed?: boolean;
}

/** Finds the bus as the firmware drives it, and then adds the user's channels. Throws a `WiringError` if there is none. */
export async function findDisplay(machine: Machine, unit: Unit, options: OpenOptions): Promise<Display> {
  const { pins } = machine.board.processor;
  const { channels: given = {} } = options;
  const namesOf = (test: (pin: Pin, name: string) => boolean): string[] =>
    [...pins].filter(([name, pin]) => test(pin, name)).map(([name]) => name);
  const used = namesOf((pin) => couldCarryBus(machine, pin, unit));
  const open = (channels: Channels, more: readonly string[]): Promise<Traffic> => {
    const names = namesOf((_, name) => used.includes(name) || more.includes(name));
    const recording = recordingOf(machine, names, unit);
    return openRecording(recording, { ...options, channels, ...(unit === "twi" && { interface: "i2c" }) });
  };

  const openIfBus = (channels: Channels, more: readonly string[] = []): Promise<Traffic | undefined> =>
    open(channels, [...more, ...Object.values(channels)]).catch((error) => void asRefusal(error));

  const bus = unit === "spi" ? releasedBus(machine) : undefined;
  let own = (bus && (await openIfBus(bus))) ?? (await open({}, []).catch(asRefusal));
  // A D/C pin that lacks its pinMode looks like a button with a pull-up, so it is tried only where none was found.
  const inputs = namesOf((pin, name) => lacksPinMode(machine, pin) && !used.includes(name));
  if (inputs.length > 0 && (own instanceof WiringError || own.wiring?.interface === "spi3")) {
    const wider = await open({}, inputs).catch(asRefusal);
    if (!(wider instanceof WiringError) && inputs.includes(wider.wiring?.channels.dc ?? "")) own = wider;
  }
  let isOrderGuessed = false;
  if (!(own instanceof WiringError) && own.wiring?.channels.d0) {
    const { dc = "" } = own.wiring.channels;
    const { traffic, isConfirmed } = await settleParallelBus(machine, own, options, (channels) =>
      openIfBus(channels, [dc]),
    );
    own = traffic;
    isOrderGuessed = !isConfirmed && !givesDataPins(given);
  }
  if (Object.keys(given).length === 0) {
    if (own instanceof WiringError) throw own;
    return { traffic: own, unit, miswired: {}, isOrderGuessed };
  }
  const found = own instanceof WiringError ? {} : (own.wiring?.channels ?? {});
  const { channels, miswired } = compareWiring(machine, unit, found, given);
  return { traffic: await open(channels, Object.values(channels)), unit, miswired, isOrderGuessed };
}

export function asRefusal(error: unknown): WiringError {
  if (error instanceof WiringError) return error;
  throw error;
}
