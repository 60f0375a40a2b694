import { countOf } from "../format.js";
import type { Picture, Rectangle } from "../picture.js";
import type { Geometry } from "../spec.js";
import type { Report } from "./finding-log.js";
import { type Scanout, showsRam, tallyPixels } from "./scanout.js";

/** A point at which the datasheet can be read in more than one way. */
export interface ReadingAtStake {
  readonly reading: string;
  /** What to send so that the reading does not matter. */
  readonly hint: string;
  readonly section: string;
}

export function unwrittenReport(geometry: Geometry, scanout: Scanout, area: Rectangle): Report | undefined {
  if (!showsRam(scanout)) return undefined;
  const unwritten = tallyPixels(area, (x, y) => {
    const row = scanout.rows[y];
    return row !== undefined && scanout.ram.stamp(x, row) === 0;
  });
  if (!unwritten) return undefined;
  return {
    code: "unwritten-ram",
    section: geometry.section,
    message: `The display shows ${countOf(unwritten.count, "pixel")} of RAM that was never written, starting at (${unwritten.x}, ${unwritten.y}). A real chip shows noise there.`,
    hint: "Write the whole RAM before switching the display on.",
  };
}

export function readingReport(
  { reading, hint, section }: ReadingAtStake,
  value: string,
  [ours, theirs]: readonly [Picture, Picture],
  area: Rectangle,
): Report | undefined {
  const differing = tallyPixels(area, (x, y) => {
    const at = (y * ours.width + x) * 4;
    return (
      ours.data[at] !== theirs.data[at] ||
      ours.data[at + 1] !== theirs.data[at + 1] ||
      ours.data[at + 2] !== theirs.data[at + 2]
    );
  });
  if (!differing) return undefined;
  return {
    code: "uncertain-reading",
    section,
    message: `The datasheet can be read in two ways here. The other reading would change ${countOf(differing.count, "pixel")}.`,
    hint: `${hint} To see the other picture, use --reading ${reading}=${value}.`,
  };
}
