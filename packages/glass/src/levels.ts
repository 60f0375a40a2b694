import { type Chip, type ChipSpec, channelsOf, createPicture, type Picture, rmsMap } from "@lcdkit/core";
import { type Crystal, crystalAt, response } from "./crystal.js";
import type { Module } from "./module.js";
import { OPAQUE, wordsOf } from "./pixels.js";
import { wiredPicture } from "./segments/outputs.js";

// Pictures over the chip's outputs, like the raw one, that say how far each pixel of a panel is on.

const WHITE = 0xffffff;

/** With the contrast that the voltage gives. */
export function glassLevels(chip: Chip, module: Module): Picture {
  const levels = module.crystal ? crystalPicture(chip, module.crystal) : wiredPicture(chip, module);
  return module.inverts ? keepKnown(chip, levels, true) : withUsualContrast(chip, module, levels);
}

/** At full strength. A colour pixel is as bright as it looks. */
export function pixelLevels(chip: Chip, module: Module): Picture {
  const invert = invertsPixels(module, chip.spec);
  if (module.segments && !invert) return wiredPicture(chip, module);
  // The plain module stands for no real panel, so it shows the outputs as they are.
  return module.name === "plain" && !invert ? chip.picture() : keepKnown(chip, chip.picture(), invert);
}

/** Whether the `pixels` look shows a high drive level as dark. */
export function invertsPixels({ polarity, inverts = false }: Module, { geometry }: ChipSpec): boolean {
  return inverts !== (geometry.kind === "colour" && polarity === "positive");
}

/** Blacks out the pixels that are not driven or that show unwritten RAM, and may invert the others. */
function keepKnown(chip: Chip, levels: Picture, invert: boolean): Picture {
  const known = chip.knownPixels?.();
  const flip = invert ? WHITE : 0;
  const words = wordsOf(levels).map((word, pixel) => (known?.[pixel] === 0 ? OPAQUE : word ^ flip));
  return { ...levels, data: new Uint8ClampedArray(words.buffer) };
}

function withUsualContrast(chip: Chip, module: Module, levels: Picture): Picture {
  const shades = module.crystal ? undefined : chip.usualShades?.();
  if (!shades) return levels;
  const { off, on } = shades;
  const shaded = Uint8ClampedArray.from({ length: 256 }, (_, level) => 255 * off + level * (on - off));
  const channel = (word: number, shift: number): number => (shaded[(word >> shift) & 255] ?? 0) << shift;
  const shade = (word: number): number => OPAQUE | channel(word, 0) | channel(word, 8) | channel(word, 16);
  // Nearly every pixel is black or white, and a command's one picture is drawn before the JIT has warmed up.
  const [black, white] = [shade(OPAQUE), shade(OPAQUE | WHITE)];
  const words = wordsOf(levels).map((word) =>
    word === OPAQUE ? black : word === (OPAQUE | WHITE) ? white : shade(word),
  );
  return { ...levels, data: new Uint8ClampedArray(words.buffer) };
}

/** How far each pixel's RMS voltage has turned the liquid crystal. */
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
