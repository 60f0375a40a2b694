import type { PinName } from "./wire/pins.js";
import type { WireChange } from "./wire/wire-change.js";

/** The host interfaces, by the names that specs and the command line use. */
export const interfaceNames = ["serial9", "spi4", "spi3", "i2c", "8080", "6800"] as const;
export type InterfaceName = (typeof interfaceNames)[number];

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** The innermost of the user's own lines that was running, and the own lines that called it, innermost first. */
export interface Source extends SourceLine {
  readonly callers: readonly SourceLine[];
}

/** Where traffic came from: a line of a trace, or a time in a capture. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  /** Seconds, on the capture's own clock. */
  readonly time?: number;
  /** For firmware with debug information, the line that sent the traffic. */
  readonly source?: Source;
}

/** The first stretch of a capture in which a fault shows, in seconds, and the pins to look at. */
export interface Edges {
  readonly from: number;
  readonly to: number;
  readonly roles: readonly PinName[];
}

/** A fault that only the pins show. It travels with the traffic, so that the chip can list it. */
export interface WireFault {
  readonly code:
    | "broken-word"
    | "timing"
    | "clock-edge"
    | "word-length"
    | "data-command-line"
    | "crossed-wires"
    | "reset-held"
    | "chip-select"
    | "no-acknowledge";
  /** Faults with the same code and subject are repeats of one finding. */
  readonly subject: string;
  readonly message: string;
  readonly hint: string;
  readonly section?: string;
  /** How many times it happened; 1 if left out. */
  readonly count?: number;
  /** Playing the capture again with this change should give the traffic that the host meant. */
  readonly undo?: WireChange;
  readonly edges?: Edges;
}

/**
 * One step of bus traffic. A run of bytes may be cut into events anywhere.
 * An event owns its bytes: whoever made it never writes to them again.
 */
export type BusEvent = { readonly at?: Place } & (
  | { readonly kind: "reset" }
  | { readonly kind: "wait"; readonly seconds: number }
  /** Bytes with D/C low. */
  | { readonly kind: "command"; readonly bytes: Uint8Array }
  /** Bytes with D/C high. */
  | { readonly kind: "data"; readonly bytes: Uint8Array }
  /** Bytes of 3-line SPI, which has no D/C. The frame lasts until `deselect`. */
  | { readonly kind: "spi"; readonly bytes: Uint8Array }
  | { readonly kind: "deselect" }
  /**
   * The host reads bytes of answer; dummy clocks and strobes are not counted.
   * `answer` has the bytes on the wire, if the answering pin was probed. `isData` is D/C on a parallel bus.
   */
  | { readonly kind: "read"; readonly count: number; readonly answer?: Uint8Array; readonly isData?: boolean }
  /** A START or repeated START, with its 7-bit address. */
  | { readonly kind: "i2c-start"; readonly address: number; readonly read: boolean }
  | { readonly kind: "i2c-write"; readonly bytes: Uint8Array }
  | { readonly kind: "i2c-read"; readonly count: number; readonly answer?: Uint8Array }
  | { readonly kind: "i2c-stop" }
  | { readonly kind: "fault"; readonly fault: WireFault }
);

export type BusSink = (event: BusEvent) => void;

/** What an encoder makes: bytes with D/C low, then bytes with D/C high. Framing puts it on an interface. */
export interface Message {
  readonly command: Uint8Array;
  readonly data: Uint8Array;
}

/** Carries a driver's traffic: to hardware, to a chip model or to a file. */
export interface Transport {
  readonly interface: InterfaceName;
  /** The most bytes that one I2C transfer or one 3-line SPI frame can hold. */
  readonly maxFrameBytes?: number;
  /** Performs the events in order, waits included, and gives the bytes that were read. */
  transfer(events: readonly BusEvent[]): Uint8Array | Promise<Uint8Array>;
}

const withDataCommandSignal: readonly InterfaceName[] = ["serial9", "spi4", "8080", "6800"];

/** The interfaces on which an event can occur. */
export function interfacesOf(event: BusEvent): readonly InterfaceName[] {
  switch (event.kind) {
    case "command":
    case "data":
      return withDataCommandSignal;
    case "read":
      return [...withDataCommandSignal, "spi3"];
    case "spi":
      return ["spi3"];
    case "i2c-start":
    case "i2c-write":
    case "i2c-read":
    case "i2c-stop":
      return ["i2c"];
    default:
      return interfaceNames;
  }
}

/** The Hs-mode master code, 00001xxx, reads as one of these addresses. No device answers it. */
export function isMasterCode(address: number): boolean {
  return address >> 2 === 1;
}

export const noBytes: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

export function concatBytes(parts: readonly ArrayLike<number>[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
