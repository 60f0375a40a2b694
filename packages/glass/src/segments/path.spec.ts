import { describe, expect, it } from "vitest";
import { boundsOf, cover } from "./outline.js";
import { parsePath } from "./path.js";

function areaOf(path) {
  let area = 0;
  cover(parsePath(path), (_x, _y, share) => {
    area += share;
  });
  return area;
}

describe("a path covers its area", () => {
  it.each([
    ["a rectangle off the pixel grid", "M.5.25h10v4H.5z", 40],
    ["lines that follow a move", "m0 0 10 0 0 10", 50],
    ["a hole that winds the other way", "M0 0H10V10H0ZM2 2V8H8V2Z", 64],
    ["a ring that winds the same way", "M0 0H10V10H0ZM2 2H8V8H2Z", 100],
    ["a move that follows a close", "M5 5h2v2h-2zm1 0h2v2h-2z", 6],
    ["a circle, with flags run together", "M0 20a20 20 0 1040 0 20 20 0 10-40 0", 400 * Math.PI],
    ["a small arc", "M0 0H20A20 20 0 0 1 0 20", 100 * Math.PI],
    ["a large arc", "M0 0H20A20 20 0 1 0 0 20", 300 * Math.PI],
    ["an arc whose radii must grow", "M0 0A1 1 0 0 1 40 0", 200 * Math.PI],
    ["a parabola", "M0 0Q15 30 30 0", 300],
    ["two parabolas, the second implied", "M0 0q15 30 30 0t30 0", 600],
    ["two cubics, the second implied", "M0 0C10 20 20 20 30 0S50-2e1 60 0", 600],
  ])("%s", (_, path, area) => {
    expect(Math.abs(areaOf(path) / area - 1)).toBeLessThan(0.015);
  });
});

it("sweeps clockwise on a 1, and turns an ellipse by its angle", () => {
  const { y, height } = boundsOf(parsePath("M0 0A30 10 90 0 1 20 0"));
  expect(y).toBeCloseTo(-30);
  expect(height).toBeCloseTo(30);
});

it.each([
  ["L1 1", "M is expected"],
  ["M0 0L1", "A number is expected at character 7"],
  ["M0 0h1v1z 5", "A command letter is expected"],
  ["M0 0A1 1 0 2 0 1 1", "0 or 1 is expected"],
  ["M0 1e999", "A number is expected"],
])("%j is refused", (path, cause) => {
  expect(() => parsePath(path)).toThrow(cause);
});
