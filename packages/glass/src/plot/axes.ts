/** Maps values from one span onto another. */
export function scaleOf(from: number, to: number, start: number, end: number): (value: number) => number {
  return (value) =>
    from === to ? (start + end) / 2 : start + ((value - from) * (end - start)) / (to - from);
}

/** The smallest of 1, 2 and 5 times a power of ten that cuts a span into no more than `most` parts. */
export function stepFor(span: number, most: number): number {
  const power = 10 ** Math.floor(Math.log10(span / most));
  return power * ([1, 2, 5].find((factor) => span / (factor * power) <= most) ?? 10);
}

/** The multiples of a step from one value to another. */
export function ticksOf(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, tick) => Number(((first + tick) * step).toPrecision(12)));
}

/** Moves labels, given in rising order, as little as keeps them `gap` apart: those that touch move as a block. */
export function spreadOut(wanted: readonly number[], gap: number): number[] {
  const blocks: { start: number; count: number }[] = [];
  for (const place of wanted) {
    let block = { start: place, count: 1 };
    for (
      let last = blocks.at(-1);
      last && last.start + last.count * gap > block.start;
      last = blocks.at(-1)
    ) {
      const count = last.count + block.count;
      block = {
        start: (last.start * last.count + (block.start - last.count * gap) * block.count) / count,
        count,
      };
      blocks.pop();
    }
    blocks.push(block);
  }
  return blocks.flatMap(({ start, count }) =>
    Array.from({ length: count }, (_, index) => start + index * gap),
  );
}
