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

/** A driver's traffic as one table for firmware to walk through. */
export function formatCArray(
  events: readonly BusEvent[],
  spec: ChipSpec,
  interfaceName: InterfaceName,
): string {
  const rows = [...entriesOf(events), { kind: "END", amount: 0 } as Entry].flatMap(
    ({ kind, amount, bytes = new Uint8Array(0) }) => {
      const lines = [`LCDKIT_${kind}, 0x${hex(amount & 0xff)}, 0x${hex(amount >> 8)},`];
      for (let start = 0; start < bytes.length; start += BYTES_A_LINE) {
        lines.push(
          `  ${Array.from(bytes.subarray(start, start + BYTES_A_LINE), (byte) => `0x${hex(byte)},`).join(" ")}`,
        );
      }
      return lines;
    },
  );
  return `/* Starts a ${spec.title} on ${interfaceName} and shows a picture. Made by lcdkit image.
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
#include <stdint.h>

#ifndef LCDKIT_RECORDS
#define LCDKIT_RECORDS
enum { ${kinds.map((kind) => `LCDKIT_${kind}`).join(", ")} };
#endif

const uint8_t ${spec.name}_image[] = {
${rows.map((row) => `  ${row}`).join("\n")}
};
`;
}
