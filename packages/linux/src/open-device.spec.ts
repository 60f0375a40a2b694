import { chipNamed } from "@lcdkit/compare";
import { openDevice } from "@lcdkit/linux";
import { describe, expect, it, vi } from "vitest";
import { boardWith, connect, i2c, reset } from "./board.fixture.js";

vi.mock("./peers.js", async () => (await import("./board.fixture.js")).standIns);
vi.mock("./sleep.js", async () => (await import("./board.fixture.js")).standIns);

const SPI = "/dev/spidev0.0";
const I2C = "/dev/i2c-1";
const refusal = (text) => ({ name: "InputError", message: expect.stringContaining(text) });

describe("openDevice", () => {
  it.each([
    ["pcf8833", "serial9"],
    ["pcf8813", "spi4"],
    ["pcf8811", "i2c"],
  ])("takes a %s to be on %s where the wiring allows nothing else", async (chip, name) => {
    const { device } = await connect(chip, name, { interface: undefined });
    expect(device.interface).toBe(name);
  });

  it.each([
    ["/dev/ttyS0", "pcf8833", {}, "named like /dev/spidev0.0 or /dev/i2c-1"],
    [I2C, "pcf8833", {}, "has no I2C interface"],
    [SPI, "pce85133aug", {}, "has no SPI interface"],
    [SPI, "pcf8813", {}, "serial9, spi4, spi3. Name the interface"],
    [SPI, "pcf8833", { interface: "8080" }, "has serial9, not 8080"],
    [SPI, "pcf8813", { interface: "spi4" }, "needs the GPIO line"],
    [SPI, "pcf8833", { dataCommandLine: 24 }, "serial9 has no D/C line"],
    [SPI, "pcf8813", { dataCommandLine: 24, resetLine: 24 }, "a GPIO line each"],
    [SPI, "pcf8833", { resetLine: 1.5 }, "whole number"],
    [SPI, "pcf8833", { resetLine: 99 }, "/dev/gpiochip0: there is no line 99"],
    [SPI, "pcf8833", { speed: Number.NaN }, "speed must be"],
    [SPI, "pcf8833", { maxMessageBytes: 8 }, "from 32 up"],
    [I2C, "pcf8813", { speed: 4e5 }, "i2c_arm_baudrate"],
    [I2C, "pce85133aug", { resetLine: 25 }, "has no reset pin"],
  ])("refuses %s for a %s with %o", async (path, chip, options, text) => {
    const board = boardWith("pcf8833", "serial9");
    await expect(openDevice(path, { spec: chipNamed(chip).spec, ...options })).rejects.toMatchObject(
      refusal(text),
    );
    expect([...board.held]).toEqual([]);
  });

  it.each([
    ["open", "EACCES", "usermod -aG spi"],
    ["open", "ENOENT", "dtparam=spi=on"],
    ["open", "ENOMEM", "/dev/spidev0.0: ENOMEM"],
    ["line", "EBUSY", "line 24 is in use"],
    ["line", "EACCES", "usermod -aG gpio"],
  ])("says what to do when %s fails with %s, and keeps hold of nothing", async (call, code, text) => {
    const board = boardWith("pcf8813", "spi4");
    board.faults[call] = code;
    await expect(openDevice(SPI, board.options)).rejects.toMatchObject(refusal(text));
    expect([...board.held]).toEqual([]);
  });

  it("explains a refused I2C device at the first transfer, which is when it is opened", async () => {
    const { board, device } = await connect("pcf8813", "i2c");
    board.faults.open = "EACCES";
    await expect(device.transfer(i2c(0x3c, [0]))).rejects.toMatchObject(refusal("usermod -aG i2c"));
  });

  it("pulses and closes a pin of the caller's own", async () => {
    const calls = [];
    const resetLine = { write: async (level) => calls.push(level), close: () => calls.push("close") };
    const { device } = await connect("pcf8833", "serial9", { resetLine });
    await device.transfer([reset]);
    await device.close();
    expect(calls).toEqual([0, 1, "close"]);
  });
});
