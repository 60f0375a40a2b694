import { chips } from "@lcdkit/compare";
import {
  type BusEvent,
  type ChipDefinition,
  createPicture,
  type Pixels,
  type Rectangle,
  wireBytes,
} from "@lcdkit/core";
import { strokesOf } from "@lcdkit/core/segments";
import { pictureSize, toRaw } from "@lcdkit/glass";
import { type Figure, noise } from "../measure.js";

const STEPS = 60;

/** The bars of a digit of 8 x 15 pixels. */
const bars: Record<string, [number, number, number, number]> = {
  a: [1, 0, 6, 2],
  b: [6, 1, 2, 6],
  c: [6, 8, 2, 6],
  d: [1, 13, 6, 2],
  e: [0, 8, 2, 6],
  f: [0, 1, 2, 6],
  g: [1, 7, 6, 1],
};

function clockAt(second: number): Rectangle[] {
  return [...`1234${String(second).padStart(2, "0")}`].flatMap((digit, place) =>
    (strokesOf("7-segment", digit) ?? []).map((stroke) => {
      const [x = 0, y = 0, width = 0, height = 0] = bars[stroke] ?? [];
      return { x: 10 + place * 12 + x, y: 24 + y, width, height };
    }),
  );
}

function spriteAt(step: number): Rectangle[] {
  return [{ x: 4 + step, y: 4 + Math.floor(step / 2), width: 16, height: 16 }];
}

async function measure(definition: ChipDefinition): Promise<Figure[]> {
  let events: BusEvent[] = [];
  const driver = definition.createDriver(
    {
      interface: definition.spec.interfaces.serial9 ? "serial9" : "spi4",
      transfer: (more) => {
        events.push(...more);
        return new Uint8Array(0);
      },
    },
    { pixelOn: "bright" },
  );
  const { width, height } = driver;
  const view = { look: "pixels" } as const;
  const size = pictureSize(definition.spec, view);
  /** Shapes are drawn as a person sees them, because some panels interleave their rows. */
  const pictureOf = (shapes: readonly Rectangle[]): Pixels => {
    const picture = createPicture(size.width, size.height);
    for (const shape of shapes) {
      for (let y = shape.y; y < shape.y + shape.height; y++)
        picture.data.fill(255, 4 * (y * size.width + shape.x), 4 * (y * size.width + shape.x + shape.width));
    }
    return toRaw(picture, definition.spec, view);
  };
  const costOf = async (pixels: Pixels): Promise<number> => {
    events = [];
    await driver.draw(pixels);
    return wireBytes(events);
  };
  const fullFrame = await costOf(pictureOf([]));
  const { title } = definition.spec;
  const figures: Figure[] = [{ name: `${title} full frame`, value: fullFrame, unit: "bytes" }];
  const scenes = {
    "ticking clock": (step: number) => pictureOf(clockAt(step)),
    "moving sprite": (step: number) => pictureOf(spriteAt(step)),
    "full change": (step: number) => ({ width, height, data: noise(width * height * 3, step + 1) }),
  };
  for (const [name, sceneAt] of Object.entries(scenes)) {
    await costOf(sceneAt(0));
    const costs: number[] = [];
    for (let step = 1; step < STEPS; step++) costs.push(await costOf(sceneAt(step)));
    const mean = Math.round(costs.reduce((sum, cost) => sum + cost) / costs.length);
    figures.push({
      name: `${title} ${name}, dearest update`,
      value: Math.max(...costs),
      unit: "bytes",
      atMost: fullFrame,
      detail: `mean ${mean}`,
    });
  }

  const bitsInAPixel = Math.round((fullFrame * 8) / (width * height));
  // One set of address commands is what a change of one pixel costs beside its pixel bytes.
  const pixelBytes = (pixels: number): number => Math.ceil((pixels * bitsInAPixel) / 8);
  await costOf(pictureOf([]));
  const addresses =
    (await costOf(pictureOf([{ x: 70, y: Math.min(50, size.height - 1), width: 1, height: 1 }]))) -
    pixelBytes(1);
  await costOf(pictureOf([]));
  const cell = await costOf(pictureOf([{ x: 40, y: 16, width: 8, height: 8 }]));
  const detail = `${pixelBytes(64)} of pixels, ${addresses} of addresses`;
  return [
    ...figures,
    {
      name: `${title} one 8 x 8 cell`,
      value: cell,
      unit: "bytes",
      atMost: Math.floor(1.3 * pixelBytes(64)) + addresses,
      detail,
    },
  ];
}

export async function run(): Promise<Figure[]> {
  const matrixChips = chips.filter(({ spec }) => spec.geometry.kind !== "segment");
  return (await Promise.all(matrixChips.map(measure))).flat();
}
