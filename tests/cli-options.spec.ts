import { existsSync } from "node:fs";
import { decode, encode } from "fast-png";
import { describe, expect, it } from "vitest";
import { cli, workFolder } from "./e2e/run.fixture.js";

const { folder, attempt, write, read } = workFolder();
const lcdkit = (line) => attempt(process.execPath, [cli, ...line.split(" ")]);

write("red.trace", "chip pcf8833\nreset\ncmd 11 2C\ndata F0 00 0F\n");

describe("what people type", () => {
  it("takes -o, a speed with its unit, and the names of pins on modules", () => {
    expect(lcdkit("convert red.trace -o short.vcd --speed 4MHz").status).toBe(0);
    lcdkit("convert red.trace --out long.vcd --speed 4000000");
    expect(read("short.vcd", "utf8")).toBe(read("long.vcd", "utf8"));
    const [{ channels }] = JSON.parse(lcdkit("replay short.vcd --chip pcf8833 --json").stdout).inputs;
    const given = `sck=${channels.clk},MOSI=${channels.data},rst=${channels.reset}`;
    expect(lcdkit(`convert short.vcd --channels ${given}`).stdout).toContain("cmd 11 2C");
  });

  it("says which model a display's name led to", () => {
    const { stdout, stderr } = lcdkit("replay red.trace --chip nokia-6100 --json");
    expect(JSON.parse(stdout).chip).toBe("pcf8833");
    expect(stderr).toContain("its model of the PCF8833");
  });

  it("never echoes a control character in a usage error", () => {
    for (const line of ["replay red.trace --\x1b[31m", "replay red.trace --look \x1b]0;x\x07", "\x1b[2J"]) {
      const { status, stderr } = lcdkit(line);
      expect(status).toBe(2);
      expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
    }
  });

  it("refuses to write a picture under the name of another format", () => {
    const { status, stderr } = lcdkit("replay red.trace --png a.jpg");
    expect([status, existsSync(`${folder}/a.jpg`)]).toEqual([2, false]);
    expect(stderr).toMatch(/a.jpg: .*ends in .png/);
  });
});

describe("--expect", () => {
  it("fails on a transparent copy of the right picture", () => {
    lcdkit("replay red.trace --png good.png");
    const { width, height, data } = decode(read("good.png"));
    const copy = (alpha) =>
      Uint8Array.from({ length: width * height * 4 }, (_, at) =>
        at % 4 === 3 ? alpha : data[(at >> 2) * 3 + (at % 4)],
      );
    write("opaque.png", encode({ width, height, channels: 4, data: copy(255) }));
    write("clear.png", encode({ width, height, channels: 4, data: copy(0) }));
    expect(lcdkit("replay red.trace --expect opaque.png").status).toBe(0);
    const { status, stderr } = lcdkit("replay red.trace --expect clear.png");
    expect(status).toBe(1);
    expect(stderr).toContain("transparent");
  });
});
