import fc from "fast-check";
import { expect, it } from "vitest";
import { scrollingOf, topToShow } from "./scrolling.js";

it("reaches the last of ten million rows in a height that browsers can lay out", () => {
  const { contentHeight, pixelsPerRow, rowsInView } = scrollingOf(10_000_000, 520);
  expect(contentHeight).toBeLessThan(17_000_000);
  expect((contentHeight - 520) / pixelsPerRow + rowsInView).toBeCloseTo(10_000_000);
});

it("brings any row wholly into view from anywhere", () => {
  const number = fc.nat(10_000_000);
  fc.assert(
    fc.property(number, number, number, fc.integer({ min: 100, max: 1000 }), (count, a, b, height) => {
      const [scrolling, row] = [scrollingOf(count + 1, height), a % (count + 1)];
      const top = topToShow(row, Math.min(b, scrolling.lastTop), scrolling);
      expect(top).toBeLessThanOrEqual(row);
      expect(top + height / 26).toBeGreaterThan(row + 0.999);
    }),
  );
});
