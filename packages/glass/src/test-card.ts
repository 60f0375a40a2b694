import { createPicture, type Picture } from "@lcdkit/core";
import type { Colour } from "./colour.js";

type Fill = (x: number, y: number, width: number, height: number, colour: Colour) => void;

const black: Colour = [0, 0, 0];
const white: Colour = [255, 255, 255];

/** Three by five, a row a digit: the bits of each octal digit are the pixels. */
const letters = { F: "74644", R: "65655", G: "34553", B: "65656" } as const;

/**
 * A picture that shows what is wrong with a display: a border on the outermost pixels, a solid top left corner,
 * and an F, which no mirror or turn leaves alone. In colour it is white on black with bars lettered R, G and B;
 * else black on white. Either way most of a plain glass stays off, so inversion shows at once.
 */
export function testCard(width: number, height: number, { colour }: { readonly colour: boolean }): Picture {
  const picture = createPicture(width, height);
  const fill: Fill = (left, top, across, down, shade) => {
    for (let y = Math.max(0, top); y < Math.min(height, top + down); y++) {
      for (let x = Math.max(0, left); x < Math.min(width, left + across); x++) {
        picture.data.set(shade, (y * width + x) * 4);
      }
    }
  };
  const [ink, paper] = colour ? [white, black] : [black, white];
  fill(0, 0, width, height, ink);
  fill(1, 1, width - 2, height - 2, paper);
  if (Math.min(width, height) < 24) drawStrip(fill, width, height, ink, colour);
  else drawCard(fill, width, height, ink, colour);
  return picture;
}

function primary(channel: number, value: number): Colour {
  return [channel === 0 ? value : 0, channel === 1 ? value : 0, channel === 2 ? value : 0];
}

function drawLetter(fill: Fill, rows: string, left: number, top: number, unit: number, shade: Colour): void {
  [...rows].forEach((bits, y) => {
    for (let x = 0; x < 3; x++) {
      if (Number(bits) & (4 >> x)) fill(left + x * unit, top + y * unit, unit, unit, shade);
    }
  });
}

function drawCard(fill: Fill, width: number, height: number, ink: Colour, colour: boolean): void {
  const unit = Math.floor(Math.min(width, height) / 12);
  for (let y = 0; y < 2 * unit; y++) fill(1, 1 + y, 2 * unit - y, 1, ink);
  drawLetter(fill, letters.F, 2 * unit, 2 * unit, unit, ink);

  // A diagonal shows rows or bits that are out of order.
  const right = width - unit;
  for (let step = 0; step < 5 * unit; step++) fill(right - 1 - step, 2 * unit + step, 1, 1, ink);

  const [top, band, span] = [height - 4 * unit, unit, width - 2 * unit];
  for (let x = 0; x < span; x++) {
    if (colour) {
      for (const channel of [0, 1, 2]) {
        fill(
          unit + x,
          top + channel * band,
          1,
          band,
          primary(channel, 255 - 17 * Math.floor((16 * x) / span)),
        );
      }
      continue;
    }
    // Solid, then stripes both ways, then a chequerboard: each shows a different fault of addressing.
    for (let y = 0; y < 3 * band; y++) {
      const pattern = [0, x, y, x + y][Math.floor((4 * x) / span)] ?? 0;
      if (pattern % 2 === 0) fill(unit + x, top + y, 1, 1, ink);
    }
  }
  if (!colour) return;
  const small = Math.max(1, Math.floor(unit / 3));
  [letters.R, letters.G, letters.B].forEach((rows, channel) => {
    drawLetter(
      fill,
      rows,
      Math.round(5.6 * unit) + channel * 4 * small,
      2 * unit,
      small,
      primary(channel, 255),
    );
  });
}

/** Too thin for letters: a solid corner, then one, two and three marks that hang from the border. */
function drawStrip(fill: Fill, width: number, height: number, ink: Colour, colour: boolean): void {
  const upright = height > width;
  const half = Math.max(1, Math.floor((Math.min(width, height) - 2) / 2));
  const mark = (along: number, length: number, shade: Colour): void =>
    upright ? fill(1, along, half, length, shade) : fill(along, 1, length, half, shade);
  mark(1, 6, ink);
  let along = 11;
  for (const channel of [0, 1, 2]) {
    for (let count = 0; count <= channel; count++, along += 3)
      mark(along, 2, colour ? primary(channel, 255) : ink);
    along += 4;
  }
}
