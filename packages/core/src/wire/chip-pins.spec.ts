import { ChipPins } from "@lcdkit/core/wire";
import { describe, expect, test } from "vitest";
import { standInChip } from "./chip.fixture.js";

function wired(name, options = {}) {
  const chip = standInChip();
  const pins = new ChipPins(chip, { interface: name, ...options });
  /** Clocks bits in, and gives what the chip drove at each rising edge: z for nothing. */
  const clock = (bits) =>
    Array.from(bits.replaceAll(" ", ""), (bit) => {
      const [clk, data] = name === "i2c" ? ["scl", "sda"] : ["clk", "data"];
      pins.set(clk, 0);
      pins.set(data, bit === "1");
      pins.set(clk, 1);
      return pins.output ?? "z";
    }).join("");
  return { chip, pins, clock };
}

describe("serial pins", () => {
  test("a 9-bit word is D/C and then the byte, highest bit first", () => {
    const { chip, clock } = wired("serial9");
    clock("0 00101010 1 10000011");
    expect(chip.log()).toBe("command 2a, data 83");
  });

  test("4-line SPI takes D/C with the last bit, and reports a change inside the byte", () => {
    const { chip, pins, clock } = wired("spi4");
    clock("1010");
    pins.set("dc", 1);
    clock("0101");
    expect(chip.log()).toBe("data-command-line inside-byte, data a5");
  });

  test("chip select rising discards a part of a word, and clocks are ignored while it is high", () => {
    const { chip, pins, clock } = wired("serial9");
    clock("1111111");
    pins.set("cs", 1);
    clock("111");
    pins.set("cs", 0);
    clock("0 00101001");
    expect(chip.log()).toBe("broken-word cut-short, deselect, command 29");
    expect(chip.events[0].fault.message).toContain("after 7 of a word's 9 bits");
  });

  test("a reset pulse restarts the word, and what is sent during it is lost", () => {
    const { chip, pins, clock } = wired("serial9");
    clock("111");
    pins.set("reset", 0);
    clock("0 00010001 11");
    pins.set("reset", 1);
    clock("0 00101001");
    expect(chip.log()).toBe("timing in-reset, reset, command 29");
  });

  test("an answer follows its dummy clock, and the next clock is a D/C bit", () => {
    const { chip, clock } = wired("serial9");
    clock("0 00000100");
    expect(clock("1 11111111 11111111 0")).toBe("z0100010110000000z");
    clock("00101001");
    expect(chip.log()).toBe("command 4, read, read, command 29");
  });

  test("an answer may be cut short without a fault", () => {
    const { chip, pins, clock } = wired("spi3");
    clock("00000100 1 111");
    pins.set("cs", 1);
    expect([chip.log(), pins.output]).toEqual(["spi 4, read, deselect", undefined]);
  });

  test("bytes from a hardware SPI port make 9-bit words", () => {
    const { chip, pins } = wired("serial9");
    const answers = [0x02, 0x3f, 0xff, 0xff].map((byte) => pins.shift(byte));
    expect(answers).toEqual([0xff, 0b11010001, 0b01100000, 0b00111111]);
    expect(chip.log()).toBe("command 4, read, read");
  });

  test.each([[0], [20]])("a port with pins from bit %i drives them all at once", (base) => {
    const { chip, pins } = wired("spi3");
    const write = pins.port({ clk: base + 5, data: base + 3 });
    for (const bit of [1, 1, 0, 0, 0, 0, 1, 0])
      for (const clk of [0, 1]) write(((clk << 5) | (bit << 3) | 1) << base);
    expect(chip.log()).toBe("spi c2");
  });

  test("batched data waits for a flush", () => {
    const { chip, pins, clock } = wired("serial9", { batch: true });
    clock("1 00000001 1 00000010");
    expect(chip.events).toEqual([]);
    pins.flush();
    expect(chip.events).toMatchObject([{ kind: "data", bytes: Uint8Array.of(1, 2) }]);
  });

  test("a pin that the interface lacks is refused by name", () => {
    expect(() => wired("serial9").pins.set("dc", 1)).toThrow("serial9 has no pin dc");
  });
});

describe("I2C pins", () => {
  function bus() {
    const parts = wired("i2c");
    const condition = (level) => {
      parts.clock(level ? "0" : "1");
      parts.pins.set("sda", level);
    };
    return { ...parts, start: () => condition(0), stop: () => condition(1) };
  }

  test("the chip acknowledges its own address and its bytes, and no others", () => {
    const { chip, clock, start, stop } = bus();
    start();
    expect(clock("0111100 0 1 10101111 1")).toBe("zzzzzzzz0zzzzzzzz0");
    start();
    expect(clock("0111101 0 1 00000000 1")).toBe("z".repeat(18));
    stop();
    expect(chip.log()).toBe("to 3c, i2c-write af, to 3d, i2c-write 0, i2c-stop");
  });

  test("a read after a repeated START ends at the host's not-acknowledge", () => {
    const { chip, clock, start, stop } = bus();
    start();
    clock("0111100 0 1 00000100 1");
    start();
    expect(clock("0111100 1 1 11111111 1 11")).toBe("zzzzzzzz0" + "0z000z0z" + "zzz");
    stop();
    expect(chip.log()).toBe("to 3c, i2c-write 4, from 3c, i2c-read, i2c-stop");
  });

  test("a STOP inside a byte breaks it", () => {
    const { chip, clock, start, stop } = bus();
    start();
    clock("0111100 0 1 101");
    stop();
    expect(chip.log()).toBe("to 3c, broken-word cut-short, i2c-stop");
  });
});

describe("parallel pins", () => {
  test("the 8080 bus writes as WR rises, and reads after a dummy strobe", () => {
    const outputs = [];
    const { chip, pins } = wired("8080", { onOutput: (output) => outputs.push(output) });
    pins.setAll({ bus: 0xff, wr: 0 });
    pins.setAll({ bus: 0x04 });
    pins.set("wr", 1);
    for (const level of [0, 1, 0, 1, 0, 1]) pins.set("rd", level);
    expect(outputs).toEqual([0x45, undefined, 0x80, undefined]);
    expect(chip.log()).toBe("command 4, read, read");
  });

  test("the 6800 bus writes as E falls, or as chip select rises while E stays high", () => {
    const { chip, pins } = wired("6800");
    pins.setAll({ bus: 0x21, e: 1 });
    pins.set("e", 0);
    pins.set("cs", 1);
    pins.setAll({ bus: 0x5a, e: 1, dc: 1 });
    pins.set("cs", 0);
    pins.set("cs", 1);
    expect(chip.log()).toBe("command 21, deselect, data 5a, deselect");
  });
});
