import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decode } from "fast-png";
import { describe, expect, it, onTestFinished } from "vitest";
import { Board } from "../../examples/avr8js/board.js";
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

function start(demo, chip = demo.createChip()) {
  const board = new Board(compile(demo.name, chip.spec.name));
  return { board, chip, update: demo.wire(board, chip) };
}

describe("firmware under avr8js", () => {
  it.each(demos)("draws each of its frames over $name, with no finding", (demo) => {
    const { board, chip, update } = start(demo);
    for (const frame of [0, 1, 2]) {
      expect(board.run(1)).toBe(true);
      update();
      expect(wrongPixels(chip.picture(), expectations[demo.name], frame).slice(0, 5)).toEqual([]);
    }
    expect(chip.findings()).toEqual([]);
    expect(chip.time).toBeCloseTo(board.seconds, 3);
  });

  it("gets no acknowledge from a chip that is strapped to another address", () => {
    const demo = demos.find(({ name }) => name === "i2c");
    const { board, chip } = start(demo, new (demo.createChip().constructor)({ pins: { SA0: 1 } }));
    expect(board.run(1)).toBe(false);
    expect(chip.findings()[0].code).toBe("wrong-address");
  });

  it("writes a picture with the command in the README", () => {
    const folder = mkdtempSync(join(tmpdir(), "lcdkit-e2e-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "spi.png");
    execFileSync("pnpm", ["--filter", "@lcdkit/examples", "avr8js", "spi", file]);
    expect(decode(readFileSync(file)).width).toBe(4 * 102);
  });
});
