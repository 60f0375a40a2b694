import { type BusEvent, type ChipSpec, type InterfaceName, i2cAddressOf, type Pins } from "@lcdkit/core";
import { ADDRESS, CONTINUATION, DATA } from "@lcdkit/core/codec";

/** The smallest piece of traffic that an edit handles: one byte of a command, a run of data, or another event. */
export interface Unit {
  readonly event: BusEvent;
  /** `framing` is a START or a control byte, which belongs to the command after it. */
  readonly role: "content" | "framing" | "other";
}

export function withBytes(unit: Unit, bytes: Uint8Array): Unit {
  return "bytes" in unit.event ? { ...unit, event: { ...unit.event, bytes } } : unit;
}

/** Cuts bus events into units, and follows the control bytes that say what is data. */
export class UnitCutter {
  /** The interface of the latest bytes. */
  interface: InterfaceName;
  /** The control byte in force. Nothing while the next byte is one. */
  control: number | undefined;
  readonly #spec: ChipSpec;
  readonly #address: number | undefined;
  readonly #withDataCommand: InterfaceName;
  #isForeign = false;

  constructor(spec: ChipSpec, strapped: InterfaceName, pins: Pins | undefined) {
    const withDataCommand = (["spi4", "serial9", "8080", "6800"] as const).find(
      (name) => spec.interfaces[name],
    );
    this.#spec = spec;
    this.#address = i2cAddressOf(spec, pins);
    this.#withDataCommand = withDataCommand ?? strapped;
    this.interface = strapped;
  }

  /** `isMidCommand` says whether parameters may still be due. It is asked after each unit has been dealt with. */
  *cut(event: BusEvent, isMidCommand: () => boolean): Generator<Unit> {
    if (event.kind === "i2c-start") this.#isForeign = event.read || event.address !== this.#address;
    if (!("bytes" in event) || (event.kind === "i2c-write" && this.#isForeign)) {
      if (event.kind !== "wait" && event.kind !== "fault") this.control = undefined;
      yield { event, role: event.kind === "i2c-start" && !this.#isForeign ? "framing" : "other" };
      return;
    }
    const { kind, bytes } = event;
    const { style, interfaces } = this.#spec;
    const name = kind === "i2c-write" ? "i2c" : kind === "spi" ? "spi3" : this.#withDataCommand;
    if (interfaces[name]) this.interface = name;
    if (kind === "data") this.control = undefined;
    const hasControlBytes =
      kind === "i2c-write" ||
      (kind === "spi" && !interfaces.spi3?.lengthCommand) ||
      (kind === "command" && style === "register-file");
    for (let next = 0; next < bytes.length; ) {
      const { control = 0 } = this;
      const isControl = hasControlBytes && this.control === undefined;
      const isDataRun =
        kind === "data" ? !isMidCommand() : hasControlBytes && (control & (CONTINUATION | DATA)) === DATA;
      const part = bytes.subarray(next, isDataRun ? bytes.length : next + 1);
      next += part.length;
      if (isControl) this.control = part[0];
      else if (control & CONTINUATION) this.control = undefined;
      else if (hasControlBytes && !isDataRun && style === "register-file")
        this.control = (control + 1) & ADDRESS;
      yield { event: { ...event, bytes: part }, role: isControl ? "framing" : "content" };
    }
  }
}
