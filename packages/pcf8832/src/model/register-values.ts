import { formatBytes, type Pins } from "@lcdkit/core";
import { commandsWithOpcode, pack } from "@lcdkit/core/codec";
import type { Surroundings, UnpromptedAnswer } from "@lcdkit/core/model";
import { mirrorBits, temperatureCode } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { encodeIdentity, encodeTemperature } from "../generated/replies.js";
import { spec } from "../generated/spec.js";
import { makerOf } from "./straps.js";

// The registers as the bytes that the bus sees.

type Readings = Surroundings["readings"];

function mirrorMasks(readings: Readings): { x: number; y: number } {
  return mirrorBits[readings["mirror-bits"] as keyof typeof mirrorBits];
}

/** What a value for register 02H means under the chosen reading. */
export function mirrorsIn(value: number, readings: Readings): Pick<Registers, "mirrorX" | "mirrorY"> {
  const { x, y } = mirrorMasks(readings);
  return { mirrorX: (value & x) !== 0, mirrorY: (value & y) !== 0 };
}

/** The value of a register that only the chip writes. */
export function measuredValue(name: "readIdentity" | "readTemperature", pins: Pins): Uint8Array {
  return name === "readIdentity"
    ? encodeIdentity({ maker: makerOf(pins) })
    : encodeTemperature({ code: temperatureCode });
}

/** What a read of this address gives. */
export function answerAt(
  address: number,
  registers: Registers,
  { pins, readings }: Surroundings,
): UnpromptedAnswer {
  const [definition] = commandsWithOpcode(spec, address);
  if (!definition) return 0;
  const { name, section, patterns, fields, reply } = definition;
  if (reply && (name === "readIdentity" || name === "readTemperature"))
    return { byte: measuredValue(name, pins)[0] ?? 0, reply };
  if (name === "setMirrors") {
    const { x, y } = mirrorMasks(readings);
    return (registers.mirrorX ? x : 0) | (registers.mirrorY ? y : 0);
  }
  if (!fields) return 0;
  // The datasheet does not say how the fixed bits read back, so they are not compared with the wire.
  const layout = {
    name: `register ${formatBytes([address])}`,
    section,
    fields,
    patterns: patterns.slice(1).map((pattern) => pattern.replace(/[01]/g, "-")),
  };
  return { byte: pack(layout, registers)[0] ?? 0, reply: layout };
}
