import type { WireFault } from "@lcdkit/core";
import type { FoundBus } from "../detect/find-bus.js";
import type { ClockEdge } from "./clock-edge.js";

/** The faults that the opening of a capture shows, if its wires went where the host meant them to. */
export function openingFaults(found: FoundBus, clockEdge: ClockEdge): WireFault[] {
  return [selectFault(found), clockEdge.fault, wordLengthFault(found)].filter((fault) => fault !== undefined);
}

function selectFault({ search, reading: { selection } }: FoundBus): WireFault | undefined {
  if (selection?.flaw !== "inverted" && selection?.flaw !== "stuck") return undefined;
  const name = search.nameOf(selection.signal);
  const shared = { code: "chip-select", subject: selection.flaw } as const;
  if (selection.flaw === "inverted")
    return {
      ...shared,
      message: `Chip select (${name}) is high while the clock runs and low in between, so the display ignores the traffic.`,
      hint: "Chip select is active low. Take it low before the first clock, and keep it low until the last bit has left.",
      undo: { select: "inverted" },
    };
  return {
    ...shared,
    message: `Chip select (${name}) stays high while the host sends, so the display ignores the traffic.`,
    hint: "Take chip select low while sending. Check its wire, and that the firmware names the right pin. If only the probe was loose, use --channels cs=none.",
    undo: { select: "ignored" },
  };
}

function wordLengthFault({ search: { spec }, reading }: FoundBus): WireFault | undefined {
  const wanted = reading.interface === "serial9" ? 9 : 8;
  // Nine-bit words have no use for a D/C line.
  const hasMarkedBytes = wanted === 9 && reading.signals.dc && reading.frames?.wholeShare(9) !== 1;
  if (!hasMarkedBytes && !reading.frames?.otherLength(wanted)) return undefined;
  const taker = spec ? `the ${spec.title}` : "the display";
  const shared = {
    code: "word-length",
    subject: "frames",
    section: spec?.interfaces[reading.interface]?.section,
  } as const;
  if (wanted === 8)
    return {
      ...shared,
      message: `The host sends words of 9 bits, but ${taker} takes words of 8 bits on this interface.`,
      hint: "Send 8 bits a word, and give D/C on its own line.",
      undo: { wordBits: 9 },
    };
  const orLine = spec?.interfaces.spi4
    ? " If the display has a D/C line, capture again with a probe on it."
    : "";
  return {
    ...shared,
    message: `The host sends words of 8 bits, but ${taker} takes words of 9 bits on this interface: a D/C bit, then the byte.`,
    hint: `Send 9 bits a word: first 0 for a command or 1 for data, then the 8 bits of the byte.${orLine}`,
    undo: { wordBits: 8 },
  };
}
