import type { Message } from "@lcdkit/core";
import * as commands from "../generated/commands.js";
import type { Registers } from "../generated/registers.js";

// Traffic that the driver and the voltage planner share.

export type Areas = Pick<Registers, "area1Start" | "area1End" | "area2Start" | "area2End">;

/** Table 5. */
export function initialSequence(): Message[] {
  return [
    commands.setOscillator({ startUpBit: true, resistor: "internal", clock: "internal" }),
    commands.initialise(),
  ];
}

/** Partial mode always has two areas, so a single band of rows is cut in half. */
export function halvesOf(start: number, end: number): Areas {
  const middle = (start + end) >> 1;
  return { area1Start: start, area1End: middle, area2Start: middle + 1, area2End: end };
}

export function areaMessages(areas: Areas): Message[] {
  return [
    commands.setArea1Start(areas),
    commands.setArea1End(areas),
    commands.setArea2Start(areas),
    commands.setArea2End(areas),
  ];
}
