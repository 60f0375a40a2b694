import { type BusEvent, type ChipSpec, i2cAddressOf, type Pins } from "@lcdkit/core";

/** The straps worth trying: those that choose a command table, and those that give an address in the traffic. */
export function strapsToTry(spec: ChipSpec, events: readonly BusEvent[], given: Pins): Pins[] {
  const addresses = new Set(events.flatMap((event) => (event.kind === "i2c-start" ? event.address : [])));
  const tablePins = spec.commands.flatMap(({ when = {} }) => Object.keys(when));
  const addressPins = addresses.size > 0 ? (spec.interfaces.i2c?.addressPins ?? []) : [];
  let straps: Pins[] = [{}];
  for (const [pin, usual] of Object.entries(spec.pins)) {
    const isOpen = tablePins.includes(pin) || addressPins.includes(pin);
    const levels: (0 | 1)[] =
      given[pin] !== undefined ? [given[pin]] : isOpen ? [usual, usual ? 0 : 1] : [usual];
    straps = straps.flatMap((pins) =>
      levels.map((level) => (level === usual ? pins : { ...pins, [pin]: level })),
    );
  }
  const addressed = straps.filter(
    (pins) => addresses.size === 0 || addresses.has(i2cAddressOf(spec, pins) ?? -1),
  );
  return addressed.length > 0 ? addressed : straps.slice(0, 1);
}
