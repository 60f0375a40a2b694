import { type BusEvent, pixelAt } from "@lcdkit/core";
import { Pcf8832, type Pcf8832Options } from "@lcdkit/pcf8832";

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text.split(" ").filter(Boolean), (byte) => Number.parseInt(byte, 16));
}

/** Trace lines with " / " between them, as the events that a trace file gives. */
export function eventsOf(trace: string): BusEvent[] {
  return trace.split(" / ").flatMap((text, index): BusEvent[] => {
    const [keyword, ...words] = text.split(" ");
    const [at, bytes, count] = [{ line: index + 1 }, bytesOf(words.join(" ")), Number(words.at(-1))];
    const start = { kind: "i2c-start", address: bytes[0] ?? 0, read: keyword === "i2c-read", at } as const;
    if (keyword === "reset" || keyword === "deselect") return [{ kind: keyword, at }];
    if (keyword === "read") return [{ kind: "read", count, at }];
    if (keyword === "spi") return [{ kind: "spi", bytes, at }, { kind: "deselect" }];
    if (keyword === "i2c")
      return [start, { kind: "i2c-write", bytes: bytes.slice(1), at }, { kind: "i2c-stop" }];
    if (keyword === "i2c-read") return [start, { kind: "i2c-read", count, at }, { kind: "i2c-stop" }];
    return [{ kind: keyword === "data" ? "data" : "command", bytes, at }];
  });
}

/** A chip that was reset and switched on, and then given this traffic. */
export function running(trace: string = "cmd", options: Pcf8832Options = {}): Pcf8832 {
  const chip = new Pcf8832(options);
  const [power, display] = [bytesOf("85 06 A2 00 81 00"), bytesOf("84 01")];
  chip.send({ kind: "reset" }, ...[power, display].map((command) => ({ command, data: bytesOf("") })));
  chip.transfer(eventsOf(trace));
  return chip;
}

/** The codes of the warnings and errors. */
export function faultsOf(chip: Pcf8832): string[] {
  return chip.findings().flatMap(({ code, severity }) => (severity === "info" ? [] : [code]));
}

/** The pixels that are not black, as "x,y", row by row. */
export function litPixels(chip: Pcf8832): string[] {
  const picture = chip.picture();
  const lit: string[] = [];
  for (let y = 0; y < picture.height; y++)
    for (let x = 0; x < picture.width; x++) if (pixelAt(picture, x, y).some(Boolean)) lit.push(`${x},${y}`);
  return lit;
}
