import type { DigitStyle, Stroke } from "./layout.js";

// Each entry is a character, then its strokes; 1 and 2 stand for g1 and g2.
// Where two characters look alike, reading gives the first.
const fonts: Record<DigitStyle, string> = {
  "7-segment":
    "0abcdef 1bc 2abdeg 3abcdg 4bcfg 5acdfg 6acdefg 7abc 8abcdefg 9abcdfg -g _d =dg °abfg 'f \"bf " +
    "Aabcefg bcdefg Cadef cdeg dbcdeg Eadefg Faefg Gacdef Hbcefg hcefg Ief ie Jbcde Ldef nceg " +
    "Oabcdef ocdeg Pabefg qabcfg reg Sacdfg tdefg Ubcdef ucde ybcdfg Zabdeg [adef ]abcd ?abeg",
  "14-segment":
    "0abcdefjk 1bc 2abde12 3abcd2 4bcf12 5acdf12 6acdef12 7abc 8abcdef12 9abcdf12 -12 _d =d12 °abf12 " +
    "+12il *12hijklm /jk \\hm <jm >hk 'i \"fi %cf12hjkm $acdf12il ?ab2l [adef ]abcd " +
    "Aabcef12 Babcd2il Cadef Dabcdil Eadef1 Faef1 Gacdef2 Hbcef12 Iadil Jbcde Kef1jm Ldef Mbcefhj " +
    "Nbcefhm Oabcdef Pabef12 Qabcdefm Rabef12m Sacd2h Tail Ubcdef Vefjk Wbcefkm Xhjkm Yhjl Zadjk",
};

function glyphsOf(style: DigitStyle): Map<string, Stroke[]> {
  const glyphs = fonts[style]
    .split(" ")
    .map(([character = "", ...marks]): [string, Stroke[]] => [
      character,
      marks.map((mark) => (mark === "1" || mark === "2" ? `g${mark}` : mark) as Stroke),
    ]);
  return new Map([[" ", []], ...glyphs]);
}

/** The strokes of a character, in the other letter case if only that can be drawn. */
export function strokesOf(style: DigitStyle, character: string): readonly Stroke[] | undefined {
  const glyphs = glyphsOf(style);
  return glyphs.get(character) ?? glyphs.get(character.toUpperCase()) ?? glyphs.get(character.toLowerCase());
}

/** The character that these strokes draw, the point aside. */
export function characterOf(style: DigitStyle, lit: readonly Stroke[]): string | undefined {
  const strokes = lit.filter((stroke) => stroke !== "dp");
  for (const [character, glyph] of glyphsOf(style)) {
    if (glyph.length === strokes.length && strokes.every((stroke) => glyph.includes(stroke)))
      return character;
  }
  return undefined;
}
