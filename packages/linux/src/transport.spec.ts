import { describe, expect, it, vi } from "vitest";
import { command, connect, data, deselect, i2c, read, reset, spi } from "./board.fixture.js";

vi.mock("./peers.js", async () => (await import("./board.fixture.js")).standIns);
vi.mock("./sleep.js", async () => (await import("./board.fixture.js")).standIns);

describe("SPI", () => {
  it("clocks as fast as the datasheet allows, unless told otherwise", async () => {
    expect((await connect("pcf8833", "serial9")).board.speed).toBe(6_666_666);
    expect((await connect("pcf8813", "spi4")).board.speed).toBe(8_333_333);
    expect((await connect("st7565", "spi4")).board.speed).toBe(2_500_000);
    expect((await connect("pcf8813", "spi4", { speed: 1e6 })).board.speed).toBe(1e6);
  });

  it("moves D/C between messages, and keeps a two-byte command in one", async () => {
    const { board, device } = await connect("pcf8811", "spi4", { maxMessageBytes: 32 });
    const filler = new Array(31).fill(0xe4);
    await device.transfer([reset, command(...filler, 0x81), command(0x40), data(1), data(2)]);
    expect(board.messages).toEqual([filler, [0x81, 0x40], [1, 2]]);
  });

  it("refuses a 3-line frame that spidev cannot hold, before sending anything", async () => {
    const { board, device } = await connect("pcf8811", "spi3");
    expect(device.maxFrameBytes).toBe(4096);
    await expect(device.transfer([spi(0xaf), deselect, spi(...new Uint8Array(4097))])).rejects.toThrow(
      "4097 bytes",
    );
    expect(board.messages).toEqual([]);
  });

  it("says what to set when spidev's buffer is smaller", async () => {
    const { board, device } = await connect("pcf8813", "spi4");
    board.bufferSize = 256;
    await expect(device.transfer([data(...new Uint8Array(257))])).rejects.toThrow("Set maxMessageBytes");
  });
});

describe("reads", () => {
  it("gives a PCF8833's identity, with and without a dummy clock", async () => {
    const { board, device } = await connect("pcf8833", "serial9");
    // The identity is valid 5 ms after a reset (6.2.6).
    const ready = { kind: "wait", seconds: 0.005 } as const;
    const answer = await device.transfer([
      reset,
      ready,
      command(0x04),
      read(3),
      command(0xda),
      read(1),
      deselect,
    ]);
    expect([...answer]).toEqual([0x45, 0x80, 0x03, 0x45]);
    expect(board.complaints()).toEqual(["display-asleep"]);
  });

  it.each([
    ["serial9", command],
    ["spi4", command],
    ["spi3", spi],
  ])("gives a PCF8811's DON bit on %s", async (name, send) => {
    const { device } = await connect("pcf8811", name);
    const answer = await device.transfer([reset, send(0xda), read(1), deselect, send(0xaf, 0xda), read(1)]);
    expect([...answer].map((status) => status & 0x40)).toEqual([0, 0x40]);
  });

  it.each([
    ["serial9", command],
    ["spi4", command],
    ["spi3", spi],
  ])("gives a PCF8832's register back on %s", async (name, send) => {
    const { device } = await connect("pcf8832", name);
    const answer = await device.transfer([reset, send(0x88, 0x2b, 0x81, 0x02, 0x88), read(1), deselect]);
    expect([...answer]).toEqual([0x2b]);
  });

  it("gives a PCF8811's DON bit on I2C", async () => {
    const { device } = await connect("pcf8811", "i2c");
    const status = [
      { kind: "i2c-start", address: 0x3c, read: true },
      { kind: "i2c-read", count: 1 },
      { kind: "i2c-stop" },
    ];
    const answer = await device.transfer([reset, ...status, ...i2c(0x3c, [0x00, 0xaf]), ...status]);
    expect([...answer].map((byte) => byte & 0x40)).toEqual([0, 0x40]);
  });

  it("refuses a read that chip select has parted from its command", async () => {
    const { device } = await connect("pcf8833", "serial9");
    await expect(device.transfer([command(0xda), deselect, read(1)])).rejects.toThrow(
      "must follow its command",
    );
  });
});

describe("I2C", () => {
  it("refuses a transfer that i2c-dev would cut short", async () => {
    const { board, device } = await connect("pcf8832", "i2c");
    expect(device.maxFrameBytes).toBe(8192);
    await expect(device.transfer(i2c(0x3c, new Uint8Array(8193)))).rejects.toThrow("at most 8192");
    expect(board.messages).toEqual([]);
  });

  it("notices bytes that were dropped in silence", async () => {
    const { board, device } = await connect("pcf8813", "i2c");
    board.i2cLimit = 64;
    await expect(device.transfer(i2c(0x3c, new Uint8Array(100)))).rejects.toThrow("only 64 of 100 bytes");
  });

  it.each(["EOPNOTSUPP", "ENOTSUP"])(
    "names the option for an adapter that refuses a long write with %s",
    async (code) => {
      const { board, device } = await connect("pcf8813", "i2c");
      board.faults.open = code;
      await expect(device.transfer(i2c(0x3c, new Uint8Array(100)))).rejects.toThrow(
        /refused a transfer of 100 bytes.*--max-message-bytes/,
      );
    },
  );

  it("names an address that nothing acknowledges", async () => {
    const { device } = await connect("pcf8813", "i2c");
    await expect(device.transfer(i2c(0x3d, [0]))).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(/^\/dev\/i2c-1: nothing acknowledged address 3DH.*i2cdetect -y 1/),
      cause: { code: "EREMOTEIO" },
    });
  });
});

describe("any transport", () => {
  it("lets a wait pass between the bytes round it", async () => {
    const { board, device } = await connect("pcf8813", "spi4");
    const times = [];
    board.chip.listen(({ at }) => times.push(at.time));
    await device.transfer([command(0x20), { kind: "wait", seconds: 0.25 }, command(0x0c)]);
    expect(times[1] - times[0]).toBeCloseTo(0.25, 3);
  });

  it("sends nothing if a reset is wanted and no line was given", async () => {
    const { board, device } = await connect("pcf8833", "serial9", { resetLine: undefined });
    await expect(device.transfer([command(0x11), reset])).rejects.toThrow("no reset line was given");
    expect(board.messages).toEqual([]);
  });

  it("leaves reset to the board when told to", async () => {
    const { board, device } = await connect("pcf8833", "serial9", { resetLine: "none" });
    await device.transfer([reset, command(0x11)]);
    expect(board.complaints()).toContain("no-reset");
    expect(board.chip.state().asleep).toBe(false);
  });

  it("refuses the events of another interface", async () => {
    const { device } = await connect("pcf8813", "spi4");
    await expect(device.transfer([spi(0)])).rejects.toThrow('A "spi" event cannot be sent on spi4.');
  });

  it("queues transfers that overlap, and closes after the last", async () => {
    const { board, device } = await connect("pcf8813", "spi4");
    await Promise.all([
      device.transfer([command(0x20), data(1)]),
      device.transfer([command(0x80), data(2)]),
      device.close(),
      device.close(),
    ]);
    expect(board.messages).toEqual([[0x20], [1], [0x80], [2]]);
    expect([...board.held]).toEqual([]);
    await expect(device.transfer([data(3)])).rejects.toThrow("closed");
  });
});
