import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planWindows } from "./plan-windows.js";

const SIZE = 24;
const cost = ({ width, height }) => 7 + width * height;

function planFor(points) {
  const values = new Uint16Array(SIZE * SIZE);
  for (const [x, y] of points) values[y * SIZE + x] = 1;
  const size = { width: SIZE, height: SIZE };
  return planWindows({ ...size, values: new Uint16Array(SIZE * SIZE) }, { ...size, values }, cost);
}

describe("planning windows", () => {
  it("sends a gap that is cheaper than an address, and skips one that is dearer", () => {
    expect(
      planFor([
        [1, 1],
        [5, 1],
      ]),
    ).toEqual([{ x: 1, y: 1, width: 5, height: 1 }]);
    expect(
      planFor([
        [1, 1],
        [20, 1],
      ]),
    ).toHaveLength(2);
  });

  it("joins rows into one window", () => {
    expect(
      planFor([
        [3, 3],
        [3, 4],
        [4, 5],
        [3, 7],
      ]),
    ).toEqual([{ x: 3, y: 3, width: 2, height: 5 }]);
  });

  it("covers every change, at no more than the cost of one window round them all", () => {
    const anyPoints = fc.array(fc.tuple(fc.nat(SIZE - 1), fc.nat(SIZE - 1)), {
      minLength: 1,
      maxLength: 200,
      size: "max",
    });
    const covers = fc.property(anyPoints, (points) => {
      const windows = planFor(points);
      const isCovered = ([x, y]) =>
        windows.some((w) => x >= w.x && x < w.x + w.width && y >= w.y && y < w.y + w.height);
      const extent = (axis) =>
        Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis])) + 1;
      expect(points.every(isCovered)).toBe(true);
      expect(windows.reduce((sum, window) => sum + cost(window), 0)).toBeLessThanOrEqual(
        cost({ width: extent(0), height: extent(1) }),
      );
    });
    fc.assert(covers);
  });
});
