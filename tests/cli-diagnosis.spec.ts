import { existsSync } from "node:fs";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { cli, workFolder } from "./e2e/run.fixture.js";

const { folder, attempt, write, read } = workFolder();
const lcdkit = (line) => attempt(process.execPath, [cli, ...line.split(" ")]);

write("good.trace", "chip pcf8811\npin SA0=1\nreset\ni2c 3D 00 E1 AB 81 96 61 2F AF\ni2c 3D 40 01 02\n");
write("bad.trace", read("good.trace", "utf8").replace(" 2F", ""));
write("page.trace", "chip pcd8544\nreset\ncmd 21 C0 06 13\ncmd 0C 40 80\ndata 01\n");

describe("the commands that explain a fault", () => {
  it("fix lists the change, and writes a trace with its straps that replays with no fault", () => {
    lcdkit("replay good.trace --png good.png");
    const { status, stdout } = lcdkit("fix bad.trace --out mended.trace --expect good.png --strict");
    expect([status, stdout]).toEqual([0, expect.stringMatching(/1\. Send setGenerator on \(0x2F\)/)]);
    expect(lcdkit("replay mended.trace --expect good.png --strict").status).toBe(0);
  });

  it("fix takes every option of replay", () => {
    const optionsOf = (command) => lcdkit(`${command} --help`).stdout.match(/(?<=^ {2}(-., )?)--[a-z-]+/gm);
    expect(optionsOf("replay")).toContain("--no-picture");
    expect(optionsOf("fix")).toEqual(expect.arrayContaining(optionsOf("replay")));
  });

  it("fix reports the traffic as it was sent, and lists even notes with --all", () => {
    expect(lcdkit("fix bad.trace --no-picture --report bad.md").stdout).not.toContain("unwritten-ram");
    expect(read("bad.md", "utf8")).toContain("The screen is blank");
    expect(lcdkit("fix bad.trace --all").stdout).toMatch(/This remains:\s+info unwritten-ram/);
  });

  it("fix says first that the change is only needed on the module that it assumed", () => {
    write("oled.trace", "chip ssd1306\nreset\ncmd A8 1F DA 02 8D 14 AF\ndata 55\n");
    expect(lcdkit("fix oled.trace").stdout).toMatch(/^On the module oled-128x64, .*--module oled-128x32/);
    expect(lcdkit("fix oled.trace --module oled-128x32").stdout).toMatch(/^There is nothing to change/);
  });

  it("fix writes nothing after bad input", () => {
    expect([lcdkit("fix missing.trace --out none.trace").status, existsSync(`${folder}/none.trace`)]).toEqual(
      [2, false],
    );
  });

  it("diff gives the command that matters, and both pictures", () => {
    const { commands, registers } = JSON.parse(
      lcdkit("diff good.trace bad.trace --json --png both.png").stdout,
    );
    expect(commands.filter(({ matters }) => matters)).toMatchObject([
      { change: "missing", good: { bytes: [0x2f] } },
    ]);
    expect(registers).toEqual([{ name: "generator", good: "on", bad: "off" }]);
    expect(decode(read("both.png")).width).toBeGreaterThan(2 * 128);
  });

  it("decode marks the cause below its command", () => {
    expect(lcdkit("decode page.trace").stdout).toMatch(/ 4 +0C .*\n +\^ error wrong-page/);
  });
});
