import { commands, decode, St7735 } from "@lcdkit/st7735";
import { describe, expect, it } from "vitest";
import { faults, levelsAt, lit, play } from "../chip.fixture.js";

describe("reads", () => {
  it.each([
    ["reset / 09 / read 4", [0x00, 0x61, 0x00, 0x00]],
    ["36 A8 / 3A 05 / 21 / 39 / 12 / 26 08 / 35 01 / 09 / read 4", [0xd4, 0x5e, 0x26, 0xe0]],
    ["reset / 0A / read 1", [0x08]],
    ["0A / read 1", [0x9c]],
    ["36 FF / 0B / read 1", [0xfc]],
    ["0C / read 1", [0x06]],
    ["21 / 26 04 / 0D / read 1", [0x22]],
    ["35 00 / 0E / read 1", [0x80]],
    ["04 / read 3 / DB / read 1", [0x7c, 0x89, 0xf0, 0x89]],
  ])("answer %s", (traffic, bytes) => {
    expect(play(lit(), traffic)).toEqual(bytes);
  });
});

describe("resets (9.14)", () => {
  const setUp = "2C FC 00 00 / 36 20 / 3A 05 / 21 / 2A 00 05 00 06";

  it("by command keep MADCTL and COLMOD, with a window that suits MV", () => {
    expect(lit(`${setUp} / 01`).state()).toMatchObject({
      swapAxes: true,
      pixelFormat: "16-bit",
      inverted: false,
      asleep: true,
      columnStart: 0,
      columnEnd: 159,
      rowEnd: 127,
    });
  });

  it("by the pin keep only the RAM", () => {
    const chip = lit(`${setUp} / reset / 11 / 29`);
    expect(chip.state()).toMatchObject({ swapAxes: false, pixelFormat: "18-bit", columnEnd: 127 });
    expect(levelsAt(chip, 0, 0)).toEqual([63, 0, 0]);
  });
});

describe("a start-up", () => {
  it.each([
    ["reset / 01 / wait 5 / 11 / wait 5 / 29", []],
    ["01 / wait 120 / 11 / wait 120 / 29", []],
    ["11 / wait 120 / 29", ["no-reset"]],
    ["reset / wait 4 / 11 / wait 120 / 29", ["timing"]],
    ["reset / 01 / 11 / wait 120 / 29", ["timing"]],
    ["01 / 11 / wait 120 / 29", ["timing"]],
    ["01 / wait 120 / 11 / wait 1 / 29", ["timing"]],
  ])("of %s has the faults %j, and lights the display", (traffic, codes) => {
    const chip = new St7735();
    play(chip, traffic);
    expect([faults(chip), chip.display().on]).toEqual([codes, true]);
  });

  it("points at the command that came too early, so that a cure can put the wait there", () => {
    const chip = new St7735();
    play(chip, "01 / wait 120 / 11 / 29");
    expect(chip.findings()[0]).toMatchObject({ code: "timing", command: "displayOn", commandIndex: 2 });
  });
});

describe("parameters", () => {
  it("that came are kept when a command is cut short (9.4)", () => {
    const chip = lit("2A 00 05 00 09 / 2A 00 07 00 / 00");
    expect(chip.state()).toMatchObject({ columnStart: 7, columnEnd: 9 });
    expect(faults(chip)).toEqual(["incomplete-command"]);
  });

  it("of panel commands may be fewer or more than any revision takes", () => {
    expect(faults(lit("C5 0E / C0 A2 02 84 01 / B4 / E0 01 02 03 / F6 00 / B7 00 / FC 8C"))).toEqual([]);
  });

  it("that did not come are left out of the decoded command, and of the encoded one", () => {
    const short = commands.setCommonVoltage({ high: 0x0e });
    expect([...short.command, ...short.data]).toEqual([0xc5, 0x0e]);
    expect(decode([short, { command: Uint8Array.of(0xe0), data: Uint8Array.of(1, 2) }])).toEqual([
      { name: "setCommonVoltage", high: 0x0e },
      { name: "setPositiveGamma", points: [1, 2] },
    ]);
    expect(() => commands.setCommonVoltage({ low: 1 })).toThrow("high must be");
  });
});

describe("variants", () => {
  it("come along in a snapshot", () => {
    const copy = new St7735();
    copy.restore(JSON.parse(JSON.stringify(lit("36 C0 / 2C FC FC FC", { variant: "132x132" }).snapshot())));
    expect([copy.spec.geometry.height, levelsAt(copy, 131, 131)]).toEqual([132, [63, 63, 63]]);
  });

  it("are listed when an unknown one is asked for", () => {
    expect(() => new St7735({ variant: "240x320" })).toThrow("it has 128x160, 132x162, 132x132");
  });
});
