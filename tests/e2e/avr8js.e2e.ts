import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sourceOf } from "@lcdkit/capture";
import { openFirmware } from "@lcdkit/firmware";
import { Pcf8811 } from "@lcdkit/pcf8811";
import { decode } from "fast-png";
import { describe, expect, it, onTestFinished } from "vitest";
import { compile } from "../../examples/avr8js/compile.js";
import { demos } from "../../examples/avr8js/demos.js";

/** A border, a 24 x 16 block in the corner, and diagonal stripes that move a pixel a frame. */
const monochrome = (width, height) => (x, y, frame) => {
  const border = x === 0 || y === 0 || x === width - 1 || y === height - 1;
  const on = y < height && (border || (x < 24 && y < 16) || (x + frame) % 8 === y % 8);
  return on ? [255, 255, 255] : [0, 0, 0];
};

/** Nine steps of red across and of green down, and a blue bar 16 pixels wide. */
const colour = (x, y, frame) => {
  const steps = [0, 1, 3, 5, 7, 9, 11, 13, 15];
  return [
    17 * steps[Math.floor(x / 16)],
    17 * steps[Math.floor(y / 16)],
    x >= frame && x < frame + 16 ? 255 : 0,
  ];
};

const expectations = { spi: monochrome(102, 64), serial9: colour, i2c: monochrome(128, 80) };

function wrongPixels({ width, height, data }, expected, frame) {
  const wrong = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 4 * (y * width + x);
      if (expected(x, y, frame).some((level, channel) => level !== data[at + channel])) wrong.push({ x, y });
    }
  }
  return wrong;
}

async function open(demo, createChip = demo.createChip) {
  const firmware = sourceOf(compile(demo.name, createChip().spec.name));
  return (await openFirmware(firmware, { seconds: 0.8 })).connectedTo(createChip);
}

const frameBytes = { spi: 102 * 8, serial9: (132 * 132 * 3) / 2, i2c: 128 * 10 };

describe("the example firmware", () => {
  it.each(demos)("draws each of its frames over $name, with no finding", async (demo) => {
    const [traffic, chip] = [await open(demo), demo.createChip()];
    const frames = [];
    let bytes = 0;
    chip.listen(({ command }) => {
      bytes += command.data?.length ?? 0;
      if (command.data?.length && bytes % frameBytes[demo.name] === 0) frames.push(chip.picture());
    });
    await traffic.play((event) => chip.send(event), { chip });
    for (const frame of [0, 1, 2])
      expect(wrongPixels(frames[frame], expectations[demo.name], frame).slice(0, 5)).toEqual([]);
    expect(chip.findings()).toEqual([]);
    expect(chip.time).toBeCloseTo(0.8, 2);
  });

  it("gets no acknowledge from a chip that is strapped to another address, and keeps trying", async () => {
    const createChip = () => new Pcf8811({ pins: { SA0: 1 } });
    const kinds = new Set();
    await (await open(demos[2], createChip)).play(({ kind }) => kinds.add(kind));
    expect([kinds.has("i2c-start"), kinds.has("i2c-write")]).toEqual([true, false]);
  });

  it("writes a picture with the command in the README", () => {
    const folder = mkdtempSync(join(tmpdir(), "lcdkit-e2e-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "spi.png");
    execFileSync("pnpm", ["--filter", "@lcdkit/examples", "avr8js", "spi", file]);
    expect(decode(readFileSync(file)).width).toBe(4 * 102);
  });
});
