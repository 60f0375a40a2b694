import { expect, it } from "vitest";
import { clampSpan, gridOf, pathOf, zoomed } from "./geometry.js";

it("keeps the time under the pointer in place while it zooms", () => {
  expect(zoomed({ from: 0, to: 8 }, 0.5, 0.25)).toEqual({ from: 1, to: 5 });
});

it("slides a view back into the capture, and never makes it longer than that", () => {
  expect(clampSpan({ from: 9, to: 12 }, { from: 0, to: 10 })).toEqual({ from: 7, to: 10 });
  expect(clampSpan({ from: -5, to: 50 }, { from: 0, to: 10 })).toEqual({ from: 0, to: 10 });
});

it("draws the grid at round distances", () => {
  expect(gridOf({ from: 3, to: 73 }, 5)).toEqual([0, 20, 40, 60]);
});

it("draws a pulse that is narrower than a column", () => {
  const columns = { levels: Uint32Array.of(0, 0, 1, 1), changed: Uint32Array.of(1, 1, 2) };
  expect(pathOf(columns, 1, 2, 10)).toBe("M0 10H0.5V2V10H1.5V2H3");
});
