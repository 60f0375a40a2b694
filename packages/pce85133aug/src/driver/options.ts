import type { DriverOptions } from "@lcdkit/core";
import { requireWhole } from "@lcdkit/core/driver";
import type { SegmentAddress, SegmentLayout } from "@lcdkit/core/segments";
import { setMode } from "../generated/commands.js";
import { backplanes } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { type Bias, type DriveMode, modeWithBackplanes } from "../model/drive-mode.js";

export interface Pce85133augDriverOptions extends DriverOptions {
  /** By default the least that drives the layout's backplanes, or 1:4 without a layout. */
  readonly driveMode?: DriveMode;
  /** 1/3 by default. */
  readonly bias?: Bias;
  /** The glass's digits and icons, which `showText`, `showNumber` and `setIcons` need. */
  readonly layout?: SegmentLayout;
}

export interface TextOptions {
  /** Where text goes that leaves digits over: left by default, and right for a number. */
  readonly align?: "left" | "right";
}

export interface NumberOptions extends TextOptions {
  /** Rounds or pads to this many places after the point. By default the number has as many as it needs. */
  readonly decimals?: number;
}

/** Options with every default filled in. */
export type Settings = Pce85133augDriverOptions & { readonly driveMode: DriveMode; readonly bias: Bias };

function shapesOf({ digits, icons = [] }: SegmentLayout): [name: string, address: SegmentAddress][] {
  return [
    ...digits.flatMap(({ strokes }, digit) =>
      Object.entries(strokes).map(([stroke, address]): [string, SegmentAddress] => [
        `stroke ${stroke} of digit ${digit + 1}`,
        address,
      ]),
    ),
    ...icons.map((icon): [string, SegmentAddress] => [`icon "${icon.name}"`, icon]),
  ];
}

function checkShapes(shapes: readonly [string, SegmentAddress][], rows: number): void {
  const owners = new Map<string, string>();
  for (const [name, address] of shapes) {
    requireWhole(`layout: the segment of ${name}`, address.segment, [0, spec.geometry.width - 1]);
    requireWhole(`layout: the backplane of ${name}`, address.backplane, [0, rows - 1]);
    const outputs = `S${address.segment} and BP${address.backplane}`;
    const owner = owners.get(outputs);
    if (owner) throw new RangeError(`layout: ${owner} and ${name} are both on ${outputs}.`);
    owners.set(outputs, name);
  }
}

/** Fills in the defaults, and refuses a mode, a layout and a visible area that do not go together. */
export function settingsOf(options: Pce85133augDriverOptions): Settings {
  const shapes = options.layout ? shapesOf(options.layout) : [];
  const used = Math.max(0, ...shapes.map(([, { backplane }]) => backplane + 1));
  const { driveMode = modeWithBackplanes(used) ?? "1:4", bias = "1/3" } = options;
  // The encoder refuses a mode or bias that the chip lacks.
  setMode({ displayOn: false, driveMode, bias });
  const rows = backplanes[driveMode];
  checkShapes(shapes, rows);
  const { visible = { x: 0, y: 0, width: spec.geometry.width, height: rows } } = options;
  if (visible.y + visible.height > rows) {
    throw new RangeError(
      `visible must lie within the ${spec.geometry.width} x ${rows} pixels of ${driveMode} drive.`,
    );
  }
  return { ...options, driveMode, bias, visible };
}
