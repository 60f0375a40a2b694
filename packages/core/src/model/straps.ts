import { type InterfaceName, interfaceNames } from "../bus.js";
import type { ChipOptions } from "../chip.js";
import { holds } from "../codec/opcode-table.js";
import type { ChipSpec, Pins } from "../spec.js";
import type { Report } from "./finding-log.js";
import { ignoredReport } from "./traffic-reports.js";

// Most chips have strap pins that select one of their interfaces. Few users know how their module is
// strapped, so these pins count only once one of them is given.

/** The pins that select the interface. */
export function interfacePinsOf(spec: ChipSpec): string[] {
  const straps = Object.values(spec.interfaces).map(({ straps = {} }) => straps);
  return Object.keys(spec.pins).filter((pin) => straps.some((levels) => pin in levels));
}

/**
 * The interface that the given pins select: `null` if they select none, and `undefined` if none of
 * the pins that select it is given.
 */
export function strappedInterface(spec: ChipSpec, given: Pins = {}): InterfaceName | null | undefined {
  if (interfacePinsOf(spec).every((pin) => given[pin] === undefined)) return undefined;
  const isSelected = (name: InterfaceName): boolean => {
    const straps = spec.interfaces[name]?.straps;
    return straps !== undefined && holds(straps, (pin) => given[pin] ?? spec.pins[pin]);
  };
  return interfaceNames.find(isSelected) ?? null;
}

/** The given pins with the defaults of the others. Those that select the interface have none until one is given. */
export function withDefaultPins(spec: ChipSpec, given: Pins = {}): Pins {
  const open = strappedInterface(spec, given) === undefined ? interfacePinsOf(spec) : [];
  const defaults = Object.entries(spec.pins).filter(([pin]) => !open.includes(pin));
  return { ...Object.fromEntries(defaults), ...given };
}

/** Why traffic that may be on any of the interfaces `names` does not reach the chip, if it does not. */
export function unheardReport(
  spec: ChipSpec,
  { interface: chosen, pins = {} }: ChipOptions,
  strapped: InterfaceName | null | undefined,
  names: readonly InterfaceName[],
): Report | undefined {
  // Waits, resets and the like belong to no one interface.
  if (names === interfaceNames) return undefined;
  if (chosen ? !names.includes(chosen) : !names.some((name) => name in spec.interfaces)) {
    const message = `Traffic on ${names.join(" or ")} does not reach this ${spec.title}.`;
    const hint = `Send it on ${chosen ?? Object.keys(spec.interfaces).join(" or ")}.`;
    return ignoredReport("interface", message, hint, spec.section);
  }
  if (strapped === undefined) return undefined;
  const used = chosen ? [chosen] : names;
  return strapped && used.includes(strapped) ? undefined : wrongStrapReport(spec, pins, used);
}

function wrongStrapReport(spec: ChipSpec, pins: Pins, used: readonly InterfaceName[]): Report {
  const describe = (levels: Pins = {}): string =>
    interfacePinsOf(spec)
      .flatMap((pin) => (pin in levels ? `${pin}=${levels[pin]}` : []))
      .join(" ");
  const strapped = strappedInterface(spec, pins);
  const wanted = used.filter((name) => spec.interfaces[name]);
  const choices = wanted.map((name) => `${describe(spec.interfaces[name]?.straps)} for ${name}`);
  return {
    code: "wrong-strap",
    section: spec.interfaces[strapped ?? spec.defaultInterface]?.section,
    message: `The pins ${describe(pins)} select ${strapped ? `the ${strapped}` : "no"} interface, so the chip does not receive this traffic on ${wanted.join(" or ")}.`,
    hint: `Set the pins to ${choices.join(", or ")}.${strapped ? ` If you cannot change them, send on ${strapped}.` : ""}`,
  };
}
