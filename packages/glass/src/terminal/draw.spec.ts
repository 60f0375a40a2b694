import { stripVTControlCharacters } from "node:util";
import { drawInTerminal, render, testCard } from "@lcdkit/glass";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chipShowing, paint, sketch } from "../pictures.fixture.js";

const plain = (picture, columns = 80) => drawInTerminal(picture, { colour: "none", columns });

/** What a terminal would show: the two colours of each cell, as rows of pixels. */
function screenOf(output) {
  return output.split("\n").flatMap((line) => {
    const [upper, lower, pens] = [[], [], {}];
    for (const part of line.split("\x1b[").slice(1)) {
      const [codes, cells] = part.split("m");
      const [pen, , ...colour] = codes.split(";").map(Number);
      pens[pen] = colour;
      for (const cell of cells) {
        upper.push(cell === "▀" ? pens[38] : pens[48]);
        lower.push(pens[48]);
      }
    }
    return [upper, lower];
  });
}

describe("without colour", () => {
  it("draws a narrow monochrome picture in half blocks", () => {
    expect(plain(sketch("#.#.", ".##.", "#..."))).toBe("▀▄█ \n▀   ");
  });

  it("keeps a wider one exact in braille", () => {
    // Dots 1, 2, 3 and 7 are the left column, from the top; 4, 5, 6 and 8 the right.
    expect(plain(sketch("#.#", ".##", "..#", ".##", "#.."), 2)).toBe("\u2891\u2847\n\u2801\u2800");
  });

  it.each(["raw", "glass"])("inks what is on, however much of it there is, in the %s look", (look) => {
    const drawn = (...rows) => plain(render(chipShowing(sketch(...rows)), { look }));
    expect([drawn("##.", "###"), drawn("##", "##"), drawn("..", "..")]).toEqual(["██▄", "██", "  "]);
  });

  it("makes each colour stand out from the ground", () => {
    const ground = [17, 34, 68];
    for (const colour of [
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ]) {
      const picture = paint(12, 4, (x) => (x < 2 ? colour : x < 4 ? [255, 255, 255] : ground));
      expect(plain(picture)).toMatch(/^[^\u2800]\u28FF\u2800{4}$/);
    }
  });
});

describe("in colour", () => {
  it("puts every pixel on the screen", () => {
    const colours = fc.constantFrom([0, 0, 0], [255, 0, 0], [1, 2, 3]);
    fc.assert(
      fc.property(fc.array(fc.array(colours, { minLength: 5, maxLength: 5 }), { minLength: 1 }), (rows) => {
        const picture = paint(5, rows.length, (x, y) => rows[y][x]);
        const screen = screenOf(drawInTerminal(picture, { colour: "truecolor", columns: 5 }));
        expect(screen.slice(0, rows.length)).toEqual(rows);
      }),
    );
  });

  it.each([
    [[0, 0, 0], 16],
    [[255, 0, 0], 196],
    [[95, 135, 175], 67],
    [[128, 128, 128], 244],
    [[255, 255, 255], 231],
  ])("gives %j xterm's colour %d", (colour, index) => {
    const picture = paint(1, 2, () => colour);
    expect(drawInTerminal(picture, { colour: "256", columns: 9 })).toBe(`\x1b[48;5;${index}m \x1b[0m`);
  });

  it("turns to braille rather than shrink a monochrome picture", () => {
    const output = drawInTerminal(sketch("#..."), { colour: "truecolor", columns: 2 });
    expect(output).toBe("\x1b[38;2;255;255;255;48;2;0;0;0m\u2801\u2800\x1b[0m");
  });

  it("averages what it shrinks", () => {
    const picture = paint(
      4,
      4,
      (x) =>
        [
          [200, 0, 0],
          [100, 0, 40],
          [0, 8, 0],
          [0, 8, 0],
        ][x],
    );
    const [row] = screenOf(drawInTerminal(picture, { colour: "truecolor", columns: 2 }));
    expect(row).toEqual([
      [150, 0, 20],
      [0, 8, 0],
    ]);
  });
});

it("no line is wider than the terminal", () => {
  const modes = fc.constantFrom("truecolor", "256", "none");
  fc.assert(
    fc.property(modes, fc.boolean(), fc.integer({ min: 1, max: 140 }), (colour, colourCard, columns) => {
      const output = drawInTerminal(testCard(101, 35, { colour: colourCard }), { colour, columns });
      const widths = stripVTControlCharacters(output)
        .split("\n")
        .map((line) => line.length);
      expect(Math.max(...widths)).toBeLessThanOrEqual(columns);
    }),
  );
});
