/** The pair of outputs that lights one shape. */
export interface SegmentAddress {
  readonly segment: number;
  readonly backplane: number;
}

/**
 * `a` to `f` run clockwise round a digit from its top, and `g` is the middle bar. On a 14-segment digit
 * that bar is `g1` (left) and `g2`; `h`, `i`, `j` are the upper diagonal, upright and diagonal from the
 * left, and `k`, `l`, `m` the lower ones. `dp` is the point after the digit.
 */
export const strokeNames = {
  "7-segment": ["a", "b", "c", "d", "e", "f", "g", "dp"],
  "14-segment": ["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "dp"],
} as const;

export type DigitStyle = keyof typeof strokeNames;
export type Stroke = (typeof strokeNames)[DigitStyle][number];

export interface SegmentDigit {
  readonly style: DigitStyle;
  readonly strokes: Readonly<Partial<Record<Stroke, SegmentAddress>>>;
}

export interface SegmentIcon extends SegmentAddress {
  readonly name: string;
}

/** Which outputs light which shape on a segment glass. Digits go from left to right. */
export interface SegmentLayout {
  readonly digits: readonly SegmentDigit[];
  readonly icons?: readonly SegmentIcon[];
}
