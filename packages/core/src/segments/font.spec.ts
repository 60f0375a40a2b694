import { characterOf, type DigitStyle, strokeNames, strokesOf } from "@lcdkit/core/segments";
import fc from "fast-check";
import { expect, test } from "vitest";

const styles: DigitStyle[] = ["7-segment", "14-segment"];
const printable = [...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)), "°"];

test("seven segments draw hexadecimal digits with the usual gfedcba codes", () => {
  const codes = [..."0123456789AbCdEF"].map((character) =>
    strokesOf("7-segment", character)?.reduce((code, stroke) => code + 2 ** "abcdefg".indexOf(stroke), 0),
  );
  expect(codes).toEqual([
    0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71,
  ]);
});

test.each([
  ["K", "e f g1 j m"],
  ["N", "b c e f h m"],
  ["T", "a i l"],
  ["/", "j k"],
  ["+", "g1 g2 i l"],
])("fourteen segments draw %s with %s", (character, strokes) => {
  expect(strokesOf("14-segment", character)?.toSorted().join(" ")).toBe(strokes);
});

test.each(styles)("%s characters use only that style's strokes, each once, and never the point", (style) => {
  const allowed = strokeNames[style].filter((stroke) => stroke !== "dp");
  for (const character of printable) {
    const strokes = strokesOf(style, character) ?? [];
    expect(strokes.toSorted()).toEqual(allowed.filter((stroke) => strokes.includes(stroke)));
  }
});

test.each([
  ["7-segment", " 0123456789-_=°AbCcdEFGHhIiJLnoPqrtUuy"],
  ["14-segment", " 0123456789-_=°+*/\\<>ABCDEFGHIJKLMNOPQRSTUVWXYZ"],
] as const)(
  "%s characters read back as themselves, in any order and with the point on",
  (style, characters) => {
    const shuffled = fc.constantFrom(...characters).chain((character) => {
      const strokes = [...(strokesOf(style, character) ?? []), "dp" as const];
      return fc.tuple(fc.constant(character), fc.shuffledSubarray(strokes, { minLength: strokes.length }));
    });
    fc.assert(
      fc.property(shuffled, ([character, strokes]) => characterOf(style, strokes) === character),
      { numRuns: 500 },
    );
  },
);

test("look-alikes read as digits", () => {
  const readings = [..."OSZ"].map((letter) => characterOf("7-segment", strokesOf("7-segment", letter) ?? []));
  expect(readings).toEqual(["0", "5", "2"]);
});

test("a letter falls back on its other case", () => {
  expect(strokesOf("7-segment", "B")).toEqual(["c", "d", "e", "f", "g"]);
  expect(strokesOf("14-segment", "t")).toEqual(["a", "i", "l"]);
});

test("a 7 with a hook is read, but never drawn", () => {
  expect(characterOf("7-segment", ["a", "b", "c", "f"])).toBe("7");
  expect(strokesOf("7-segment", "7")).toEqual(["a", "b", "c"]);
});

test("what is no character has no strokes, and the other way round", () => {
  for (const text of ["W", "x", "", "12", "."]) expect(strokesOf("7-segment", text)).toBeUndefined();
  expect(characterOf("7-segment", ["a", "c"])).toBeUndefined();
});
