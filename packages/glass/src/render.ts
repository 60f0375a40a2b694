import { type Chip, type ChipSpec, InputError, type Picture } from "@lcdkit/core";
import { type Colour, fullShades, luma, mix, outputsUnderFilters, type Shades, shadesOf } from "./colour.js";
import { checkModuleFits } from "./faults.js";
import { glassLevels, pixelLevels } from "./levels.js";
import { type Module, specUnder } from "./module.js";
import { enlarge, OPAQUE, type Size, wordsOf } from "./pixels.js";
import { placementOf } from "./placement.js";
import { defaultModule } from "./presets/index.js";
import { arrange } from "./segments/arrange.js";
import { paintSegments } from "./segments/paint.js";

/** As a person sees it; the same pixels at full strength; the drive levels; or the RAM, whatever the state of the display. */
export type Look = "glass" | "pixels" | "raw" | "ram";

export interface ViewOptions {
  readonly look: Look;
  /** The chip's default module if left out. The `raw` and `ram` looks show the chip alone. */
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
export function pictureSize(spec: ChipSpec, { look, module = defaultModule(spec) }: ViewOptions): Size {
  const { geometry } = specUnder(module, spec);
  if (look === "ram") return { width: geometry.ramWidth, height: geometry.ramHeight };
  if (look === "raw") return { width: geometry.width, height: geometry.height };
  checkModuleFits(module, spec);
  const { width, height } =
    look === "glass" && module.segments ? arrange(module.segments) : placementOf(module, spec);
  return { width, height };
}

/** A picture of the chip as it is now. */
export function render(chip: Chip, options: RenderOptions): Picture {
  const { look, module = defaultModule(chip.spec), scale = 1 } = options;
  if (specUnder(module, chip.spec).variant !== chip.spec.variant)
    throw new InputError(
      `The module "${module.name}" needs a chip that was created with the option variant: "${module.variant}".`,
    );
  checkScale(scale, pictureSize(chip.spec, options));
  if (look === "raw") return enlarge(chip.picture(), scale);
  if (look === "ram") return enlarge(chip.ramPicture(), scale);
  if (look === "pixels")
    return enlarge(paintMatrix(pixelLevels(chip, module), module, chip.spec, fullShades), scale);

  const levels = glassLevels(chip, module);
  const shades = shadesOf(module, chip.spec);
  if (module.segments) return paintSegments(arrange(module.segments), levels, shades, scale);
  const glass = paintMatrix(levels, module, chip.spec, shades);
  if (scale < GRID_SCALE) return enlarge(glass, scale);
  return enlarge(glass, scale, paintMatrix(levels, module, chip.spec, gapShades(shades, chip.spec)));
}

function checkScale(scale: number, { width, height }: Size): void {
  const most = Math.floor(Math.sqrt(MAX_PIXELS / (width * height)));
  if (Number.isInteger(scale) && scale >= 1 && scale <= most) return;
  throw new InputError(`The scale must be a whole number from 1 to ${most} for this picture, not ${scale}.`);
}

function paintMatrix(levels: Picture, module: Module, spec: ChipSpec, { off, on }: Shades): Picture {
  const { width, height, columns, rows } = placementOf(module, spec);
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
    for (let x = 0, row = rows[y] ?? 0; x < width; x++) {
      const word = source[row + (columns[x] ?? 0)] ?? 0;
      if (word !== before) shaded = OPAQUE | shade(word, 0) | shade(word, 1) | shade(word, 2);
      before = word;
      words[at++] = shaded;
    }
  }
  return { width, height, data: new Uint8ClampedArray(words.buffer) };
}

/** The gaps between pixels are never driven, so they lean towards the ground and a little past it. */
function gapShades({ off, on }: Shades, { geometry }: ChipSpec): Shades {
  // Between the pixels of an OLED there is only the glow of its neighbours.
  if (geometry.oled) return { off, on: mix(on, off, 0.6) };
  const beyond: Colour = luma(...off) > luma(...on) ? [255, 255, 255] : [0, 0, 0];
  return { off: mix(off, beyond, 0.14), on: mix(on, off, 0.22) };
}
