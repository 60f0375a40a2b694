/** Pixels as places in a palette of `0xRRGGBB` colours, whose length is a power of two. */
export interface Indexed {
  readonly palette: number[];
  readonly indices: Uint8Array;
}

const MAX_COLOURS = 256;

/** Exact for up to 256 colours; more are merged by cutting the colour space where that helps most. */
export function indexColours(colours: Int32Array): Indexed {
  const counts = new Map<number, number>();
  for (let at = 0; at < colours.length; ) {
    const start = at;
    const colour = colours[at] ?? 0;
    while (colours[at] === colour) at++;
    counts.set(colour, (counts.get(colour) ?? 0) + at - start);
  }
  const distinct = [...counts.keys()];
  const groups = distinct.length <= MAX_COLOURS ? distinct.map((colour) => [colour]) : cut(distinct, counts);
  const places = new Map(groups.flatMap((group, place) => group.map((colour) => [colour, place] as const)));
  const indices = new Uint8Array(colours.length);
  for (let at = 0, place = 0; at < colours.length; at++) {
    if (colours[at] !== colours[at - 1]) place = places.get(colours[at] ?? 0) ?? 0;
    indices[at] = place;
  }
  const palette = groups.map((group) =>
    [16, 8, 0].reduce(
      (colour, shift) => colour | (Math.round(spread(group, shift, counts).mean) << shift),
      0,
    ),
  );
  while (palette.length < 2 || palette.length & (palette.length - 1)) palette.push(0);
  return { palette, indices };
}

interface Spread {
  readonly group: readonly number[];
  /** Picks the channel. */
  readonly shift: number;
  readonly mean: number;
  /** The squared error, over all pixels, of giving the whole group its mean. */
  readonly error: number;
}

function spread(group: readonly number[], shift: number, counts: ReadonlyMap<number, number>): Spread {
  let [pixels, sum, squares] = [0, 0, 0];
  for (const colour of group) {
    const count = counts.get(colour) ?? 0;
    const value = (colour >> shift) & 255;
    pixels += count;
    sum += count * value;
    squares += count * value * value;
  }
  return { group, shift, mean: sum / pixels, error: squares - (sum / pixels) * sum };
}

function cut(colours: readonly number[], counts: ReadonlyMap<number, number>): (readonly number[])[] {
  const worst = (spreads: readonly Spread[]): Spread => spreads.reduce((a, b) => (b.error > a.error ? b : a));
  const measure = (group: readonly number[]): Spread =>
    worst([16, 8, 0].map((shift) => spread(group, shift, counts)));
  const boxes = [measure(colours)];
  while (boxes.length < MAX_COLOURS) {
    const box = worst(boxes);
    const isLow = (colour: number): boolean => ((colour >> box.shift) & 255) <= box.mean;
    const halves = [box.group.filter(isLow), box.group.filter((colour) => !isLow(colour))];
    boxes.splice(boxes.indexOf(box), 1, ...halves.map(measure));
  }
  return boxes.map(({ group }) => group);
}
