import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Chip } from "@lcdkit/core";
import { comparePictures, render } from "@lcdkit/glass";
import { decodePng, encodePng } from "@lcdkit/glass/png";
import { Pcf8813 } from "@lcdkit/pcf8813";
import { describe, expect, it } from "vitest";
import { Gauge } from "./gauge.js";

/** A started gauge, with a chip model where the board would be. */
function startGauge() {
  const chip = new Pcf8813({ interface: "spi4", vdd: 3.0 });
  const gauge = new Gauge({
    reset: () => chip.send({ kind: "reset" }),
    command: (...bytes) => chip.send({ kind: "command", bytes: Uint8Array.from(bytes) }),
    data: (bytes) => chip.send({ kind: "data", bytes: Uint8Array.from(bytes) }),
    delay: (milliseconds) => chip.send({ kind: "wait", seconds: milliseconds / 1000 }),
  });
  gauge.start();
  return { chip, gauge };
}

function expectGlass(chip: Chip, name: string) {
  const file = fileURLToPath(new URL(`expected/${name}.png`, import.meta.url));
  const actual = render(chip, { look: "glass" });
  if (process.env.UPDATE_PICTURES) writeFileSync(file, encodePng(actual));

  const { differing, picture } = comparePictures(actual, decodePng(readFileSync(file), file));
  const difference = picture && join(mkdtempSync(join(tmpdir(), "pictures-")), `${name}.png`);
  if (difference) writeFileSync(difference, encodePng(picture));
  expect(differing, `pixels that differ, marked in ${difference}`).toBe(0);
}

describe("the battery gauge", () => {
  it("shows three cells at 65%", () => {
    const { chip, gauge } = startGauge();
    gauge.show(65);
    expectGlass(chip, "three-cells");
  });

  it("wipes the cells that have run down", () => {
    const { chip, gauge } = startGauge();
    gauge.show(100);
    gauge.show(60);
    expectGlass(chip, "three-cells");
  });

  it("does nothing that the datasheet forbids or leaves open", () => {
    const { chip, gauge } = startGauge();
    gauge.show(65);
    expect(chip.findings()).toEqual([]);
  });
});
