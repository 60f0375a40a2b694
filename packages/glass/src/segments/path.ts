import type { Outline, Point } from "./outline.js";

/** What each command of SVG path data takes: `x` and `y` may be relative, `n` is a plain number, `f` a flag. */
const parameters: Readonly<Record<string, string>> = {
  M: "xy",
  L: "xy",
  H: "x",
  V: "y",
  C: "xyxyxy",
  S: "xyxy",
  Q: "xyxy",
  T: "xy",
  A: "nnnffxy",
  Z: "",
};

/** Straight pieces in a curve, or in half a turn of an arc. */
const PIECES = 12;

/** Flattens SVG path data. Throws a `SyntaxError` that says what was expected, and where. */
export function parsePath(path: string): Outline {
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const token = pattern.exec(path)?.[1];
    if (token !== undefined) position = pattern.lastIndex;
    return token;
  };
  const fail = (expected: string): never => {
    throw new SyntaxError(`${expected} is expected at character ${position + 1}`);
  };

  const rings: Point[][] = [];
  let pen: Point = [0, 0];
  let mirrored: { readonly by: string; readonly point: Point } | undefined;
  let letter = "";
  while (take(/[\s,]*($)/y) === undefined) {
    // A command may be repeated without its letter; more points after a move are lines.
    letter = take(/[\s,]*([mlhvcsqtaz])/iy) ?? { M: "L", m: "l", Z: "", z: "" }[letter] ?? letter;
    const command = letter.toUpperCase();
    if (rings.length === 0 && command !== "M") fail("M");
    const origin = letter === command ? [0, 0] : pen;
    const values = [...(parameters[command] ?? fail("A command letter"))].map((kind) => {
      const token = take(kind === "f" ? /[\s,]*([01])/y : /[\s,]*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy);
      if (!Number.isFinite(Number(token))) fail(kind === "f" ? "0 or 1" : "A number");
      return Number(token) + (origin["xy".indexOf(kind)] ?? 0);
    });
    const point = (index: number): Point => [values.at(index) ?? 0, values.at(index + 1) ?? 0];
    const ring = rings.at(-1) ?? [];
    const smooth = mirrored?.by === command ? mirrored.point : pen;
    mirrored = undefined;

    if (command === "M") rings.push([point(0)]);
    else if (command === "Z") rings.push(ring.slice(0, 1));
    else if (command === "L") ring.push(point(0));
    else if (command === "H") ring.push([values[0] ?? 0, pen[1]]);
    else if (command === "V") ring.push([pen[0], values[0] ?? 0]);
    else if (command === "A") ring.push(...arc(pen, values, point(-2)));
    else {
      const given = Array.from({ length: values.length / 2 }, (_, index) => point(2 * index));
      const controls = "ST".includes(command) ? [pen, smooth, ...given] : [pen, ...given];
      ring.push(...Array.from({ length: PIECES }, (_, piece) => bezier(controls, (piece + 1) / PIECES)));
      mirrored = {
        by: controls.length === 4 ? "S" : "T",
        point: between(controls.at(-2) ?? pen, point(-2), 2),
      };
    }
    pen = rings.at(-1)?.at(-1) ?? pen;
  }
  return rings.filter((ring) => ring.length > 2);
}

function between(from: Point, to: Point, share: number): Point {
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

function bezier([first = [0, 0], ...rest]: readonly Point[], share: number): Point {
  if (rest.length === 0) return first;
  return bezier(
    rest.map((point, index) => between(rest[index - 1] ?? first, point, share)),
    share,
  );
}

/** An elliptical arc, worked out in the space where its ellipse is the unit circle. */
function arc(
  from: Point,
  [wide = 0, high = 0, degrees = 0, large, sweep]: readonly number[],
  to: Point,
): Point[] {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [dx, dy] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  const [u, v] = [(cos * dx + sin * dy) / Math.abs(wide), (cos * dy - sin * dx) / Math.abs(high)];
  const halfChord = Math.hypot(u, v);
  if (halfChord === 0 || !Number.isFinite(halfChord)) return [to];

  // Radii that cannot span the ends grow until they do.
  const growth = Math.max(1, halfChord);
  const short = 2 * Math.asin(halfChord / growth);
  const turn = (large ? 2 * Math.PI - short : short) * (sweep ? 1 : -1);
  const start = Math.atan2(v, u) - turn / 2 - (Math.sign(turn) * Math.PI) / 2;
  const pieces = Math.ceil((Math.abs(turn) / Math.PI) * PIECES);
  return Array.from({ length: pieces }, (_, piece) => {
    const angle = start + (turn * (piece + 1)) / pieces;
    const x = (Math.cos(angle) - Math.cos(start)) * Math.abs(wide) * growth;
    const y = (Math.sin(angle) - Math.sin(start)) * Math.abs(high) * growth;
    return [from[0] + cos * x - sin * y, from[1] + sin * x + cos * y];
  });
}
