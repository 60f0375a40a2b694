import { parseTrace } from "@lcdkit/capture";
import { chipNamed, chips } from "@lcdkit/chips";
import { checkRatings, hex, hexBytes, pixelAt, strappedInterface } from "@lcdkit/core";
import { describeEntry, Listing } from "@lcdkit/replay";
import { describe, expect, it } from "vitest";

// What the base of every model does with reads, straps, ratings and waits, shown on the chips that have them.

const eventsOf = (trace) => parseTrace(trace.replaceAll(" / ", "\n")).events;

function play(name, traffic, options = {}) {
  const chip = chipNamed(name).create(options);
  const events = [traffic].flat().flatMap((item) => (typeof item === "string" ? eventsOf(item) : item));
  const answer = hexBytes(chip.transfer(events));
  return { chip, answer, found: (code) => chip.findings().filter((finding) => finding.code === code) };
}

/** A read as a capture gives it: a byte at a time, with the wire's bytes. */
const onWire = (...bytes) =>
  bytes.map((byte) => ({ kind: "read", count: 1, answer: Uint8Array.of(byte), at: { time: 1 } }));
const awake = "reset / wait 5ms / cmd 11 / wait 200ms";

describe("a read that the chip would not answer", () => {
  const dataRead = { kind: "read", count: 1, isData: true };
  it.each([
    ["has D/C high", "pcf8813", ["reset", dataRead], { interface: "8080" }, /D\/C high/],
    [
      "has D/C high after the read command",
      "pcf8811",
      ["reset / cmd DA", dataRead],
      { interface: "6800" },
      /D\/C high/,
    ],
    ["has D/C high", "pcf8832", ["reset / cmd 98", dataRead], { interface: "8080" }, /D\/C high/],
    [
      "comes after chip select rose",
      "pcf8833",
      "reset / cmd DA / deselect / read 1",
      { interface: "serial9" },
      /chip select/,
    ],
    ["has no read command", "pcf8813", "reset / select / spi 20 / read 1", {}, /nothing to answer/],
    ["has no read command", "pcf8811", "reset / cmd E1 / read 1", { pins: { PS0: 1 } }, /nothing to answer/],
    [
      "is serial, in the basic set",
      "pcf8811",
      "reset / cmd DA / read 1",
      { pins: { EXT: 0, PS0: 1 } },
      /basic command set/,
    ],
    ["comes after the next command", "pcf8833", "reset / cmd DA / cmd 00 / read 1", {}, /nothing to answer/],
    ["comes after a reset pulse", "pcf8833", "reset / cmd DA / reset / read 1", {}, /nothing to answer/],
  ])("%s on the %s gets nothing", (_, name, traffic, options, message) => {
    const { answer, found } = play(name, traffic, options);
    expect(answer).toBe("");
    expect(found("no-effect").at(-1).message).toMatch(message);
  });

  it("is answered on a parallel bus, where chip select may rise and the PCF8833 wants D/C high", () => {
    expect(play("pcf8833", ["reset / cmd DA / deselect", dataRead], { interface: "8080" }).answer).toBe("45");
  });
});

describe("the wire's answer", () => {
  it("is what the host gets, and a foreign maker's code is reported with its fields", () => {
    const { answer, found } = play("pcf8833", [awake, "cmd 04", ...onWire(0x7c, 0x89, 0xf0), "cmd 29"]);
    expect(answer).toBe("7C 89 F0");
    expect(found("unexpected-answer")).toMatchObject([
      {
        time: 1,
        count: 1,
        message: expect.stringMatching(/identity.*0x7C 0x89 0xF0 \(version=137 module=240\).*0x45/),
      },
    ]);
  });

  it("may hold any values of the module's own", () => {
    const { answer, found } = play("pcf8833", [
      awake,
      "cmd 04",
      ...onWire(0x45, 0x91, 0x22),
      "cmd C8",
      ...onWire(7),
    ]);
    expect([answer, found("unexpected-answer")]).toEqual(["45 91 22 07", []]);
  });

  it("shows a booster that never gets ready, but a host may poll it", () => {
    const poll = (byte) => ["cmd 09", ...onWire(byte)];
    const dead = play("pcf8833", [awake, ...poll(0), ...poll(0)]).found("unexpected-answer");
    expect(dead).toMatchObject([{ count: 2, message: expect.stringContaining("boosterReady is false") }]);
    expect(play("pcf8833", [awake, ...poll(0), ...poll(0x80)]).found("unexpected-answer")).toEqual([]);
  });

  it("is not held against a state that the model never saw set", () => {
    const status = ["cmd 00", ...onWire(0x40)];
    expect(play("pcf8813", status).found("unexpected-answer")).toEqual([]);
    expect(play("pcf8813", ["reset", ...status]).found("unexpected-answer")[0].message).toContain(
      "displayOn is true",
    );
  });

  it("is compared with a register of the PCF8832", () => {
    const [finding] = play("pcf8832", ["reset / cmd 98", ...onWire(0x10)]).found("unexpected-answer");
    expect(finding.message).toMatch(/register 0x18.*voltage is 16 instead of 162/);
  });

  it("is listed once, by name, and the model's own answer is marked", () => {
    const chip = chipNamed("pcf8833").create();
    const lines = [];
    const listing = new Listing(chip, (entry) => entry.name === "read" && lines.push(describeEntry(entry)));
    const unprobed = { kind: "read", count: 1, at: { time: 2 } };
    const events = [
      eventsOf("cmd 04"),
      onWire(0x7c, 0x89, 0xf0),
      eventsOf("cmd DB"),
      unprobed,
      eventsOf("cmd DA / read 1"),
    ];
    for (const event of events.flat()) listing.event(event, chip.send(event));
    listing.end();
    expect(lines).toEqual([
      "3 bytes: 7C 89 F0  identity: version=137 module=240",
      "1 byte: 80  version: version=128  (the model's answer; the chip's output was not probed)",
      "1 byte: 45  manufacturer",
    ]);
  });
});

describe("strap pins", () => {
  it.each([
    ["pcf8832", "spi3 spi4 i2c serial9 8080 6800 8080 6800"],
    ["pcf8813", "spi3 spi4 8080 6800 i2c serial9 i2c serial9"],
    ["pcf8811", "spi3 spi4 null 6800 i2c serial9 i2c serial9"],
    ["pcf8833", "serial9 8080 serial9 8080 serial9 8080 serial9 8080"],
  ])("select the interfaces of the %s as its table says", (name, table) => {
    const { spec } = chipNamed(name);
    const selected = Array.from({ length: 8 }, (_, code) =>
      String(strappedInterface(spec, { PS2: code >> 2, PS1: (code >> 1) & 1, PS0: code & 1 })),
    );
    expect([selected.join(" "), strappedInterface(spec, {})]).toEqual([table, undefined]);
  });

  it.each([
    [
      "pcf8832",
      { pins: { PS2: 1, PS1: 1 } },
      "i2c 3C 81 00",
      /select the 8080 interface.*PS2=0 PS1=1 PS0=0 for i2c/,
    ],
    ["pcf8811", { pins: { PS1: 1 } }, "cmd E1", /select no interface/],
    ["pcf8813", { pins: { PS0: 0 } }, "cmd 20", /select the spi3 interface/],
    ["pcf8833", { pins: { PS0: 1 }, interface: "serial9" }, "cmd 11", /PS0=0 for serial9/],
  ])("keep the %s with %j from hearing %s", (name, options, trace, words) => {
    const { chip, found } = play(name, `reset / ${trace}`, options);
    const [{ message, hint }] = found("wrong-strap");
    expect(`${message} ${hint}`).toMatch(words);
    expect([chip.state().asleep, chip.acknowledges(0x3c, false)]).toEqual([true, false]);
  });

  it("count only if they were given, also in a copy of the chip and in a snapshot of version 1", () => {
    const { chip } = play("pcf8813", "reset");
    const old = { ...chip.snapshot(), version: 1, options: { pins: chip.spec.pins } };
    const copies = [chipNamed("pcf8813").create(chip.options), chipNamed("pcf8813").create()];
    copies[1].restore(old);
    for (const copy of copies) copy.transfer(eventsOf("i2c 3C 00 20"));
    expect(copies.map((copy) => copy.state().asleep)).toEqual([false, false]);
    expect(chipNamed("pcf8813").create({ pins: { PS2: 1 } }).interface).toBe("i2c");
  });
});

describe("ratings", () => {
  it.each([
    ["pcf8833", { vdd: 4.5 }, { vdd: 4.6 }, "2.4 to 4.5 V"],
    ["pcf8811", { vdd: 1.8 }, { vdd: 1.7 }, "1.8 to 3.3 V"],
    ["pce85133aug", { vdd: 5.5 }, { vdd: 7 }, "1.8 to 5.5 V"],
    ["pce85133aug", { vlcd: 2.5 }, { vlcd: 2.4 }, "2.5 to 5.5 V"],
    ["pcf8813", { clock: 20000 }, { clock: 1000 }, "20000 to 65000 Hz"],
    ["pcf8832", { clock: 800000 }, { clock: 801000 }, "400000 to 800000 Hz"],
    ["pcf8832", { temperature: 85 }, { temperature: 120 }, "-40 to 85 C"],
  ])("of the %s allow %j but not %j", (name, within, outside, range) => {
    expect(play(name, [], within).found("out-of-rating")).toEqual([]);
    expect(play(name, [], outside).found("out-of-rating")).toMatchObject([
      { message: expect.stringContaining(range) },
    ]);
  });

  it("are kept by the defaults of every chip", () => {
    expect(chips.flatMap(({ spec, create }) => checkRatings(spec, create().options))).toEqual([]);
  });
});

describe("the wait after a reset", () => {
  const timed = (trace, time) => eventsOf(trace).map((event) => ({ ...event, at: { time } }));
  it.each([
    ["4 ms", "reset / wait 4ms / cmd 04", ["only 4 ms after the reset pulse"]],
    ["5 ms", "reset / wait 5ms / cmd 04", []],
    ["none, in a trace with waits", "reset / cmd 04 / wait 1ms", ["with no wait"]],
    ["none, in a log without waits", "reset / cmd 04", []],
    ["none, before other commands", "reset / cmd 11 DA / wait 1ms", []],
    ["20 us in a capture", [...timed("reset", 0.5), ...timed("cmd 04", 0.50002)], ["only 20 us"]],
  ])("is judged for the PCF8833's identity when it is %s", (_, traffic, words) => {
    const messages = play("pcf8833", traffic)
      .found("timing")
      .map(({ message }) => message);
    expect(messages).toEqual(words.map((text) => expect.stringContaining(text)));
  });
});

describe("a control byte that promises one more byte", () => {
  it.each([
    ["pce85133aug", "i2c 38 80", 1],
    ["pce85133aug", "i2c 38 80 C8 C0 / i2c 38 00 C8", 1],
    ["pce85133aug", "i2c 38 00 / i2c 38 40", 0],
    ["pcf8811", "i2c 3C C0", 1],
    // Table 26 ends so, and it is how a host chooses to read the status.
    ["pcf8813", "i2c 3C C0 F8 80", 0],
  ])("on the %s in %s gives %i findings", (name, trace, count) => {
    expect(
      play(name, trace)
        .found("incomplete-command")
        .map(({ line }) => line),
    ).toEqual(Array(count).fill(1));
  });
});

describe("a twin under another reading", () => {
  it("gets the reset pulse too", () => {
    const start = "reset / cmd 21 0B 12 84 20 11 0C";
    // Were the twin not reset, its address would have moved on, and the pictures would differ.
    const { chip, found } = play("pcf8813", `${start} / data 01 / ${start} 16 00 / data FF`);
    expect([pixelAt(chip.picture(), 0, 7)[0], found("uncertain-reading")]).toEqual([255, []]);
    expect(play("pcf8813", `${start} / data 01`).found("uncertain-reading")).toHaveLength(1);
  });
});

describe("a snapshot", () => {
  const changed = (change) => {
    const snapshot = JSON.parse(JSON.stringify(play("pcf8813", "reset / cmd 21 84 0B").chip.snapshot()));
    change(snapshot.state);
    const chip = chipNamed("pcf8813").create();
    chip.restore(snapshot);
    return chip;
  };

  it("from before a register or other state was added gives them their first values", () => {
    const chip = changed(({ core, front }) => {
      delete core.registers.multiplier;
      delete core.memory.otp.armedAt;
      delete front.port;
    });
    expect(chip.state()).toMatchObject({
      voltage: 4,
      multiplier: chipNamed("pcf8813").create().state().multiplier,
    });
    chip.transfer(eventsOf("i2c 3C 00 85"));
    expect(chip.state().voltage).toBe(5);
  });

  it.each([
    ["core.registers", ({ core }) => delete core.registers],
    ["core.registers", ({ core }) => Object.assign(core, { registers: {} })],
    ["core.registers.voltage", ({ core }) => Object.assign(core.registers, { voltage: [] })],
    ["core.memory.ram", ({ core }) => delete core.memory.ram],
    ["core.memory.otp.cells", ({ core }) => core.memory.otp.cells.pop()],
  ])("with damage to %s is refused", (path, change) => {
    expect(() => changed(change)).toThrow(`state.${path} is missing or of the wrong kind`);
  });
});

it.each(["pcf8811", "pcf8813", "pcf8833"])(
  "no hint for an opcode of the %s leads into calibration",
  (name) => {
    const { spec } = chipNamed(name);
    const entries = spec.commands
      .filter(({ purposes }) => purposes.includes("otp"))
      .map((command) => command.name);
    const hints = Array.from({ length: 256 }, (_, byte) => play(name, `cmd ${hex(byte)}`).chip.findings())
      .flat()
      .filter(({ code }) => /^(otp-|unknown-command)/.test(code))
      .map(({ hint }) => hint);
    expect(
      hints.filter(
        (hint) => /calibrating|[Ss]end \w+ \(0x/.test(hint) || entries.some((entry) => hint.includes(entry)),
      ),
    ).toEqual([]);
  },
);
