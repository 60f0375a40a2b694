import type { BusEvent } from "@lcdkit/core";
import { WireEncoder, type WireEncoderOptions } from "@lcdkit/core/wire";
import type { Role } from "../roles.js";
import { SigrokWriter } from "./sigrok-writer.js";
import { VcdWriter } from "./vcd-writer.js";

export type CaptureWriterOptions = WireEncoderOptions;

export interface CaptureWriter {
  event(event: BusEvent): void;
  end(): void;
}

/** Names that people, PulseView's decoders and `openTraffic` all recognise. */
const labels: Partial<Record<Role, string>> = { clk: "SCLK", data: "SDIN", reset: "RESET" };

export function labelOf(pin: Role): string {
  return labels[pin] ?? pin.toUpperCase().replace(/^D(?=\d)/, "DB");
}

/** Writes bus events as the pin changes of a well-behaved host, at four samples a bit. */
export function createCaptureWriter(
  format: "vcd" | "sr",
  write: (bytes: Uint8Array) => void,
  options: CaptureWriterOptions,
): CaptureWriter {
  const encoder = new WireEncoder((levels, tick) => file.change(levels, tick), options);
  const names = encoder.pins.map(labelOf);
  const file = new (format === "vcd" ? VcdWriter : SigrokWriter)(write, names, encoder.tickRate);
  return { event: (event) => encoder.event(event), end: () => file.end(encoder.end()) };
}
