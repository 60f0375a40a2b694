import { sourceOf } from "@lcdkit/capture";
import { describe, expect, it } from "vitest";
import { openFirmware } from "./open-firmware.js";
import { HALT, hexOf, store } from "./program.fixture.js";

// A display on the SPI unit, with reset on D8, D/C on D9 and chip select on D10.
const SEND = "send: cbi 5, 2; out 0x2e, r16; wait: in r0, 0x2d; sbrs r0, 7; rjmp wait; sbi 5, 2; ret";
const send = (isData, ...bytes) =>
  `${isData ? "sbi" : "cbi"} 5, 1; ${bytes.map((byte) => `ldi r16, ${byte}; rcall send`).join(";")}`;
const DRAW = [1, 2, 3]
  .map((bank) => `${send(0, 0x40 + bank, 0x80)}; ${send(1, 0x55, 0x0f, 0xc3, bank)}`)
  .join(";");
/** About 12 ms, most of them in loops of 768 cycles. */
const DELAY = "delay: dec r20; brne delay; dec r21; brne delay; ret";

function program(after, outputs = 0x2f) {
  const start = `${store(0x25, 4)}; ${store(0x24, outputs)}; ${store(0x4c, 0x51)}; rcall delay; sbi 5, 0`;
  return `${start}; ${send(0, 0x21, 0xbc, 0x20, 0x0c)}; again: ${DRAW}; ${after}; ${SEND}; ${DELAY}`;
}

const open = (source, options) => openFirmware(sourceOf(hexOf(source), "test.hex"), options);

async function played(traffic) {
  const events = [];
  const findings = await traffic.play((event) => events.push(event));
  const bytes = events.filter(({ kind }) => kind === "command").flatMap((event) => [...event.bytes]);
  return { findings, bytes, faults: events.flatMap(({ fault }) => fault ?? []) };
}

describe("openFirmware", () => {
  it("finds the display's pins, and gives its commands", async () => {
    const traffic = await open(program(HALT));
    expect(traffic.wiring).toMatchObject({
      interface: "spi4",
      channels: { clk: "D13", data: "D11", cs: "D10", dc: "D9", reset: "D8" },
    });
    expect((await played(traffic)).bytes).toEqual([
      0x21, 0xbc, 0x20, 0x0c, 0x41, 0x80, 0x42, 0x80, 0x43, 0x80,
    ]);
  });

  it("finds no fault in software that changes the data while the clock is still high", async () => {
    const bit =
      "in r17, 5; bst r16, 7; bld r17, 3; out 5, r17; add r16, r16; cbi 5, 5; sbi 5, 5; nop; nop; nop; nop";
    const byHand = `send: cbi 5, 2; ${`${bit};`.repeat(8)} cbi 5, 5; sbi 5, 2; ret`;
    const source = program(HALT).replace(SEND, byHand).replace(store(0x4c, 0x51), "nop");
    const { bytes, faults } = await played(await open(source));
    expect([bytes.slice(0, 4), faults]).toEqual([[0x21, 0xbc, 0x20, 0x0c], []]);
  });

  it("points at an output that stays low where no pin resets the display", async () => {
    const held = program(HALT).replace("sbi 5, 0", "nop");
    const { findings } = await played(await open(held));
    expect(findings).toMatchObject([{ code: "uncertain-wiring", hint: expect.stringContaining("reset=D8") }]);
    const { faults } = await played(await open(held, { channels: { reset: "D8" } }));
    expect(faults.map(({ code }) => code)).toEqual(["reset-held"]);
  });

  it("takes pins by any of their usual names", async () => {
    const channels = { scl: "SCK", sda: "PB3", cs: "10", dc: "d9", reset: "pin 8" };
    expect(await played(await open(program(HALT), { channels }))).toMatchObject({ findings: [], faults: [] });
    await expect(open(program(HALT), { channels: { cs: "D53" } })).rejects.toThrow(
      /no pin "D53".*D0 to D13 and A0 to A5/,
    );
  });

  it("reports wires that go to other pins than the firmware's", async () => {
    const { faults } = await played(await open(program(HALT), { channels: { dc: "D10", cs: "D4" } }));
    expect(faults[0]).toMatchObject({
      code: "crossed-wires",
      hint: expect.stringContaining("chip select to D10"),
      message: expect.stringContaining("You wired D/C to D10, but the firmware has it on D9."),
    });
  });

  it("reports a pin that is never made an output", async () => {
    const { findings } = await played(await open(program(HALT, 0x2d)));
    expect(findings).toMatchObject([
      { code: "pin-not-driven", hint: expect.stringContaining("pinMode(9, OUTPUT)") },
    ]);
  });
});

describe("firmware that looks for a sensor on I2C", () => {
  it("is told that no display is at that address", async () => {
    const step = (label, bits) => `${store(0xbc, bits)}; ${label}: lds r0, 0xbc; sbrs r0, 7; rjmp ${label}`;
    const source = `${store(0xb8, 72)}; ${step("one", 0xa4)}; ${store(0xbb, 0x76 << 1)}; ${step("two", 0x84)}`;
    await expect(open(`${source}; ${store(0xbc, 0x94)}; ${HALT}`)).rejects.toThrow(
      /sent nothing.*on I2C for 0x76/,
    );
  });
});

describe("a run", () => {
  const board = "pro-mini-8mhz";

  it("ends 2.5 s after the bus has come to rest", async () => {
    const { run } = await open(program(`sei; ${HALT}`), { board });
    expect(run).toMatchObject({ ending: "quiet", stillSending: false });
    expect(run.seconds - run.lastTraffic).toBeCloseTo(2.5, 2);
  });

  it("ends in a pause after 5 s if the bus never rests, or when it is told to", async () => {
    const endless = program("rcall delay; rjmp again");
    const { run } = await open(endless, { board });
    expect(run).toMatchObject({ ending: "enough", stillSending: true, seconds: expect.closeTo(5, 1) });
    expect(run.seconds - run.lastTraffic).toBeGreaterThan(0.015);
    expect((await open(endless, { seconds: 0.1 })).run).toMatchObject({
      ending: "time",
      seconds: expect.closeTo(0.1, 5),
    });
    await expect(open(endless, { seconds: 1e6 })).rejects.toThrow(/at most 120 seconds/);
  });

  it("reports firmware that starts again and again", async () => {
    const { findings } = await played(await open(program("jmp 0"), { seconds: 0.05 }));
    expect(findings).toMatchObject([
      { code: "firmware-restarts", count: 3, message: expect.stringContaining("address 0") },
    ]);
  });

  it("says what firmware without a display did instead", async () => {
    const source = `sbi 4, 5; ${store(0xc1, 8)}; ${store(0xc6, "0x3f")}; ${HALT}`;
    await expect(open(source)).rejects.toThrow(
      /sent nothing to a display.*stopped for good.*outputs are D13.*It printed:\n {2}\?/s,
    );
    await expect(open(`sei; ${HALT}`, { board })).rejects.toThrow(/in 10 s.*made no pin an output/);
  });
});
