import { pixelAt } from "@lcdkit/core";
import { comparePictures } from "@lcdkit/glass";
import { expect, it } from "vitest";
import { black, paint, sketch, white } from "./pictures.fixture.js";

it("finds nothing in pictures that differ only in alpha", () => {
  const clear = paint(2, 1, () => [0, 0, 0, 9]);
  expect(comparePictures(sketch(".."), clear)).toEqual({ differing: 0, sizeDiffers: false });
});

it("counts, bounds and marks the pixels that differ", () => {
  const { picture, ...result } = comparePictures(
    sketch("#...", "..#.", "...."),
    sketch("#...", "....", ".#.."),
  );
  expect(result).toEqual({
    differing: 2,
    first: { x: 2, y: 1, actual: white, expected: black },
    bounds: { x: 1, y: 1, width: 2, height: 2 },
    sizeDiffers: false,
  });
  const tinge = (x, y) => Math.sign(pixelAt(picture, x, y)[0] - pixelAt(picture, x, y)[2]);
  expect([tinge(2, 1), tinge(1, 2), tinge(0, 0), tinge(3, 2)]).toEqual([1, -1, 0, 0]);
});

it("sees the least difference in one channel", () => {
  const nearly = paint(1, 1, () => [0, 0, 1]);
  expect(comparePictures(sketch("."), nearly).differing).toBe(1);
});

it("counts the pixels that only one picture has", () => {
  const result = comparePictures(sketch("..."), sketch("..", ".."));
  expect(result).toMatchObject({ differing: 3, sizeDiffers: true, first: undefined });
});
