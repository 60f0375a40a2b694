import { createPicture, pixelAt } from "@lcdkit/core";

export const black = [0, 0, 0];
export const white = [255, 255, 255];

/** A picture from a function that gives each pixel's RGB or RGBA. */
export function paint(width, height, colourAt) {
  const picture = createPicture(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) picture.data.set(colourAt(x, y), (y * width + x) * 4);
  }
  return picture;
}

/** `#` is white and anything else black. */
export function sketch(...rows) {
  return paint(rows[0].length, rows.length, (x, y) => (rows[y][x] === "#" ? white : black));
}

export function rowsOf(picture, markOf) {
  return Array.from({ length: picture.height }, (_, y) =>
    Array.from({ length: picture.width }, (_, x) => markOf(pixelAt(picture, x, y))).join(""),
  );
}

export function specOf(kind, width, height) {
  return { name: "test", geometry: { kind, width, height, ramWidth: width, ramHeight: height + 2 } };
}

/** As much of a chip as an ideal glass looks at. */
export function chipShowing(picture, kind = "monochrome") {
  const { width, height } = picture;
  const ram = paint(width, height + 2, (x, y) => (y < height ? pixelAt(picture, x, y) : white));
  return { spec: specOf(kind, width, height), options: {}, picture: () => picture, ramPicture: () => ram };
}

/** An 80 x 4 segment chip with these `[segment, backplane]` pairs on. */
export function segmentChip(lit) {
  const isOn = (x, y) => lit.some(([segment, backplane]) => segment === x && backplane === y);
  return chipShowing(
    paint(80, 4, (x, y) => (isOn(x, y) ? white : black)),
    "segment",
  );
}

export function samePicture(a, b) {
  return a.width === b.width && a.height === b.height && Buffer.from(a.data).equals(Buffer.from(b.data));
}
