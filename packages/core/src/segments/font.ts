import type { DigitStyle, Stroke } from "./layout.js";

// Each entry is a character, then its strokes; 1 and 2 stand for g1 and g2.
// The first entry that fits wins: a character is drawn in its first form, and look-alikes read as the
// earlier one. The last line of each font holds forms that other firmware draws.
const fonts: Record<DigitStyle, string> = {
  "7-segment":
    "0abcdef 1bc 2abdeg 3abcdg 4bcfg 5acdfg 6acdefg 7abc 8abcdefg 9abcdfg -g _d =dg °abfg 'f \"bf " +
    "Aabcefg bcdefg Cadef cdeg dbcdeg Eadefg Faefg Gacdef Hbcefg hcefg Ief ie Jbcde Ldef nceg " +
    "Oabcdef ocdeg Pabefg qabcfg reg Sacdfg tdefg Ubcdef ucde ybcdfg Zabdeg [adef ]abcd ?abeg " +
    "7abcf Jbcd ic 'b",
  "14-segment":
    "0abcdefjk 1bc 2abde12 3abcd2 4bcf12 5acdf12 6acdef12 7abc 8abcdef12 9abcdf12 -12 _d =d12 °abf12 " +
    "+12il *12hijklm /jk \\hm <jm >hk (jm )hk 'i \"fi %cf12hjkm $acdf12il ?ab2l " +
    "Aabcef12 Babcd2il Cadef Dabcdil Eadef1 Faef1 Gacdef2 Hbcef12 Iadil Jbcde Kef1jm Ldef Mbcefhj " +
    "Nbcefhm Oabcdef Pabef12 Qabcdefm Rabef12m Sacd2h Tail Ubcdef Vefjk Wbcefkm Xhjkm Yhjl Zadjk " +
    "[adef ]abcd " +
    "1bcj 3abcd12 5adf1m 7abcf 7ajk 7ajl 9abcf12 Eadef12 Faef12 Ybcdf12 Ybf12l",
};

interface Glyph {
  readonly character: string;
  readonly strokes: readonly Stroke[];
}

const parsed: Partial<Record<DigitStyle, readonly Glyph[]>> = {};

function glyphsOf(style: DigitStyle): readonly Glyph[] {
  parsed[style] ??= [" ", ...fonts[style].split(" ")].map(([character = "", ...marks]) => ({
    character,
    strokes: Object.freeze(marks.map((mark) => (mark === "1" || mark === "2" ? `g${mark}` : mark) as Stroke)),
  }));
  return parsed[style];
}

/** The strokes of a character, in the other letter case if only that can be drawn. */
export function strokesOf(style: DigitStyle, character: string): readonly Stroke[] | undefined {
  const drawn = (wanted: string): readonly Stroke[] | undefined =>
    glyphsOf(style).find((glyph) => glyph.character === wanted)?.strokes;
  return drawn(character) ?? drawn(character.toUpperCase()) ?? drawn(character.toLowerCase());
}

/** The character that these strokes draw, the point aside. */
export function characterOf(style: DigitStyle, lit: readonly Stroke[]): string | undefined {
  const on = new Set<Stroke>(lit.filter((stroke) => stroke !== "dp"));
  return glyphsOf(style).find(
    ({ strokes }) => strokes.length === on.size && strokes.every((stroke) => on.has(stroke)),
  )?.character;
}
