import type { GlassIcon } from "./glass.js";

/** The built-in shapes, as SVG path data. */
export const iconShapes = {
  dot: "M0 5A5 5 0 0 1 10 5A5 5 0 0 1 0 5",
  square: "M0 0H10V10H0",
  bar: "M0 0H4V10H0",
  colon: "M1 1.5a1.5 1.5 0 0 1 3 0a1.5 1.5 0 0 1-3 0M.2 10.5a1.5 1.5 0 0 1 3 0a1.5 1.5 0 0 1-3 0",
  minus: "M0 1.5L1.5 0H8.5L10 1.5L8.5 3H1.5",
  plus: "M4 0H6V4H10V6H6V10H4V6H0V4H4",
  degree: "M0 5A5 5 0 0 1 10 5A5 5 0 0 1 0 5M2.4 5A2.6 2.6 0 0 0 7.6 5A2.6 2.6 0 0 0 2.4 5",
  up: "M5 0L10 8H0",
  down: "M0 0H10L5 8",
  left: "M8 0V10L0 5",
  right: "M0 0L8 5L0 10",
  battery: "M0 0H17V3H19V7H17V10H0M1.4 1.4V8.6H15.6V1.4M2.6 2.6H9V7.4H2.6",
  bell: "M5 0C8 0 8.2 3 8.3 5S10 7.4 10 8H0C0 7.4 1.6 7 1.7 5S2 0 5 0M3.6 8.7H6.4A1.4 1.4 0 0 1 3.6 8.7",
  antenna: "M0 0H10L5.8 5.4V10H4.2V5.4M2.7 1.3L5 4.2L7.3 1.3",
  drop: "M3.5 0C5 2.5 7 4.5 7 6.5A3.5 3.5 0 0 1 0 6.5C0 4.5 2 2.5 3.5 0",
  heart: "M5.5 2C7-1 11-.2 11 3.2C11 6 7.5 8 5.5 10C3.5 8 0 6 0 3.2C0-.2 4-1 5.5 2",
  lock: "M0 4.5H1V3A3 3 0 0 1 7 3V4.5H8V10H0M2.4 4.5H5.6V3A1.6 1.6 0 0 0 2.4 3",
} as const;

export type IconShape = keyof typeof iconShapes;

/** The built-in shape that an icon has, unless it has a path. */
export function shapeOf({ name, shape, path }: GlassIcon): IconShape | undefined {
  if (path !== undefined) return undefined;
  return shape ?? (Object.hasOwn(iconShapes, name) ? (name as IconShape) : "dot");
}

export function pathOf(icon: GlassIcon): string {
  return icon.path ?? iconShapes[shapeOf(icon) ?? "dot"];
}
