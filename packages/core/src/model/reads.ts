import type { InterfaceName } from "../bus.js";
import { countOf } from "../format.js";
import type { ChipSpec, ReplyDefinition } from "../spec.js";
import type { Report } from "./finding-log.js";
import { ignoredReport } from "./traffic-reports.js";

// Which reads a chip answers.

/** How the host reads. */
export interface ReadRequest {
  /** `undefined` where the traffic does not tell a serial bus from a parallel one. */
  readonly bus: "serial" | "parallel" | "i2c" | undefined;
  /** D/C is high on a parallel bus, or the last I2C control byte announced RAM data. */
  readonly isData: boolean;
}

/** A byte for a read that no command prepared. With its layout, it can be named and compared with the wire. */
export type UnpromptedAnswer = number | { readonly byte: number; readonly reply: ReplyDefinition };

export function canAnswer(spec: ChipSpec): boolean {
  return (
    spec.style === "register-file" ||
    spec.commands.some(({ reply }) => reply) ||
    Object.values(spec.interfaces).some(({ readsDirectly }) => readsDirectly)
  );
}

/** Bytes with a D/C level look alike on a serial and a parallel bus, unless the chip has only one of the two. */
export function busOf({ interfaces }: ChipSpec, name: InterfaceName | undefined): ReadRequest["bus"] {
  if (name === "i2c") return "i2c";
  if (name) return name === "8080" || name === "6800" ? "parallel" : "serial";
  if (!interfaces[8080] && !interfaces[6800]) return "serial";
  return interfaces.serial9 || interfaces.spi4 ? undefined : "parallel";
}

/** Why the interface does not pass this read on to the chip, if it does not. */
export function refusedReadReport(
  { interfaces, section }: ChipSpec,
  name: InterfaceName | undefined,
  { bus, isData }: ReadRequest,
  deselected: boolean,
): Report | undefined {
  const definition = name ? interfaces[name] : isData ? (interfaces[8080] ?? interfaces[6800]) : undefined;
  if (isData && definition?.ignoresDataReads) {
    const message = "The host read with D/C high, and the chip does not answer such a read.";
    return ignoredReport("data read", message, "Hold D/C low while you read.", definition.section);
  }
  // A trace's line of 3-line SPI ends its frame, so there the read can only come after it.
  if (bus !== "serial" || !deselected || name === "spi3") return undefined;
  return ignoredReport(
    "late read",
    "The host read after chip select had gone high, which ends a read on a serial interface.",
    "Keep chip select low from the read command until the last bit of the answer.",
    definition?.section ?? section,
  );
}

export function unansweredReport(spec: ChipSpec, wanted: number, given: number, hint: string): Report {
  const message = `The host read ${countOf(wanted, "byte")}, but the chip had ${given ? `only ${given}` : "nothing"} to answer.`;
  return ignoredReport("read", message, canAnswer(spec) ? hint : "This chip cannot be read.", spec.section);
}
