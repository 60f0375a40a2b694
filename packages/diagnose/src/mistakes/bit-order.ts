import type { BusEvent } from "@lcdkit/core";
import { joinRuns } from "../edits/stage.js";
import { byteText } from "../wording.js";
import { firstBytes, hasKind, type Mistake } from "./mistake.js";

function reversed(word: number, bits: number): number {
  let result = 0;
  for (let bit = 0; bit < bits; bit++) result = (result << 1) | ((word >> bit) & 1);
  return result;
}

function example(sent: readonly BusEvent[], meant: readonly BusEvent[]): string {
  const [got, wanted] = [sent, meant].map((events) => firstBytes(events, 3).map(byteText).join(" "));
  return `The chip gets ${got} where the host means ${wanted}.`;
}

const reverseBytes: Mistake["undo"] = (sink) => ({
  take: (event) =>
    sink("bytes" in event ? { ...event, bytes: event.bytes.map((byte) => reversed(byte, 8)) } : event),
});

const isParallel = (name: string | undefined): boolean => name === "8080" || name === "6800";

export const leastBitFirst: Mistake = {
  name: "least-bit-first",
  code: "bit-order",
  isPossible: (events, name) => !isParallel(name) && hasKind(events, "command", "spi"),
  undo: reverseBytes,
  message: (sent, meant) => `Each byte is sent with its least significant bit first. ${example(sent, meant)}`,
  cure: "Send the most significant bit first (MSBFIRST on Arduino).",
};

/** A 9-bit SPI peripheral turns the whole word round, so the D/C bit comes last. */
export const nineBitsReversed: Mistake = {
  name: "nine-bits-reversed",
  code: "bit-order",
  isPossible: (events, name = "serial9") => name === "serial9" && hasKind(events, "command", "data"),
  undo: (sink) => ({
    take(event): void {
      if (event.kind !== "command" && event.kind !== "data") {
        sink(event);
        return;
      }
      const words = Array.from(event.bytes, (byte): BusEvent => {
        const word = reversed(event.kind === "data" ? byte | 0x100 : byte, 9);
        return { kind: word > 0xff ? "data" : "command", bytes: Uint8Array.of(word), at: event.at };
      });
      for (const run of joinRuns(words)) sink(run);
    },
  }),
  message: (sent, meant) =>
    `Each 9-bit word is sent with its least significant bit first, so the D/C bit comes last. ${example(sent, meant)}`,
  cure: "Send the D/C bit first, and then the byte with its most significant bit (MSB) first.",
};

export const dataLinesReversed: Mistake = {
  name: "data-lines-reversed",
  code: "bit-order",
  isPossible: (_, name) => isParallel(name),
  undo: reverseBytes,
  message: (sent, meant) => `The data lines D0 to D7 are in reverse order. ${example(sent, meant)}`,
  cure: "Connect the most significant bit (MSB) to D7, and the least significant bit to D0.",
};
