import { type Wiring, wireDigit } from "../segments/wiring.js";
import type { ChipPresets, Preset } from "./preset.js";

/** Fig 4 of the datasheet: one byte is one digit, repeated over the segment outputs. */
function figure4(drive: string, count: number, wrap: number, wiring: Wiring): Preset {
  const step = wiring[0]?.length ?? 0;
  const digits = Array.from({ length: count }, (_, digit) => ({
    style: "7-segment" as const,
    strokes: wireDigit(wiring, digit * step),
  }));
  return { summary: `${count} digits for ${drive} drive`, segments: { digits, wrap } };
}

export const pce85133aug: ChipPresets = {
  chip: "pce85133aug",
  kind: "segment",
  modules: {
    "fig4-static": () => figure4("static", 10, 10, [["c", "b", "a", "f", "g", "e", "d", "dp"]]),
    "fig4-mux2": () =>
      figure4("1:2", 20, 10, [
        ["a", "f", "e", "d"],
        ["b", "g", "c", "dp"],
      ]),
    "fig4-mux3": () =>
      figure4("1:3", 26, 9, [
        ["b", "a", "f"],
        ["dp", "d", "e"],
        ["c", "g", "x"],
      ]),
    "fig4-mux4": () =>
      figure4("1:4", 40, 10, [
        ["a", "f"],
        ["c", "e"],
        ["b", "g"],
        ["dp", "d"],
      ]),
  },
};
