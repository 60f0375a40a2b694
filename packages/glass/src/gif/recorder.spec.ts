import { testCard } from "@lcdkit/glass";
import { GifRecorder } from "@lcdkit/glass/gif";
import fc from "fast-check";
import { GifReader } from "omggif";
import { expect, it } from "vitest";
import { paint, samePicture, sketch } from "../pictures.fixture.js";

/** Records `[picture, seconds]` pairs, and plays the GIF as a viewer does. */
function play(shots) {
  const recorder = new GifRecorder();
  for (const [picture, seconds] of shots) recorder.add(picture, seconds);
  const reader = new GifReader(recorder.finish());
  const { width, height } = reader;
  const screen = new Uint8ClampedArray(width * height * 4);
  return Array.from({ length: reader.numFrames() }, (_, frame) => {
    reader.decodeAndBlitFrameRGBA(frame, screen);
    return { picture: { width, height, data: screen.slice() }, delay: reader.frameInfo(frame).delay };
  });
}

const numbered = (number) => paint(1, 1, () => [number >> 8, number & 255, 0]);

it("plays back every change, and no picture twice running", () => {
  const rows = fc.array(fc.stringMatching(/^[#.]{3}$/), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(fc.array(rows, { minLength: 1 }), (film) => {
      const changes = film.filter((frame, index) => String(frame) !== String(film[index - 1]));
      const played = play(film.flatMap((frame) => Array(2).fill([sketch(...frame), 0])));
      expect(played.map(({ picture }) => picture)).toEqual(changes.map((frame) => sketch(...frame)));
    }),
  );
});

it("follows simulated time where it can be watched, and rests on the last picture", () => {
  const played = play([0, 0.25, 0.25, 600].map((seconds, index) => [numbered(index), seconds]));
  expect(played.map(({ delay }) => delay)).toEqual([25, 50, 200, 200]);
});

it("thins a long film evenly, and keeps its first and last pictures", () => {
  const played = play(Array.from({ length: 5000 }, (_, index) => [numbered(index), 0]));
  const numbers = played.map(({ picture }) => picture.data[0] * 256 + picture.data[1]);
  expect(numbers).toEqual([...Array.from({ length: 157 }, (_, index) => index * 32), 4999]);
  expect(played[0].delay).toBe(5);
});

it("copies a picture, so that the caller may draw on it again", () => {
  const picture = numbered(1);
  function* shots() {
    yield [picture, 0];
    picture.data[1] = 2;
    yield [picture, 1];
  }
  expect(play(shots()).map((frame) => frame.picture.data[1])).toEqual([1, 2]);
});

it("keeps up to 256 colours exactly, and 4096 closely", () => {
  const card = testCard(60, 60, { colour: true });
  expect(samePicture(play([[card, 0]])[0].picture, card)).toBe(true);
  const every = paint(64, 64, (x, y) => [(x & 15) * 17, (y & 15) * 17, ((x >> 4) * 4 + (y >> 4)) * 17]);
  const [{ picture }] = play([[every, 0]]);
  expect(Math.max(...picture.data.map((value, at) => Math.abs(value - every.data[at])))).toBeLessThanOrEqual(
    26,
  );
});

it("refuses a picture of another size, and a film without one", () => {
  const recorder = new GifRecorder();
  expect(() => recorder.finish()).toThrow("at least one picture");
  recorder.add(sketch("#"), 0);
  expect(() => recorder.add(sketch("##"), 0)).toThrow("must be 1 x 1, not 2 x 1");
});
