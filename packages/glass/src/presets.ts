import type { Module } from "./module.js";
import { type Wiring, wireDigit } from "./segments/wiring.js";

/** Fig 4 of the PCE85133AUG's datasheet: one byte is one digit, repeated over the segment outputs. */
function figure4(name: string, count: number, wrap: number, wiring: Wiring): Module {
  const step = wiring[0]?.length ?? 0;
  const digits = Array.from({ length: count }, (_, digit) => ({
    style: "7-segment" as const,
    strokes: wireDigit(wiring, digit * step),
  }));
  return { name, kind: "segment", segments: { digits, wrap } };
}

/** Well-known glasses. None names a crystal, because their makers publish none. */
export const modulePresets: Readonly<Record<string, Module>> = {
  "nokia-6100": { name: "nokia-6100", kind: "colour", window: { x: 1, y: 1, width: 130, height: 130 } },
  "nokia-5110": { name: "nokia-5110", kind: "monochrome", window: { x: 0, y: 0, width: 84, height: 48 } },
  get "fig4-static"(): Module {
    return figure4("fig4-static", 10, 10, [["c", "b", "a", "f", "g", "e", "d", "dp"]]);
  },
  get "fig4-mux2"(): Module {
    return figure4("fig4-mux2", 20, 10, [
      ["a", "f", "e", "d"],
      ["b", "g", "c", "dp"],
    ]);
  },
  get "fig4-mux3"(): Module {
    return figure4("fig4-mux3", 26, 9, [
      ["b", "a", "f"],
      ["dp", "d", "e"],
      ["c", "g", "x"],
    ]);
  },
  get "fig4-mux4"(): Module {
    return figure4("fig4-mux4", 40, 10, [
      ["a", "f"],
      ["c", "e"],
      ["b", "g"],
      ["dp", "d"],
    ]);
  },
};
