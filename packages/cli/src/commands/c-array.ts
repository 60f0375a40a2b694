import { type BusEvent, type ChipSpec, concatBytes, hex, type InterfaceName } from "@lcdkit/core";

const kinds = ["END", "RESET", "WAIT", "COMMAND", "DATA", "SPI", "I2C"] as const;
const LONGEST = 0xffff;
const BYTES_A_LINE = 16;

/** A frame must fit one record, with its I2C address. */
export const C_FRAME_BYTES = LONGEST - 1;

interface Entry {
  readonly kind: (typeof kinds)[number];
  readonly amount: number;
  readonly bytes?: Uint8Array;
}

function entriesOf(events: readonly BusEvent[]): Entry[] {
  let address = 0;
  const withBytes = (kind: Entry["kind"], bytes: Uint8Array): Entry[] =>
    Array.from({ length: Math.ceil(bytes.length / LONGEST) }, (_, index) => {
      const part = bytes.subarray(index * LONGEST, (index + 1) * LONGEST);
      return { kind, amount: part.length, bytes: part };
    });
  return events.flatMap((event): Entry[] => {
    switch (event.kind) {
      case "reset":
        return [{ kind: "RESET", amount: 0 }];
      case "wait":
        return [{ kind: "WAIT", amount: Math.ceil(event.seconds * 1000 - 1e-9) }];
      case "command":
        return withBytes("COMMAND", event.bytes);
      case "data":
        return withBytes("DATA", event.bytes);
      case "spi":
        return withBytes("SPI", event.bytes);
      case "i2c-start":
        address = event.address;
        return [];
      case "i2c-write":
        return withBytes("I2C", concatBytes([[address], event.bytes]));
      default:
        return [];
    }
  });
}

export interface TableOptions {
  /** The chip's name with `_image` by default. */
  readonly name?: string;
  readonly isHeader: boolean;
}

/** No object can be larger on an AVR. */
const LARGEST_ON_AVR = 0x7fff;

const records = `#ifndef LCDKIT_RECORDS
#define LCDKIT_RECORDS
enum { ${kinds.map((kind) => `LCDKIT_${kind}`).join(", ")} };
#endif

#ifndef LCDKIT_FLASH
#if defined(__AVR__)
#include <avr/pgmspace.h>
#elif defined(ESP8266)
#include <pgmspace.h>
#endif
#if defined(__AVR__) || defined(ESP8266)
#define LCDKIT_FLASH PROGMEM
#define LCDKIT_BYTE(address) pgm_read_byte(address)
#else
#define LCDKIT_FLASH
#define LCDKIT_BYTE(address) (*(address))
#endif
#endif`;

function rowsOf({ kind, amount, bytes = new Uint8Array(0) }: Entry): string[] {
  const rows = [`  LCDKIT_${kind}, 0x${hex(amount & 0xff)}, 0x${hex(amount >> 8)},`];
  for (let start = 0; start < bytes.length; start += BYTES_A_LINE) {
    const row = Array.from(bytes.subarray(start, start + BYTES_A_LINE), (byte) => `0x${hex(byte)},`);
    rows.push(`    ${row.join(" ")}`);
  }
  return rows;
}

/** A driver's traffic as one table in flash memory, for firmware to walk through. It is valid C and C++. */
export function formatCArray(
  events: readonly BusEvent[],
  spec: ChipSpec,
  interfaceName: InterfaceName,
  options: TableOptions,
): string {
  const entries: Entry[] = [...entriesOf(events), { kind: "END", amount: 0 }];
  const size = entries.reduce((sum, { bytes }) => sum + 3 + (bytes?.length ?? 0), 0);
  const chipTable = `${spec.name}_image`;
  const { name = chipTable, isHeader } = options;
  const guard = `LCDKIT_TABLE_${name}`;
  const parts = [
    `/* Starts the ${spec.title} on ${interfaceName} and shows a picture. Made by lcdkit image.
 *
 * The table has ${size} bytes and stays in flash memory. Read each byte with LCDKIT_BYTE(address),
 * which is pgm_read_byte on an AVR.
 *
 * Each record is a kind, a number N in two bytes (low byte first), and then:
 *   LCDKIT_RESET    nothing; pulse the reset pin
 *   LCDKIT_WAIT     nothing; wait N milliseconds
 *   LCDKIT_COMMAND  N bytes to send with D/C low
 *   LCDKIT_DATA     N bytes to send with D/C high
 *   LCDKIT_SPI      N bytes to send in one chip-select frame
 *   LCDKIT_I2C      N bytes: the 7-bit address, then one transfer
 *   LCDKIT_END      nothing; stop
 */
#ifndef ${guard}
#define ${guard}

#include <stdint.h>`,
    records,
    size > LARGEST_ON_AVR &&
      `#ifdef __AVR__\n#error "This table has ${size} bytes, and an AVR allows ${LARGEST_ON_AVR} at most."\n#endif`,
    !isHeader && `#ifdef __cplusplus\nextern "C" const uint8_t ${name}[] LCDKIT_FLASH;\n#endif`,
    `${isHeader ? "static " : ""}const uint8_t ${name}[] LCDKIT_FLASH = {\n${entries.flatMap(rowsOf).join("\n")}\n};`,
    name !== chipTable &&
      `/* The first table for this chip can also be called by the chip's name. */\n#ifndef ${chipTable}\n#define ${chipTable} ${name}\n#endif`,
    "#endif\n",
  ];
  return parts.filter(Boolean).join("\n\n");
}
