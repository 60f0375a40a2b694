import type { BusEvent } from "@lcdkit/core";
import { commands, Pcf8811 } from "@lcdkit/pcf8811";
import { describe, expect, it } from "vitest";
import { afterReset, basic, bytesOf, codes, play, started } from "./chip.fixture.js";

function i2cRead(address: number, written: string): BusEvent[] {
  return [
    { kind: "i2c-start", address, read: false },
    { kind: "i2c-write", bytes: bytesOf(written) },
    { kind: "i2c-start", address, read: true },
    { kind: "i2c-read", count: 2 },
    { kind: "i2c-stop" },
  ];
}

describe("the status byte", () => {
  it("shows DON and the identity pins", () => {
    expect(play(afterReset(), "DA / read 1 / AF DB / read 1")).toEqual([0x01, 0x41]);
    expect(play(afterReset("", { pins: { MF2: 1, MF1: 1, DS0: 0 } }), "DA / read 1")).toEqual([0x18]);
  });

  it("needs no command on the 6800 bus, but does on a serial one", () => {
    expect(play(afterReset("", { ...basic, interface: "6800" }), "read 1")).toEqual([0x01]);
    expect(play(afterReset("", { interface: "serial9" }), "read 1")).toEqual([]);
  });

  it("comes over a serial interface only in the extended set", () => {
    expect(play(started(), "spi DA / read 1")).toEqual([0x41]);
    const chip = started("", { ...basic, interface: "spi4" });
    expect([play(chip, "DA / read 1"), codes(chip)]).toEqual([[], ["no-effect"]]);
  });

  it("comes over I2C after a control byte for commands, and not after one for RAM", () => {
    const chip = afterReset("", { pins: { SA1: 1 } });
    expect([...chip.transfer(i2cRead(0x3e, "00 AF"))]).toEqual([0x41, 0x41]);
    expect([...chip.transfer(i2cRead(0x3e, "40"))]).toEqual([]);
    expect([...chip.transfer(i2cRead(0x3d, "00"))]).toEqual([]);
  });
});

describe("the README's example", () => {
  it("shows a blank screen with its cure, and then a pixel", () => {
    const chip = new Pcf8811({ temperature: 40 });
    chip.send(
      { kind: "reset" },
      commands.exitPowerSave(),
      commands.setVoltage({ voltage: 150 }),
      commands.setGenerator({ generator: "on" }),
      commands.setDisplayOn({ displayOn: true }),
      commands.writeRam({ data: [0x01] }),
    );
    expect(chip.findings()[0]).toMatchObject({
      message: "The chip ends asleep: the oscillator is off.",
      hint: "Send cmd AB.",
    });
    chip.send(commands.setOscillator({ oscillatorOn: true }));
    expect(chip.display()).toEqual({ on: true, vlcd: 7.5, frameRate: 60 });
    expect(chip.waveform(0, 0).rms.toFixed(3)).toBe("1.875");
  });
});
