import {
  type Chip,
  type ChipSpec,
  channelsOf,
  createPicture,
  InputError,
  type Picture,
  rmsMap,
} from "@lcdkit/core";
import { type Colour, luma, mix, outputsUnderFilters, type Shades, shadesOf } from "./colour.js";
import { type Crystal, crystalAt, response } from "./crystal.js";
import { checkModuleFits } from "./faults.js";
import { type Module, plainModule } from "./module.js";
import { enlarge, OPAQUE, type Size, wordsOf } from "./pixels.js";
import { placementOf } from "./placement.js";
import { arrange } from "./segments/arrange.js";
import { paintSegments } from "./segments/paint.js";

/** As a person sees it; the drive levels; or the RAM, whatever the state of the display. */
export type Look = "glass" | "raw" | "ram";

export interface ViewOptions {
  readonly look: Look;
  /** The chip's plain module by default. Only the glass look uses it. */
  readonly module?: Module;
}

export interface RenderOptions extends ViewOptions {
  /** A whole number; 1 by default. */
  readonly scale?: number;
}

/** From this scale up, a matrix glass shows the gaps between its pixels. */
export const GRID_SCALE = 4;

const MAX_PIXELS = 64_000_000;

/** The size of what `render` gives at scale 1. */
export function pictureSize(spec: ChipSpec, { look, module = plainModule(spec) }: ViewOptions): Size {
  const { geometry } = spec;
  if (look === "ram") return { width: geometry.ramWidth, height: geometry.ramHeight };
  if (look === "raw") return { width: geometry.width, height: geometry.height };
  checkModuleFits(module, spec);
  const { width, height } = module.segments ? arrange(module.segments) : placementOf(module, spec);
  return { width, height };
}

/** A picture of the chip as it is now. */
export function render(chip: Chip, options: RenderOptions): Picture {
  const { look, module = plainModule(chip.spec), scale = 1 } = options;
  checkScale(scale, pictureSize(chip.spec, options));
  if (look !== "glass") return enlarge(look === "raw" ? chip.picture() : chip.ramPicture(), scale);

  const levels = module.crystal ? crystalPicture(chip, module.crystal) : chip.picture();
  const shades = shadesOf(module, chip.spec);
  if (module.segments) return paintSegments(arrange(module.segments), levels, shades, scale);
  const glass = paintMatrix(levels, module, chip.spec, shades);
  if (scale < GRID_SCALE) return enlarge(glass, scale);
  return enlarge(glass, scale, paintMatrix(levels, module, chip.spec, gapShades(shades)));
}

function checkScale(scale: number, { width, height }: Size): void {
  const most = Math.floor(Math.sqrt(MAX_PIXELS / (width * height)));
  if (Number.isInteger(scale) && scale >= 1 && scale <= most) return;
  throw new InputError(`The scale must be a whole number from 1 to ${most} for this picture, not ${scale}.`);
}

/** Like the raw picture, but of how far each pixel's RMS voltage has turned the crystal. */
function crystalPicture(chip: Chip, crystal: Crystal): Picture {
  const { geometry } = chip.spec;
  const curve = crystalAt(crystal, chip.options.temperature);
  const picture = createPicture(geometry.width, geometry.height);
  const volts = rmsMap(chip.drive());
  const channels = channelsOf(geometry);
  for (let pixel = 0; pixel < geometry.width * geometry.height; pixel++) {
    for (let channel = 0; channel < 3; channel++) {
      const rms = volts[pixel * channels + (channel % channels)] ?? 0;
      picture.data[pixel * 4 + channel] = 255 * response(curve, rms);
    }
  }
  return picture;
}

function paintMatrix(levels: Picture, module: Module, spec: ChipSpec, { off, on }: Shades): Picture {
  const { width, height, origin, across, down } = placementOf(module, spec);
  const outputs = outputsUnderFilters(module);
  const shade = (word: number, channel: 0 | 1 | 2): number => {
    const level = (word >> (8 * outputs[channel])) & 255;
    return Math.round(off[channel] + ((on[channel] - off[channel]) * level) / 255) << (8 * channel);
  };
  const source = wordsOf(levels);
  const words = new Int32Array(width * height);
  // Most pixels are like their neighbours, and a command's one picture is drawn before the JIT has warmed up.
  let before: number | undefined;
  let shaded = 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let from = origin + y * down, end = at + width; at < end; from += across) {
      const word = source[from] ?? 0;
      if (word !== before) shaded = OPAQUE | shade(word, 0) | shade(word, 1) | shade(word, 2);
      before = word;
      words[at++] = shaded;
    }
  }
  return { width, height, data: new Uint8ClampedArray(words.buffer) };
}

/** The gaps between pixels are never driven, so they lean towards the ground and a little past it. */
function gapShades({ off, on }: Shades): Shades {
  const beyond: Colour = luma(...off) > luma(...on) ? [255, 255, 255] : [0, 0, 0];
  return { off: mix(off, beyond, 0.14), on: mix(on, off, 0.22) };
}
