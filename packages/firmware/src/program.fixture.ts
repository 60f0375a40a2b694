import { assemble } from "avr8js/dist/cjs/utils/assembler.js";
import { boardNamed } from "./board/boards.js";
import { Machine } from "./board/machine.js";
import { recordingOf } from "./display/recording.js";
import { loadFirmware } from "./file/load.js";

/** One line of Intel HEX. */
export function record(type, address, bytes = []) {
  const all = [bytes.length, address >> 8, address & 255, type, ...bytes];
  const checksum = -all.reduce((sum, byte) => sum + byte) & 255;
  return `:${Buffer.from([...all, checksum])
    .toString("hex")
    .toUpperCase()}`;
}

/** Assembles statements, with `;` between them, to the text of a .hex file. */
export function hexOf(source) {
  const { bytes, errors } = assemble(source.replaceAll(";", "\n"));
  if (errors.length > 0) throw new Error(errors.join("\n"));
  const lines = [];
  for (let at = 0; at < bytes.length; at += 16) lines.push(record(0, at, [...bytes.subarray(at, at + 16)]));
  return `${[...lines, record(1, 0)].join("\n")}\n`;
}

export const HALT = "halt: rjmp halt";
/** Writes a register of the ATmega328P by its data address, in three cycles. */
export const store = (address, value) => `ldi r16, ${value}; sts ${address}, r16`;

export function machineWith(source, board = "uno") {
  return new Machine(loadFirmware(Buffer.from(hexOf(source)), "test.hex"), boardNamed(board));
}

/** Each change of some pins as `[cycle, "01"]`, with a digit for each pin. */
export async function changesOf(machine, names, unit = "spi") {
  const { masks, blocks } = recordingOf(machine, names, unit).tap([...names.keys()]);
  const changes = [];
  for await (const { levels, times, count } of blocks) {
    for (let index = 0; index < count; index++)
      changes.push([times[index], masks.map((mask) => (levels[index] & mask ? 1 : 0)).join("")]);
  }
  return changes;
}
