import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const near = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** `-gdwarf-2` lets lcdkit name the source line of each command. */
const flags = "-mmcu=atmega328p -DF_CPU=16000000UL -std=gnu11 -O2 -gdwarf-2 -Wall -Wextra -Werror".split(" ");

/** Builds `firmware/<name>.c` against a chip package's C header. Gives the ELF file, or the bare flash image. */
export function compile(name: string, chip: string, format: "elf" | "image" = "elf"): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-avr-"));
  const [elf, image] = [join(folder, "firmware.elf"), join(folder, "firmware.bin")];
  const headers = near(`../node_modules/@lcdkit/${chip}/include`);
  try {
    execFileSync("avr-gcc", [...flags, "-I", headers, near(`firmware/${name}.c`), "-o", elf]);
    if (format === "image") execFileSync("avr-objcopy", ["-O", "binary", "-R", ".eeprom", elf, image]);
    return readFileSync(format === "elf" ? elf : image);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
