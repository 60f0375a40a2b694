import { InputError } from "@lcdkit/core";
import { Cursor } from "./cursor.js";
import type { Segment } from "./intel-hex.js";
import { otherProcessor } from "./other-processors.js";

export type Sections = ReadonlyMap<string, Uint8Array>;

export interface Elf {
  readonly segments: readonly Segment[];
  readonly sections: Sections;
}

const AVR = 83;
const EXECUTABLE = 2;
const LOAD = 1;
const NO_BITS = 8;

const machines: Readonly<Record<number, string>> = {
  3: "a PC",
  40: "an ARM processor, such as an STM32, an RP2040 or a SAMD",
  62: "a PC",
  94: "an ESP32 or an ESP8266",
  183: "a 64-bit ARM processor",
  243: "a RISC-V processor, such as an ESP32-C3",
};

/** Reads a linked ELF file for the AVR. */
export function readElf(bytes: Uint8Array, file: string): Elf {
  let part = "its header";
  const field = (offset: number, size: number = 4): number => new Cursor(bytes, offset).unsigned(size);
  const table = (start: number, size: number, count: number): number[] =>
    Array.from({ length: field(count, 2) }, (_, index) => field(start) + index * field(size, 2));
  try {
    const machine = field(18, 2);
    if (machine !== AVR) throw otherProcessor(machines[machine] ?? "a processor that is not an AVR", file);
    if (field(16, 2) !== EXECUTABLE)
      throw new InputError("This is an object file, not a whole program. Give the linked .elf file.", {
        file,
      });

    part = "its program";
    const segments = table(28, 42, 44)
      .filter((header) => field(header) === LOAD)
      .map((header) => ({
        address: field(header + 12),
        bytes: new Cursor(bytes, field(header + 4)).take(field(header + 16)),
      }));

    part = "its sections";
    const headers = table(32, 46, 48);
    const names = headers.length > 0 ? field((headers[field(50, 2)] ?? bytes.length) + 16) : 0;
    const sections = headers
      .filter((header) => field(header + 4) !== NO_BITS)
      .map((header): [string, Uint8Array] => [
        new Cursor(bytes, names + field(header)).text(),
        new Cursor(bytes, field(header + 16)).take(field(header + 20)),
      ]);
    return { segments, sections: new Map(sections) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `This ELF file is damaged or cut short: it ends after ${bytes.length} bytes, before the end of ${part}. Build or copy it again.`,
      { file },
    );
  }
}
