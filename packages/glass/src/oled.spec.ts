import { pixelAt } from "@lcdkit/core";
import { render } from "@lcdkit/glass";
import { commands, Sh1106 } from "@lcdkit/sh1106";
import { expect, it } from "vitest";

/** The red of a pixel that is on, of the gap beside it, and of one that is off. The module file names no colours. */
function shadesAt(contrast, look = "glass") {
  const chip = new Sh1106();
  chip.send(
    commands.setContrast({ contrast }),
    commands.setDisplayOn({ displayOn: true }),
    commands.writeRam({ data: [1, 0] }),
  );
  const picture = render(chip, { look, module: { name: "own" }, scale: 4 });
  return [0, 3, 4].map((x) => pixelAt(picture, x, 0)[0]);
}

it("an OLED is bright on black, with dark gaps between its pixels", () => {
  const [on, gap, off] = shadesAt(255);
  expect([on > 200, gap < on / 2, off < 16]).toEqual([true, true, true]);
});

it("a low contrast dims an OLED, but not in the pixels look", () => {
  expect(shadesAt(0)[0]).toBeLessThan(shadesAt(255)[0] / 2);
  expect(shadesAt(0, "pixels")[0]).toBe(255);
});
