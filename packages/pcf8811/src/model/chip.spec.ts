import type { BusEvent } from "@lcdkit/core";
import { describe, expect, it } from "vitest";
import { afterReset, basic, bytesOf, codes, play, started } from "../chip.fixture.js";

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

  it("is the same with the interface's pins given", () => {
    expect(play(afterReset("", { pins: { PS2: 0, PS1: 1, PS0: 1 } }), "read 1")).toEqual([0x01]);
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
