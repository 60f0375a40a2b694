import { type BankAddressing, type BankedRam, createBankedRam, type Surroundings } from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { isExtended } from "./straps.js";

export function createRam(): BankedRam {
  return createBankedRam(spec.geometry.ramWidth, spec.geometry.ramHeight / 8);
}

/** Where data bytes go. The basic set never steps to another bank. */
export function addressingOf(registers: Registers, { pins, readings }: Surroundings): BankAddressing {
  const { lastColumn, lastBank, vertical, mirrorX, msbOnTop } = registers;
  const order = vertical ? "bank-first" : isExtended(pins) ? "column-first" : "column-only";
  const edge = readings["mirror-x-about"] === "xmax" ? lastColumn : spec.geometry.ramWidth - 1;
  return { lastColumn, lastBank, order, mirrorAbout: mirrorX ? edge : undefined, msbOnTop };
}
