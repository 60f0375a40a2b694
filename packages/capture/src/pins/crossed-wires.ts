import type { WireFault } from "@lcdkit/core";
import { type PinName, pinsOf } from "@lcdkit/core/wire";
import type { FoundBus } from "../detect/find-bus.js";
import type { Signal } from "../detect/probe.js";
import type { Assignment, Doubt } from "../detect/reading.js";
import { channelsOption } from "../detect/refusals.js";

// biome-ignore format: a small table
const signalNames: Partial<Record<PinName, string>> = {
  clk: "the clock", data: "the data", scl: "the clock", sda: "the data",
  cs: "chip select", dc: "D/C", reset: "reset", wr: "the write strobe", rd: "the read strobe", e: "the strobe", rw: "R/W",
};

export interface Crossing {
  /** The signal that reaches each pin of the display. */
  readonly signals: Assignment;
  readonly fault?: WireFault;
  readonly doubts: readonly Doubt[];
}

/**
 * A channel's name says which pin of the display the probe is on, and its behaviour says which signal
 * the host sends there. Where named channels have each other's signals, the wires are crossed.
 */
export function findCrossing({ search, reading, given }: FoundBus): Crossing {
  const meant = { ...reading.signals };
  const pins = [...new Set([...pinsOf(reading.interface), "dc" as const])].filter(
    (pin) => pin in signalNames,
  );
  const isOn = (signal: Signal, pin: PinName): boolean =>
    given.has(pin)
      ? given.get(pin) === signal.channel
      : search.isLabelled(signal, pin) && search.free.includes(signal);
  const pinOf = (signal: Signal): PinName | undefined => pins.find((pin) => isOn(signal, pin));
  const strays = pins.flatMap((role) => {
    const signal = meant[role];
    const pin = signal && !isOn(signal, role) && pinOf(signal);
    return signal && pin
      ? [{ role, signal, pin, text: `${search.nameOf(signal)} carries ${signalNames[role]}` }]
      : [];
  });
  if (strays.length === 0) return { signals: meant, doubts: [] };

  const involved = pins.filter((pin) => strays.some((stray) => stray.role === pin || stray.pin === pin));
  const wired = involved.map((pin) => search.probe.signals.find((signal) => isOn(signal, pin)));
  // A signal that rests, such as chip select tied low, is known only as the one that is left over.
  const leftOver = wired.filter((signal) => !Object.values(meant).includes(signal as Signal));
  for (const pin of involved) meant[pin] ??= leftOver.shift();
  const crossed = involved.map((role) => [role, involved[wired.indexOf(meant[role])]] as const);
  const found = strays.map(({ text }) => text).join(", and ");
  if (wired.includes(undefined) || crossed.some(([, pin]) => !pin))
    return { signals: reading.signals, doubts: [{ reason: `${found}, whatever its name says` }] };

  const renamed = channelsOption(
    Object.fromEntries(involved.map((role) => [role, search.nameOf(meant[role] as Signal)])),
  );
  const names = wired.map((signal) => search.nameOf(signal as Signal));
  return {
    signals: { ...meant, ...Object.fromEntries(involved.map((pin, index) => [pin, wired[index]])) },
    doubts: [],
    fault: {
      code: "crossed-wires",
      subject: "crossed",
      message: `The wires are crossed: ${found}.`,
      hint: `Exchange the wires to ${names.slice(0, -1).join(", ")} and ${names.at(-1)}, or their pin numbers in the firmware. If only the probes were mixed up, use ${renamed}.`,
      undo: { crossed: Object.fromEntries(crossed) },
    },
  };
}
