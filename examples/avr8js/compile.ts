import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CLOCK } from "./board.js";

const near = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Builds `firmware/<name>.c` against a chip package's C header, and gives the flash image. */
export function compile(name: string, chip: string): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-avr-"));
  const [elf, image] = [join(folder, "firmware.elf"), join(folder, "firmware.bin")];
  const flags = [
    "-mmcu=atmega328p",
    `-DF_CPU=${CLOCK}UL`,
    "-std=gnu11",
    "-O2",
    "-Wall",
    "-Wextra",
    "-Werror",
  ];
  const headers = near(`../node_modules/@lcdkit/${chip}/include`);
  try {
    execFileSync("avr-gcc", [...flags, "-I", headers, near(`firmware/${name}.c`), "-o", elf]);
    execFileSync("avr-objcopy", ["-O", "binary", "-R", ".eeprom", elf, image]);
    return readFileSync(image);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
