import { type BusEvent, type Chip, type ChipOptions, pixelAt } from "@lcdkit/core";
import { Pcd8544 } from "@lcdkit/pcd8544";

const bytes = (text: string): Uint8Array =>
  Uint8Array.from(text.split(" "), (byte) => Number.parseInt(byte, 16));

/** A chip that was reset and then took some traffic. Parts that start with `data` are pixels, and the others commands. */
export function played(traffic: string, options?: ChipOptions): Pcd8544 {
  const chip = new Pcd8544(options);
  const events = traffic
    .split(" / ")
    .map(
      (part): BusEvent =>
        part.startsWith("data ")
          ? { kind: "data", bytes: bytes(part.slice(5)) }
          : { kind: "command", bytes: bytes(part) },
    );
  chip.send({ kind: "reset" }, ...events);
  return chip;
}

/** The pixels that are on, row by row, each as `x,y`. */
export function lit(chip: Chip): string[] {
  const picture = chip.picture();
  return Array.from({ length: 84 * 48 }, (_, at) => [at % 84, Math.floor(at / 84)] as const)
    .filter(([x, y]) => pixelAt(picture, x, y)[0] > 0)
    .map((pixel) => pixel.join());
}

/** The codes of the errors and warnings. */
export function faults(chip: Chip): string[] {
  return chip.findings().flatMap(({ code, severity }) => (severity === "info" ? [] : code));
}
