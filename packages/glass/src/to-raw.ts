import { type ChipSpec, createPicture, type Picture } from "@lcdkit/core";
import { fullShades, luma, outputsUnderFilters, type Shades, shadesOf } from "./colour.js";
import { type Crystal, levelFor } from "./crystal.js";
import { invertsPixels } from "./levels.js";
import { type Module, plainModule, specUnder } from "./module.js";
import { reduce } from "./pixels.js";
import { placementOf } from "./placement.js";
import { defaultModule } from "./presets/index.js";
import { GRID_SCALE, pictureSize, type ViewOptions } from "./render.js";
import { fit, flatten } from "./resample.js";
import { arrange } from "./segments/arrange.js";
import { senseSegments } from "./segments/paint.js";

/**
 * The inverse of `render`: the raw picture, not yet quantised, that makes the chip look like `picture`.
 * A picture of another size is fitted and centred. What is transparent or left bare is off.
 * A module's crystal is taken to be driven perfectly: off at its threshold, and on at its saturation.
 */
export function toRaw(picture: Picture, chipSpec: ChipSpec, options: ViewOptions): Picture {
  const { look, module = defaultModule(chipSpec) } = options;
  const spec = specUnder(module, chipSpec);
  const size = pictureSize(spec, options);
  const shades = look === "glass" ? shadesOf(module, spec) : fullShades;
  const opaque = flatten(picture, shades.off);
  const gridded = look === "glass" && !module.segments && picture.width >= GRID_SCALE * size.width;
  const fitted = reduce(opaque, size, gridded) ?? fit(opaque, size, shades.off);
  const inverts = look === "glass" ? module.inverts : look === "pixels" && invertsPixels(module, spec);
  const ends = inverts ? { off: shades.on, on: shades.off } : shades;
  const levels = levelsOf(fitted, ends, spec.geometry.kind === "colour");

  if (look !== "glass") return placeLevels(levels, look === "pixels" ? module : plainModule(spec), spec);
  if (module.segments) return senseSegments(arrange(module.segments), levels, spec.geometry);
  return placeLevels(module.crystal ? undoCrystal(levels, module.crystal) : levels, module, spec);
}

/** How far each pixel lies on the way from the off shade to the on shade. */
function levelsOf({ width, height, data }: Picture, { off, on }: Shades, colour: boolean): Picture {
  const levels = createPicture(width, height);
  const [offLuma, onLuma] = [luma(...off), luma(...on)];
  for (let at = 0; at < data.length; at += 4) {
    const grey = (luma(data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0) - offLuma) / (onLuma - offLuma);
    for (const channel of [0, 1, 2] as const) {
      const share = colour ? ((data[at + channel] ?? 0) - off[channel]) / (on[channel] - off[channel]) : grey;
      levels.data[at + channel] = 255 * share;
    }
  }
  return levels;
}

function undoCrystal(turned: Picture, crystal: Crystal): Picture {
  return { ...turned, data: turned.data.map((value) => 255 * levelFor(crystal, value / 255)) };
}

function placeLevels(levels: Picture, module: Module, spec: ChipSpec): Picture {
  const { width, height, columns, rows } = placementOf(module, spec);
  const raw = createPicture(spec.geometry.width, spec.geometry.height);
  outputsUnderFilters(module).forEach((output, channel) => {
    // The RAM may be larger than the glass; what lies outside it is dropped.
    for (let y = 0; y < Math.min(height, levels.height); y++) {
      for (let x = 0; x < Math.min(width, levels.width); x++) {
        const level = levels.data[(y * levels.width + x) * 4 + channel] ?? 0;
        raw.data[((columns[x] ?? 0) + (rows[y] ?? 0)) * 4 + output] = level;
      }
    }
  });
  return raw;
}
