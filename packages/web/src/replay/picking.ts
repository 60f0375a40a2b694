import { type ChipDefinition, createPicture, type Picture, type Rectangle } from "@lcdkit/core";
import { type Module, render, specUnder, type ViewOptions } from "@lcdkit/glass";

/** One of the chip's pixels, and where the glass shows it. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  /** In pixels of the picture at scale 1. */
  readonly box: Rectangle;
}

/** Which of the chip's pixels lies behind each part of a picture. */
export class PixelMap {
  readonly width: number;
  readonly height: number;
  readonly #spots = new Map<number, Spot>();
  readonly #owners: Int32Array;
  readonly #chipWidth: number;

  /**
   * Learns the layout by drawing the glass once for each bit of a pixel's number, with the pixels that
   * have that bit on. So it agrees with `render` on any window, orientation or segment shape.
   */
  constructor(definition: ChipDefinition, { look, module }: Required<ViewOptions>) {
    const { width, height } = specUnder(module, definition.spec).geometry;
    const bare: Module = {
      ...module,
      crystal: undefined,
      inverts: false,
      polarity: "negative",
      tint: { dark: "#000000", bright: "#ffffff" },
    };
    const chip = definition.create({ variant: module.variant });
    const draw = (isOn: (pixel: number) => boolean): Picture => {
      const raw = createPicture(width, height);
      for (let pixel = 0; pixel < width * height; pixel++)
        if (isOn(pixel)) raw.data.fill(255, pixel * 4, pixel * 4 + 3);
      return render(Object.assign(chip, { picture: () => raw, knownPixels: undefined }), {
        look,
        module: bare,
      });
    };
    const full = draw(() => true);
    const bits = Math.ceil(Math.log2(width * height));
    const planes = Array.from({ length: bits }, (_, bit) => draw((pixel) => ((pixel >> bit) & 1) === 1));
    [this.width, this.height, this.#chipWidth] = [full.width, full.height, width];
    this.#owners = new Int32Array(full.width * full.height).map((_, at) => {
      const whole = full.data[at * 4] ?? 0;
      let owner = whole > 100 ? 0 : -1;
      for (let bit = 0; bit < bits && owner >= 0; bit++) {
        const share = (planes[bit]?.data[at * 4] ?? 0) / whole;
        // Where two shapes share a pixel, it belongs to neither.
        owner = share > 0.8 ? owner | (1 << bit) : share < 0.2 ? owner : -1;
      }
      return owner;
    });
    this.#owners.forEach((owner, at) => {
      if (owner >= 0) this.#grow(owner, at % full.width, Math.floor(at / full.width));
    });
  }

  /** Nothing where the pixel has no glass over it. */
  find({ x, y }: { readonly x: number; readonly y: number }): Spot | undefined {
    return this.#spots.get(y * this.#chipWidth + x);
  }

  /** The spot under a point of the picture, or else the nearest. */
  at(x: number, y: number): Spot | undefined {
    const column = Math.max(0, Math.min(this.width - 1, Math.floor(x)));
    const owner = this.#owners[Math.floor(y) * this.width + column] ?? -1;
    return this.#spots.get(owner) ?? this.#cheapest(([u, v]) => Math.hypot(u - x, v - y));
  }

  /** The next spot in a direction as the viewer sees it, or `from` at the edge. */
  beside(from: Spot, across: number, down: number): Spot {
    const [x, y] = middleOf(from);
    const next = this.#cheapest(([u, v]) => {
      const ahead = (u - x) * across + (v - y) * down;
      return ahead > 0 ? ahead + 3 * Math.abs((u - x) * down + (v - y) * across) : Number.POSITIVE_INFINITY;
    });
    return next ?? from;
  }

  #cheapest(costOf: (middle: readonly [number, number]) => number): Spot | undefined {
    let best: { spot?: Spot; cost: number } = { cost: Number.POSITIVE_INFINITY };
    for (const spot of this.#spots.values()) {
      const cost = costOf(middleOf(spot));
      if (cost < best.cost) best = { spot, cost };
    }
    return best.spot;
  }

  #grow(owner: number, column: number, row: number): void {
    const old = this.#spots.get(owner)?.box ?? { x: column, y: row, width: 1, height: 1 };
    const left = Math.min(old.x, column);
    const box = {
      x: left,
      y: old.y,
      width: Math.max(old.x + old.width, column + 1) - left,
      height: row + 1 - old.y,
    };
    this.#spots.set(owner, { x: owner % this.#chipWidth, y: Math.floor(owner / this.#chipWidth), box });
  }
}

function middleOf({ box }: Spot): [number, number] {
  return [box.x + box.width / 2, box.y + box.height / 2];
}
