import { isMasterCode, type Place } from "../bus.js";
import { CONTINUATION, DATA } from "../codec/control-byte.js";
import type { Decoded } from "../codec/decoded.js";
import type { Decoder } from "../codec/decoder.js";
import { countOf, hex } from "../format.js";
import { i2cAddressOf } from "../framing.js";
import type { ChipSpec, Pins } from "../spec.js";
import type { Report } from "./finding-log.js";
import { canAnswer } from "./reads.js";

// The interfaces without a D/C signal: 3-line SPI and I2C say in the byte stream what is data.

export interface PortState {
  /** The control byte in force; `null` while the next byte is one. */
  control: number | null;
  /** Where a frame ended with a control byte that promised one more byte. A read may still follow it. */
  lostByteAt: Place | null;
  /** Chip select has risen since the last byte. */
  deselected: boolean;
  /** The interface of the last bytes, where their kind gives it away. */
  heardOn: "spi3" | "i2c" | null;
  /** The last control byte announced RAM data. */
  dataSelected: boolean;
  /** Data bytes that a length command has announced and that are still to come. */
  dataLeft: number;
  /** What the chip does in the present I2C transfer. */
  role: "idle" | "listening" | "answering";
  /** Some I2C transfer was to this chip. */
  addressed: boolean;
  /** The first few addresses of other transfers, with their count and first place. */
  strangers: number[];
  strangerCount: number;
  strangerAt: Place | null;
}

export function idlePortState(): PortState {
  return {
    control: null,
    lostByteAt: null,
    deselected: false,
    heardOn: null,
    dataSelected: false,
    dataLeft: 0,
    role: "idle",
    addressed: false,
    strangers: [],
    strangerCount: 0,
    strangerAt: null,
  };
}

type Receiver = Pick<Decoder<Decoded>, "command" | "commandByte" | "data">;

/** Bytes in which a control byte comes before each single byte, or before the rest of the transfer. */
export function receiveControlled(
  spec: ChipSpec,
  port: PortState,
  decoder: Receiver,
  bytes: Uint8Array,
  at?: Place,
): void {
  for (let next = 0; next < bytes.length; ) {
    const { control } = port;
    if (control === null) {
      port.control = bytes[next++] ?? 0;
      port.dataSelected = (port.control & DATA) !== 0;
      if (spec.style === "register-file" && !port.dataSelected) decoder.commandByte(port.control, at);
      continue;
    }
    const payload = bytes.subarray(next, control & CONTINUATION ? next + 1 : bytes.length);
    next += payload.length;
    if (control & CONTINUATION) port.control = null;
    if (control & DATA) decoder.data(payload, at);
    else decoder.command(payload, at);
  }
}

/** Bytes that are commands, except for those that a length command has announced. */
export function receiveCounted(port: PortState, decoder: Receiver, bytes: Uint8Array, at?: Place): void {
  for (let next = 0; next < bytes.length; ) {
    if (port.dataLeft === 0) {
      decoder.commandByte(bytes[next++] ?? 0, at);
      continue;
    }
    const data = bytes.subarray(next, next + port.dataLeft);
    next += data.length;
    port.dataLeft -= data.length;
    decoder.data(data, at);
  }
}

const STRANGERS_KEPT = 4;

export function noteAddress(port: PortState, address: number, own: number | undefined, at?: Place): void {
  if (address === own) port.addressed = true;
  else if (!isMasterCode(address)) {
    if (port.strangerCount++ === 0) port.strangerAt = at ?? null;
    if (port.strangers.length < STRANGERS_KEPT && !port.strangers.includes(address))
      port.strangers.push(address);
  }
}

export function missingDataReport(spec: ChipSpec, port: PortState): Report {
  return {
    code: "incomplete-command",
    subject: "announced data",
    section: spec.interfaces.spi3?.section,
    message: `Chip select went high while ${countOf(port.dataLeft, "byte")} of the announced data had not yet been sent.`,
    hint: "Announce the number of bytes that you send, and keep chip select low until they are sent.",
  };
}

/**
 * Whether a control byte waits for its single byte. On a chip that can be read, a control byte for a
 * command may stand alone, because that is how a host chooses what to read.
 */
export function awaitsSingleByte(spec: ChipSpec, { control, dataSelected }: PortState): boolean {
  return control !== null && (control & CONTINUATION) !== 0 && (dataSelected || !canAnswer(spec));
}

export function lostByteReport(spec: ChipSpec, port: PortState): Report {
  return {
    code: "incomplete-command",
    subject: "control byte",
    section: spec.interfaces[port.heardOn ?? "i2c"]?.section,
    message: "A transfer ended straight after a control byte that announced one more byte (bit 7 was set).",
    hint: "Send the control byte and its command or data byte in the same transfer.",
  };
}

export function wrongAddressReport(spec: ChipSpec, pins: Pins, port: PortState): Report | undefined {
  const own = i2cAddressOf(spec, pins);
  const { address = 0, addressPins = [], section } = spec.interfaces.i2c ?? {};
  if (own === undefined || port.addressed || port.strangerCount === 0) return undefined;
  const isOurs = (candidate: number): boolean =>
    candidate >= address && candidate < address + 2 ** addressPins.length;
  const near = port.strangers.find(isOurs);
  const doubled = port.strangers.find((stranger) => isOurs(stranger >> 1));
  let advice = "";
  if (near !== undefined) {
    const levels = addressPins.map(
      (pin, index) => `${pin}=${(near >> (addressPins.length - 1 - index)) & 1}`,
    );
    advice = ` The chip answers at 0x${hex(near)} only with the pins ${levels.join(" ")}.`;
  } else if (doubled !== undefined)
    advice = ` 0x${hex(doubled)} is the address byte, which includes the R/W bit. It is not the address.`;
  else if (port.strangers.includes(own >> 1))
    advice = ` Your I2C library seems to take the address shifted left by one bit, as STM32's HAL does, so give it 0x${hex(own << 1)}.`;
  return {
    code: "wrong-address",
    section,
    count: port.strangerCount,
    message: `The chip has the I2C address 0x${hex(own)}, but every transfer went to ${port.strangers.map((stranger) => `0x${hex(stranger)}`).join(", ")}.`,
    hint: `Send to the 7-bit address 0x${hex(own)}.${advice}`,
  };
}
