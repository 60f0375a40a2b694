import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { StandIn } from "../display/i2c-devices.js";
import { changesOf, HALT, machineWith, store } from "../program.fixture.js";

const [DDRB, PORTB, SPCR, SPSR, SMCR, WDTCSR] = [0x24, 0x25, 0x4c, 0x4d, 0x53, 0x60];
const [TWBR, TWDR, TWCR, UCSRB, UDR] = [0xb8, 0xbb, 0xbc, 0xc1, 0xc6];
const nops = (count) => "nop;".repeat(count);
/** Prints r16, so that a test can see it. */
const PRINT = `sts ${UDR}, r16`;

function ran(source, cycles = 5000, prepare = () => {}) {
  const machine = machineWith(`${source}; ${HALT}`);
  prepare(machine);
  machine.runUntil(cycles);
  return machine;
}

function printedBy(source, prepare) {
  const printed = [];
  ran(`${store(UCSRB, 8)}; ${source}`, 5000, (machine) => {
    machine.serial.add = (byte) => printed.push(byte);
    prepare?.(machine);
  });
  return printed;
}

describe("the ports", () => {
  it("change a pin as OUT starts, and in the second cycle of SBI, CBI and STS", async () => {
    const machine = ran("ldi r16, 1; out 4, r16; sbi 5, 0; cbi 5, 0; sts 0x25, r16; out 3, r16");
    expect(await changesOf(machine, ["D8"])).toEqual([
      [0, "1"],
      [1, "0"],
      [3, "1"],
      [5, "0"],
      [7, "1"],
      [8, "0"],
    ]);
  });

  it("read a pull-up and the I2C pins as high, and any other open pin as low", () => {
    expect(printedBy(`${store(PORTB, 4)}; in r16, 3; ${PRINT}; in r16, 6; ${PRINT}`)).toEqual([0x04, 0x30]);
  });

  it("reach the Mega's high ports by the board's names", async () => {
    const machine = machineWith(`${store(0x10a, 4)}; ${HALT}`, "mega");
    machine.runUntil(10);
    expect((await changesOf(machine, ["D47", "D48"])).at(-1)).toEqual([2, "01"]);
  });
});

describe("the SPI unit", () => {
  const start = (control, doubled = 0) =>
    `${store(DDRB, 0x2c)}; ${store(SPCR, 0x50 | control)}; ${store(SPSR, doubled)}`;

  it("sends any byte in each mode, bit order and speed", async () => {
    const flag = fc.integer({ min: 0, max: 1 });
    await fc.assert(
      fc.asyncProperty(
        fc.nat(255),
        flag,
        flag,
        flag,
        fc.nat(3),
        flag,
        async (byte, lsb, cpol, cpha, rate, doubled) => {
          const machine = ran(
            `${start((lsb << 5) | (cpol << 3) | (cpha << 2) | rate, doubled)}; ldi r16, ${byte}; out 0x2e, r16`,
          );
          const changes = (await changesOf(machine, ["D13", "D11"])).filter(([cycle]) => cycle >= 4);
          const edges = changes.filter(
            ([cycle, now], index) => cycle > 10 && now[0] !== (changes[index - 1]?.[1][0] ?? `${cpol}`),
          );
          const half = [4, 16, 64, 128][rate] / (doubled ? 4 : 2);
          expect(edges.map(([cycle]) => cycle)).toEqual(
            Array.from({ length: 16 }, (_, edge) => 10 + (edge + 1) * half),
          );
          expect(edges[0][1][0]).toBe(`${1 - cpol}`);
          // Data is taken on the leading edge, or with CPHA on the trailing one.
          const bits = edges.filter((_, edge) => edge % 2 === cpha).map(([, now]) => now[1]);
          expect(Number.parseInt((lsb ? bits.reverse() : bits).join(""), 2)).toBe(byte);
        },
      ),
      { numRuns: 40 },
    );
  });

  it("loses a byte that is written one cycle early, and sets WCOL", () => {
    const twice = (gap) =>
      `${start(0, 1)}; out 0x2e, r16; ${nops(gap - 1)} out 0x2e, r16; in r16, 0x2d; ${PRINT}`;
    expect([ran(twice(16)).spi.bytesSent, ran(twice(15)).spi.bytesSent]).toEqual([2, 1]);
    expect([printedBy(twice(16))[0] & 0x40, printedBy(twice(15))[0] & 0x40]).toEqual([0, 0x40]);
  });

  it.each([0, 1, 2, 3])(
    "ends a polling loop in the right cycle, %i cycles after the write",
    async (delay) => {
      const machine = ran(
        `${start(1)}; out 0x2e, r16; ${nops(delay)} wait: in r0, 0x2d; sbrs r0, 7; rjmp wait; sbi 5, 2`,
      );
      // The byte lasts from cycle 9 to 137. A round takes 4 cycles, and the last one 3.
      const lastRead = 10 + delay + 4 * Math.ceil((137 - 10 - delay) / 4);
      expect((await changesOf(machine, ["D10"])).at(-1)).toEqual([lastRead + 3 + 1, "1"]);
    },
  );

  it("leaves the pins to the port while it is off", async () => {
    const machine = ran(`${start(0)}; sbi 5, 5; ${nops(5)} ${store(SPCR, 0)}`);
    expect((await changesOf(machine, ["D13"])).slice(1)).toEqual([
      [2, "0"],
      [18, "1"],
    ]);
  });
});

describe("the TWI unit", () => {
  let labels = 0;
  const step = (bits) => {
    const label = `wait${labels++}`;
    return `${store(TWCR, 0x84 | bits)}; ${label}: lds r0, ${TWCR}; sbrs r0, 7; rjmp ${label}; lds r16, 0xb9; ${PRINT}`;
  };
  const transfer = (address) =>
    `${store(TWBR, 12)}; ${step(0x20)}; ${store(TWDR, address << 1)}; ${step(0)}; ${store(TWDR, 0xa5)}; ${step(0)}; ${store(TWCR, 0x94)}`;
  const withDisplay = (machine) => {
    machine.twi.device = new StandIn((address) => address === 0x3c);
  };

  it("gives the status codes of the datasheet", () => {
    expect(printedBy(transfer(0x3c), withDisplay)).toEqual([0x08, 0x18, 0x28]);
    expect(printedBy(transfer(0x3d), withDisplay)).toEqual([0x08, 0x20, 0x30]);
  });

  it("puts START, the bytes with their acknowledges and STOP on the pins, at 400 kHz", async () => {
    const changes = await changesOf(ran(transfer(0x3c), 5000, withDisplay), ["A5", "A4"], "twi");
    const steps = changes.slice(1).map(([cycle, now], index) => ({ cycle, now, before: changes[index][1] }));
    const text = steps.map(({ now, before }) =>
      now[0] === "0" ? "" : before[0] === "0" ? now[1] : "SP"[now[1]],
    );
    expect(text.join("")).toBe("S 01111000 0 10100101 0 0P".replaceAll(" ", ""));
    const rises = steps.filter(({ now, before }) => now[0] > before[0]);
    expect(rises[8].cycle - rises[0].cycle).toBe(8 * 40);
  });
});

describe("the processor", () => {
  it("is halted by an endless loop with interrupts off", () => {
    expect([ran("nop").isHalted, ran("sei").isHalted]).toEqual([true, false]);
  });

  it("stays asleep, unless sleep is not enabled", () => {
    expect(printedBy(`sei; ${store(SMCR, 1)}; sleep; ${PRINT}`)).toEqual([]);
    expect(printedBy(`sei; ${store(SMCR, 0)}; sleep; ${PRINT}`)).toEqual([0]);
  });

  it("lets go of its pins when the watchdog resets it, after 16 ms", async () => {
    const watchdog = `ldi r16, 0x18; ldi r17, 8; sts ${WDTCSR}, r16; sts ${WDTCSR}, r17`;
    const machine = ran(`sbi 4, 0; ${watchdog}`, 300_000);
    expect([machine.restarts, machine.firstRestart]).toEqual([
      1,
      { seconds: expect.closeTo(0.016, 4), byWatchdog: true },
    ]);
    expect((await changesOf(machine, ["D8"])).map(([, level]) => level).join("")).toBe("1010");
  });
});
