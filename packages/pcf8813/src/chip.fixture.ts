import { type BusEvent, type Chip, type ChipOptions, pixelAt } from "@lcdkit/core";
import { Pcf8813 } from "@lcdkit/pcf8813";

export function bytes(text: string): Uint8Array {
  return Uint8Array.from(text.match(/\w\w/g) ?? [], (byte) => Number.parseInt(byte, 16));
}

export const reset: BusEvent = { kind: "reset" };
export const cmd = (text: string): BusEvent => ({ kind: "command", bytes: bytes(text) });
export const data = (text: string): BusEvent => ({ kind: "data", bytes: bytes(text) });
export const spi = (text: string): BusEvent => ({ kind: "spi", bytes: bytes(text) });
export const wait = (milliseconds: number): BusEvent => ({ kind: "wait", seconds: milliseconds / 1000 });
export const read: BusEvent = { kind: "read", count: 1 };

export function i2c(address: number, text: string): BusEvent[] {
  return [
    { kind: "i2c-start", address, read: false },
    { kind: "i2c-write", bytes: bytes(text) },
    { kind: "i2c-stop" },
  ];
}

/** 5x, 1/9 bias and code 132 (8.596 V), with the display on and bit 0 on top. */
export const startUp = "21 0B 12 84 20 11 0C 16 00";

/** A chip that was reset and then took some traffic. */
export function played(events: BusEvent[], options?: ChipOptions): Pcf8813 {
  const chip = new Pcf8813(options);
  chip.send(reset, ...events);
  return chip;
}

/** A chip that was reset and started, and then took some traffic. */
export function running(events: BusEvent[] = [], options?: ChipOptions): Pcf8813 {
  return played([cmd(startUp), ...events], options);
}

/** The pixels that are on, row by row, each as `x,y`. */
export function lit(chip: Chip): string[] {
  const picture = chip.picture();
  const pixels: string[] = [];
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) if (pixelAt(picture, x, y)[0] > 0) pixels.push(`${x},${y}`);
  }
  return pixels;
}

/** The rows that have a pixel on. */
export function litRows(chip: Chip): number[] {
  return [...new Set(lit(chip).map((pixel) => Number(pixel.split(",")[1])))];
}

export function span(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The codes of the errors and warnings. */
export function faults(chip: Chip): string[] {
  return chip.findings().flatMap(({ code, severity }) => (severity === "info" ? [] : code));
}
