import type { Pins } from "@lcdkit/core";
import { commandsWithOpcode, pack } from "@lcdkit/core/codec";
import type { Surroundings } from "@lcdkit/core/model";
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

/** The byte that a read of this address gives. */
export function valueAt(address: number, registers: Registers, { pins, readings }: Surroundings): number {
  const [definition] = commandsWithOpcode(spec, address);
  const name = definition?.name;
  if (name === "readIdentity" || name === "readTemperature") return measuredValue(name, pins)[0] ?? 0;
  if (name === "setMirrors") {
    const { x, y } = mirrorMasks(readings);
    return (registers.mirrorX ? x : 0) | (registers.mirrorY ? y : 0);
  }
  return (definition?.fields && pack(definition, registers)[1]) ?? 0;
}
