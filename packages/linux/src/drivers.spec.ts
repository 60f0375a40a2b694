import { chips } from "@lcdkit/compare";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { connect } from "./board.fixture.js";

vi.mock("./peers.js", async () => (await import("./board.fixture.js")).standIns);
vi.mock("./sleep.js", async () => (await import("./board.fixture.js")).standIns);

const wirings = chips.flatMap((definition) =>
  (["serial9", "spi4", "spi3", "i2c"] as const)
    .filter((name) => definition.spec.interfaces[name])
    .map((name) => ({ definition, name, title: definition.spec.title })),
);

/** Black, with patches of noise in which every channel is fully on or off: any chip shows that exactly. */
function pictureOf({ geometry: { width, height, kind } }, patches) {
  const data = new Uint8Array(width * height * 4).map((_, index) => (index % 4 === 3 ? 255 : 0));
  for (const { x, y, size, seed } of patches) {
    let state = seed;
    for (let row = y % height; row < Math.min(height, (y % height) + size); row++) {
      for (let column = x % width; column < Math.min(width, (x % width) + size); column++) {
        state = (state * 48271) % 0x7fffffff;
        for (const channel of [0, 1, 2])
          data[(row * width + column) * 4 + channel] =
            (state >> (kind === "colour" ? 8 + channel : 8)) & 1 ? 255 : 0;
      }
    }
  }
  return { width, height, data };
}

const noise = (seed) => ({ x: 0, y: 0, size: 200, seed });
const patch = fc.record({
  x: fc.nat(200),
  y: fc.nat(200),
  size: fc.integer({ min: 1, max: 12 }),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

function expectShown(board, picture) {
  board.pins.flush(board.time);
  expect(Buffer.compare(Buffer.from(board.chip.picture().data), picture.data)).toBe(0);
}

describe.each(wirings)("the $title driver on $name", ({ definition, name }) => {
  const { spec } = definition;

  async function wire(options = {}) {
    const { board, device } = await connect(spec.name, name, options);
    return { board, display: definition.createDriver(device, { pixelOn: "bright" }) };
  }

  it("shows a full picture within the kernel's limits, with no warning", async () => {
    const { board, display } = await wire();
    const picture = pictureOf(spec, [noise(1)]);
    await display.start(picture);
    expectShown(board, picture);
    expect(board.complaints()).toEqual([]);
  });

  it("shows any series of changes in short messages, and repaints after one broke off", async () => {
    const { board, display } = await wire({ maxMessageBytes: 47 });
    await display.start();
    await fc.assert(
      fc.asyncProperty(fc.array(patch, { maxLength: 5 }), async (patches) => {
        const picture = pictureOf(spec, patches);
        await display.draw(picture);
        expectShown(board, picture);
      }),
      { numRuns: 8 },
    );
    expect(board.complaints()).toEqual([]);
    expect(Math.max(...board.messages.map(({ length }) => length))).toBeLessThanOrEqual(47);

    const { vlcd } = board.chip.display();
    const picture = pictureOf(spec, [noise(2)]);
    board.breakAfter = 11;
    await expect(display.draw(picture)).rejects.toThrow(board.path);
    await display.draw(picture);
    expectShown(board, picture);
    expect(board.chip.display().vlcd).toBe(vlcd);
  });
});
