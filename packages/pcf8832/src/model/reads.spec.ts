import { hexBytes } from "@lcdkit/core";
import { ChipPins } from "@lcdkit/core/wire";
import { commands, Pcf8832, type Pcf8832Options } from "@lcdkit/pcf8832";
import { describe, expect, it } from "vitest";
import { bytesOf, eventsOf, faultsOf, litPixels, running } from "../chip.fixture.js";

function play(trace: string, options?: Pcf8832Options) {
  const chip = running("deselect", options);
  return { chip, answer: hexBytes(chip.transfer(eventsOf(trace))) };
}

describe("a read", () => {
  it.each<[Pcf8832Options["interface"], string, string]>([
    ["serial9", "cmd 81 02 98 / read 1 / deselect", "A2"],
    ["spi4", "cmd 81 02 18 / read 3 / deselect", "A2 05 07"],
    ["spi4", "cmd 01 02 98 / read 1 / deselect", "A2"],
    ["spi3", "spi 81 02 81 / read 1", "02"],
    ["serial9", "cmd 81 02 81 / read 1 / deselect", "02"],
    ["8080", "cmd 81 / read 1", "00"],
    ["spi3", "spi 81 02 98 / read 1 / spi 81 02 99 / read 1", "A2 05"],
    [undefined, "spi 81 02 18 / read 2 / read 1 / spi 84 01", "A2 05 07"],
    [undefined, "cmd 81 02 98 / read 1 / cmd 81 02 99 / read 1", "A2 05"],
    [undefined, "cmd 98 / read 1", "A2"],
    ["8080", "cmd 98 / read 1 / cmd 1C / read 2 / cmd 84 01", "A2 D1 04"],
    ["6800", "cmd 98 / deselect / read 1", "A2"],
    ["i2c", "i2c 3C 98 / i2c-read 3C 1 / i2c 3C 84 01", "A2"],
    ["i2c", "i2c 3C 98 / i2c-read 3C 2", "A2 A2"],
    [undefined, "i2c 3C 81 02 18 / i2c-read 3C 2 / i2c-read 3C 1", "A2 05 07"],
    [undefined, "i2c 3C 98 55 98 / i2c-read 3C 1", "55"],
    ["8080", "cmd 8E 09 8E / read 1 / cmd A0 / read 1", "01 00"],
  ])("on %s by %s gives %s, with no fault", (name, trace, expected) => {
    const { chip, answer } = play(trace, { interface: name });
    expect(answer).toBe(expected);
    expect(faultsOf(chip)).toEqual([]);
  });

  it("follows a repeated START", () => {
    const chip = running("deselect", { interface: "i2c" });
    const answer = chip.send(...eventsOf("i2c 3C 98 / i2c-read 3C 1").toSpliced(2, 1));
    expect([hexBytes(answer), faultsOf(chip)]).toEqual(["A2", []]);
  });

  it("gives the identity pins and the temperature register", () => {
    const chip = running("cmd", { pins: { ID2: 1, ID1: 1 } });
    const read = { kind: "read", count: 1 } as const;
    expect(hexBytes(chip.transfer(eventsOf("cmd 1E / read 2")))).toBe("06 20");
    expect(hexBytes(chip.send(commands.readIdentity(), read, commands.readTemperature(), read))).toBe(
      "06 20",
    );
  });

  it.each<[string, Pcf8832Options]>([
    ["cmd 98 / read 1", { interface: "spi4" }],
    ["cmd 98 / read 1", { pins: { PS0: 1 } }],
    ["spi 80 00 98 / read 1", {}],
    ["spi 81 02 / spi 98 / read 1", {}],
  ])("by %s gets no answer on a serial interface, for want of RSTA", (trace, options) => {
    const { chip, answer } = play(trace, options);
    expect(answer).toBe("");
    expect(chip.findings().find(({ code }) => code === "no-effect")?.hint).toContain("setPower (0x81 0x02)");
  });

  it("must be followed by chip select rising before the next one (11.2.2)", () => {
    const { chip, answer } = play("cmd 81 02 98 / read 1 / cmd 99 / read 1 / deselect", {
      interface: "serial9",
    });
    expect([answer, faultsOf(chip)]).toEqual(["A2", ["no-effect"]]);
  });

  it("gets nothing of the RAM", () => {
    const { chip, answer } = play("i2c 3C 18 / i2c 3C 40 / i2c-read 3C 1");
    expect([answer, faultsOf(chip)]).toEqual(["", ["no-effect"]]);
  });

  it("survives a snapshot between its frames", () => {
    const copy = new Pcf8832();
    copy.restore(JSON.parse(JSON.stringify(running("spi 81 02 98").snapshot())));
    expect(hexBytes(copy.transfer(eventsOf("read 1")))).toBe("A2");
  });
});

describe("RSTA", () => {
  it("keeps a serial chip from listening until chip select rises", () => {
    const { chip } = play("cmd 81 02 98 10 / data FF / deselect / cmd 99 01", { interface: "serial9" });
    expect(chip.state()).toMatchObject({ voltage: 162, columnVoltage: 1, readBack: false });
    expect(litPixels(chip)).toEqual([]);
    expect(chip.findings()[0]).toMatchObject({ code: "no-effect", count: 2, line: 1 });
  });

  it.each<[Pcf8832Options["interface"], string]>([
    ["8080", "cmd 81 02 98 10"],
    ["i2c", "i2c 3C 81 02 98 10"],
  ])("does not stop writes on %s", (name, trace) => {
    expect(play(trace, { interface: name }).chip.state().voltage).toBe(0x10);
  });
});

describe("the data line", () => {
  it("is the chip's only after a control byte in read mode", () => {
    expect(running("cmd 98").pendingAnswer()).toBeUndefined();
    expect(running("cmd 81 02").pendingAnswer()).toBeUndefined();
    expect(running("cmd 9E 00").pendingAnswer()).toBeUndefined();
    expect(running("cmd 81 02 98").pendingAnswer()).toMatchObject({ bytes: 1, deselected: false });
    expect(running("cmd 81 02 18").pendingAnswer()?.bytes).toBe(Number.POSITIVE_INFINITY);
    expect(running("cmd 81 02 98 / deselect").pendingAnswer()?.deselected).toBe(true);
    expect(running("cmd 81 02 98 / read 1").pendingAnswer()).toBeUndefined();
  });

  it.each(["spi3", "spi4", "serial9"] as const)(
    "carries the answer on the pins of %s (Figs 39 and 45)",
    (name) => {
      const chip = running("deselect", { interface: name });
      const pins = new ChipPins(chip);
      const frame = (sent: string, answers: number) => {
        pins.set("cs", 0);
        for (const byte of bytesOf(sent)) pins.shift(byte, name === "serial9" ? 9 : 8);
        const answer = Array.from({ length: answers }, () => pins.shift(0));
        pins.set("cs", 1);
        return hexBytes(answer);
      };
      expect([frame("81 02 98", 1), frame("98 55", 0), frame("81 02 18", 2)]).toEqual(["A2", "", "55 05"]);
      expect(faultsOf(chip)).toEqual([]);
    },
  );
});

describe("writes", () => {
  it.each([
    [{}, "3C"],
    [{ SA0: 1 }, "3D"],
    [{ SA1: 1 }, "3E"],
  ] as const)("with pins %j go to I2C address %s", (pins, address) => {
    expect(litPixels(running(`i2c ${address} C0 FF 40 FF / i2c 3F 40 FF`, { pins }))).toEqual(["0,0", "1,0"]);
  });

  it("may have a control byte before RAM data, or not", () => {
    const chip = running("cmd 00 / data FF / deselect / data FF / cmd 80 / data FF");
    expect([litPixels(chip), faultsOf(chip)]).toEqual([["0,0", "1,0", "2,0"], []]);
  });

  it.each([
    "cmd 98 / deselect / cmd 10",
    "cmd 98 / deselect / data 10",
    "spi 98 / spi 84 01",
    "i2c 3C 98",
    "spi C0 / spi 80 00",
    "i2c 3C C0",
  ])("lose their value in %s", (trace) => {
    const chip = running(trace);
    expect(chip.findings()[0]).toMatchObject({ code: "incomplete-command", line: 1, count: 1 });
    expect(chip.state().voltage).toBe(162);
  });

  it("come in pairs under the basic protocol, where chip select may be the clock", () => {
    const chip = running("cmd 18 / deselect / cmd 10 / deselect / cmd 06 0A", { pins: { PS2: 1, PS0: 1 } });
    expect(chip.state()).toMatchObject({ voltage: 0x10, columnVoltage: 5, columnStart: 10 });
    expect(faultsOf(chip)).toEqual([]);
  });
});
