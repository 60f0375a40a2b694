import { decodeText, InputError } from "@lcdkit/core";
import { atmega328, atmega2560, type Processor } from "../board/processors.js";
import { readSourceMap, type SourceMap } from "../debug/source-map.js";
import { readElf, type Sections } from "./elf.js";
import { readIntelHex, type Segment } from "./intel-hex.js";
import { otherProcessor, processorOfImage } from "./other-processors.js";

/** A program, ready to run. */
export interface Firmware {
  readonly file: string;
  readonly segments: readonly Segment[];
  /** Left out where the file does not show it. */
  readonly processor?: Processor;
  /** Left out where the file has no debug information that can be read. */
  readonly sources?: SourceMap;
}

/** The linker gives RAM, EEPROM and fuses addresses of their own, above the flash. */
const FLASH_END = 0x800000;
export const EEPROM_START = 0x810000;

/** Reads an Intel HEX or ELF file. Anything else throws an `InputError`. */
export function loadFirmware(bytes: Uint8Array, file: string): Firmware {
  if (String.fromCharCode(...bytes.subarray(0, 4)) === "\x7fELF") {
    const { segments, sections } = readElf(bytes, file);
    const processor = namedProcessor(sections, file) ?? processorOfCode(segments, file);
    return { file, segments, processor, sources: readSourceMap(sections) };
  }
  const text = decodeText(bytes);
  if (/^\s*:/.test(text)) {
    const segments = readIntelHex(text, file);
    return { file, segments, processor: processorOfCode(segments, file) };
  }
  const other = processorOfImage(bytes);
  if (other) throw otherProcessor(other, file);
  throw new InputError(
    "This is not firmware. Give a sketch, a .hex file or an .elf file. For a trace or a capture, use lcdkit replay.",
    { file },
  );
}

/** A memory of this size, with the segments that lie in it. What nothing is loaded to stays erased. */
export function memoryOf(segments: readonly Segment[], start: number, size: number): Uint8Array {
  const memory = new Uint8Array(size).fill(0xff);
  for (const { address, bytes } of segments) {
    const offset = address - start;
    // Some boot loaders run a few bytes past the end of the flash.
    if (offset >= 0 && offset < size) memory.set(bytes.subarray(0, size - offset), offset);
  }
  return memory;
}

function namedProcessor(sections: Sections, file: string): Processor | undefined {
  const note = new TextDecoder().decode(sections.get(".note.gnu.avr.deviceinfo"));
  const name = /\0((?:at|avr)\w+)\0/.exec(note)?.[1];
  if (name === undefined) return undefined;
  const processor = [atmega328, atmega2560].find(({ family }) => family.test(name));
  if (!processor)
    throw otherProcessor(`the ${name.replace(/^at|^avr.*/, (start) => start.toUpperCase())}`, file);
  return processor;
}

/** The start-up code of a C program points the stack at the end of the RAM, which tells the processors apart. */
function processorOfCode(segments: readonly Segment[], file: string): Processor | undefined {
  const [first] = segments.toSorted((a, b) => a.address - b.address).filter(({ bytes }) => bytes.length > 0);
  if (!first) throw new InputError("The file holds no program. Export it again.", { file });
  const other = processorOfImage(first.bytes);
  if (other || first.address >= FLASH_END)
    throw otherProcessor(other ?? "a processor that is not an AVR", file);
  if (first.address > 0) {
    throw new InputError(
      "The file has no code at address 0, so it holds only a boot loader, or is not for an AVR. Give the file of your sketch.",
      { file },
    );
  }
  const words = new Uint16Array(memoryOf(segments, 0, atmega2560.flashBytes).buffer);
  // ldi r28, low; ldi r29, high; out SPH, r29; out SPL, r28
  const at = words.findIndex((word, index) => word === 0xbfde && words[index + 1] === 0xbfcd);
  const [low = 0, high = 0] = words.subarray(at - 2, at);
  if (at < 2 || (low & 0xf0f0) !== 0xe0c0 || (high & 0xf0f0) !== 0xe0d0) return undefined;
  const constantOf = (ldi: number): number => ((ldi >> 4) & 0xf0) | (ldi & 0x0f);
  const ramEnd = (constantOf(high) << 8) | constantOf(low);
  const processor = [atmega328, atmega2560].find(({ ramEnds }) => ramEnds.includes(ramEnd));
  if (processor) return processor;
  throw otherProcessor(
    ramEnd === 0x0aff ? "the ATmega32U4 of a Leonardo or a Micro" : "another AVR processor",
    file,
  );
}
