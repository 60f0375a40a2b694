import { chipNamed, chips, identify, Opening, wrongChip } from "@lcdkit/compare";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eventsOf } from "../traffic.fixture.js";

async function driverTraffic(definition, name, pins) {
  const opening = new Opening();
  const transfer = (events) => {
    for (const event of events) opening.add(event);
  };
  await definition.createDriver({ interface: name, transfer }, { pins }).start();
  return opening.events;
}

const lookAlikes = [
  ["Epson S1D15G10", "pcf8833", "cmd CA / data 00 20 00 / cmd D1 94 20 / data 0F / cmd AF"],
  ["Epson S1D15G10", "pcf8833", "cmd 75 / data 00 83 / cmd 15 / data 00 83 / cmd 5C / data FF FF FF"],
  [
    "MIPI DCS",
    "pcf8833",
    "cmd 01 11 3A / data 05 / cmd 29 2A / data 00 00 00 EF / cmd 2B / data 00 00 01 3F / cmd 2C / data FF FF",
  ],
  [
    "MIPI DCS",
    "pcf8833",
    `cmd 01 CF / data 00 C1 30 / cmd 11 13 20 38 3A / data 05 / cmd 29 2A / data 00 00 00 7F / cmd 2B / data 00 00 00 9F / cmd 2C / data${" FF".repeat(200)}`,
  ],
  ["HD44780", "pcf8811", "cmd 38 38 0C 06 01 80 / data 48 69"],
  [
    "HD44780",
    "pcf8811",
    ["30 34 30", "30 34 30", "30 34 30", "20 24 20"].map((nibble) => `i2c 3F ${nibble}`).join(" / "),
  ],
  ["PCF8576", "pce85133aug", "i2c 38 C8 F0 E0 00 FF FF"],
];

describe("identify", () => {
  const everyInterface = chips.flatMap((definition) =>
    Object.keys(definition.spec.interfaces).map((name) => [definition.spec.name, name, definition]),
  );

  it.each(everyInterface)("finds the %s from its driver's traffic on %s", async (chip, name, definition) => {
    const events = await driverTraffic(definition, name);
    const { winner, ranking } = identify(events);
    expect(winner).toBe(chip);
    expect(ranking.filter(({ fits }) => fits)).toEqual([ranking[0]]);
    expect(wrongChip(definition.spec, events)).toBeUndefined();
  });

  it("works out the straps that the traffic needs", async () => {
    const events = await driverTraffic(chipNamed("pcf8811"), "i2c", { EXT: 0, SA0: 1 });
    expect(identify(events).ranking[0]).toMatchObject({ chip: "pcf8811", pins: { EXT: 0, SA0: 1 } });
  });

  it.each([
    ["pcf8833", "cmd 3A / data 03 / cmd 29 2A / data 00 83 / cmd 2B / data 00 83 / cmd 2C / data FF FF FF"],
    ["pcf8811", "cmd AB 81 96 2F AF A6 B0 10 00 / data FF"],
    [
      "st7735",
      `cmd 01 11 3A / data 05 / cmd 36 / data C0 / cmd 2A / data 00 00 00 7F / cmd 2B / data 00 00 00 9F / cmd 2C / data${" FF".repeat(200)}`,
    ],
  ])("knows the %s even where a mistake leaves it dark", (chip, trace) => {
    expect(identify(eventsOf(trace)).winner).toBe(chip);
  });

  it.each(lookAlikes)(
    "says that traffic for the %s is for no chip of the list",
    (name, mistakenFor, trace) => {
      const { ranking, verdict } = identify(eventsOf(trace));
      expect(ranking.some(({ fits }) => fits)).toBe(false);
      expect(verdict).toMatch(new RegExp(`^The traffic looks like that of an? .*${name}.* no model`));
      expect(wrongChip(chipNamed(mistakenFor).spec, eventsOf(trace))).toMatchObject({
        code: "wrong-chip",
        line: 1,
        message: expect.stringContaining(name),
      });
    },
  );

  it("takes traffic that fits both the PCD8544 and the PCF8813 for the commoner", () => {
    const { winner } = identify(eventsOf("cmd 21 BF 04 13 20 0C 40 80 / data FF"));
    expect(winner).toBe("pcd8544");
  });

  it.each([
    ["SSD1306", "pcf8813", "i2c 3C 00 AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 A4 A6 AF"],
    [
      "SSD1306",
      "pcf8813",
      "i2c 3C 00 AE 21 00 7F D5 80 8D 14 20 00 DA 12 D9 F1 AF B0 0C 10 40 B1 00 10 B2 00 10 40 80",
    ],
    ["ST7565", "pcf8811", "cmd AE A2 A0 C8 2F 25 81 20 AF B0 10 00 / data FF"],
  ])("names the %s when its traffic is sent to the %s", (name, mistakenFor, trace) => {
    expect(wrongChip(chipNamed(mistakenFor).spec, eventsOf(trace))?.message).toContain(
      `meant for the ${name}`,
    );
  });

  it.each([
    ["ssd1306", "cmd AE A8 3F DA 12 A1 C8 AF B0 00 10 / data FF"],
    ["st7565", "cmd A2 A0 C8 25 81 20 AF B0 00 10 / data FF"],
  ])("keeps to the %s without its supply, though an SH1106 would light up", (chip, trace) => {
    expect(identify(eventsOf(trace)).winner).toBe(chip);
    expect(wrongChip(chipNamed(chip).spec, eventsOf(trace))).toBeUndefined();
  });

  it("prefers a chip that shows the pixels to one that only understands the bytes", () => {
    const columns = Array(20).fill("i2c 3C 00 40 A0 / i2c 3C 40 FF");
    expect(identify(eventsOf(`i2c 3C 00 21 12 C0 0B 20 11 0C / ${columns.join(" / ")}`)).winner).toBe(
      "pcf8813",
    );
  });

  it("does not hold another device on the bus against a chip that works", () => {
    const events = eventsOf("i2c 3C 00 AE D5 80 8D 14 DA 12 D9 F1 AF / i2c 38 80 C8 80 E0 80 00 40 FF");
    expect(wrongChip(chipNamed("pce85133aug").spec, events)).toBeUndefined();
  });

  it("does not take addresses for the marks of another controller", () => {
    const columns = Array.from({ length: 102 }, (_, x) => `cmd ${(0x80 + x).toString(16)} 40 / data 01`);
    expect(
      wrongChip(chipNamed("pcf8813").spec, eventsOf(`cmd 21 C0 20 / ${columns.join(" / ")}`)),
    ).toBeUndefined();
  });

  it("names another of our chips when the traffic is for that", async () => {
    const finding = wrongChip(chipNamed("pcf8811").spec, await driverTraffic(chipNamed("pcf8813"), "spi4"));
    expect(finding.message).toMatch(/^The traffic is meant for the PCF8813, not the PCF8811/);
  });

  const run = (length) => `data${" 5A".repeat(length)}`;
  const banks = (count, address, length) =>
    Array.from({ length: count }, (_, bank) => `cmd ${address(bank)} / ${run(length)}`).join(" / ");
  const nokia = "cmd 21 C0 06 13 20 0C";
  const oled = "cmd AE D5 80 A8 3F 8D 14 A1 C8 DA 12 81 CF AF";

  it.each([
    ["pcd8544", "504 bytes in one run", `${nokia} 80 40 / ${run(504)}`],
    ["pcd8544", "one line of text that happens to be 96 bytes", `${nokia} 80 40 / ${run(96)}`],
    ["pcd8544", "a bias command in the wrong set", `${nokia} 13 80 40 / data 01`],
    ["pcd8544", "a forgotten return to the basic set", `cmd 21 B8 04 14 0C 40 80 / ${run(504)}`],
    ["pcd8544", "a clone's driver", `${nokia} / ${banks(6, (bank) => `80 4${bank + 1}`, 84)} / cmd 21 45 20`],
    ["pcd8544", "banks of 84 bytes and no start-up", banks(6, (bank) => `80 4${bank}`, 84)],
    [
      "pcd8544",
      "what follows the noise at power-up",
      `cmd${" 01 2B 6E".repeat(5)} / reset / ${nokia} / ${run(504)}`,
    ],
    [
      "pcd8544",
      "504 bytes, each in a frame of its own",
      `${nokia} 80 40${" / data 5A / deselect".repeat(504)}`,
    ],
    [
      "pcf8813",
      "864 bytes, each in a frame of its own",
      `${nokia} 80 40${" / data 5A / deselect".repeat(864)}`,
    ],
    ["pcf8813", "a multiplier", "cmd 21 09 C0 06 13 20 0C / data 01"],
    ["pcf8813", "a configuration", `${nokia} 16 00 / data 01`],
    ["pcf8813", "a mirror", `${nokia} 30 / data 01`],
    ["pcf8813", "data in bank 7", `${nokia} 47 / data 01`],
    ["pcf8813", "data in column 90", `${nokia} DA / data 01`],
    ["pcf8813", "banks of 96 bytes", `${nokia} / ${banks(3, (bank) => `80 4${bank}`, 96)}`],
    [
      "pcf8814",
      "a pump and no contrast",
      `cmd E2 A4 2F AF C0 A0 A6 40 / ${banks(9, (bank) => `B${bank} 10 00`, 96)}`,
    ],
    ["pcf8814", "864 bytes and no start-up", `cmd B0 10 00 / ${run(864)}`],
    ["ssd1306", "pages from column 0", `${oled} / ${banks(8, (page) => `B${page} 10 00`, 128)}`],
    ["sh1106", "pages from column 2", `${oled} / ${banks(8, (page) => `B${page} 10 02`, 128)}`],
    [
      "st7565",
      "a resistor ratio and a volume",
      `cmd A2 A0 C8 2F 25 81 20 AF / ${banks(8, (page) => `B${page} 10 00`, 128)}`,
    ],
  ])("tells the %s by %s", (chip, _, trace) => {
    expect(identify(eventsOf(trace)).winner).toBe(chip);
    expect(wrongChip(chipNamed(chip).spec, eventsOf(trace))).toBeUndefined();
  });

  it.each([
    ["pcf8814", "PCD8544", `${nokia} 80 40 / ${run(504)}`],
    ["pcd8544", "PCF8813", `${nokia} / ${banks(9, (bank) => `80 4${bank}`, 96)}`],
    ["pcf8814", "ST7565", `cmd A2 A0 C8 2F 25 81 20 A4 AF / ${banks(8, (page) => `B${page} 10 00`, 128)}`],
  ])("says that traffic for the %s is meant for the %s", (chip, meant, trace) => {
    expect(wrongChip(chipNamed(chip).spec, eventsOf(trace))?.message).toContain(`meant for the ${meant}`);
  });

  it("lets the PCF8813 run a PCD8544's traffic", () => {
    expect(
      wrongChip(chipNamed("pcf8813").spec, eventsOf(`${nokia} / ${banks(6, (bank) => `80 4${bank}`, 84)}`)),
    ).toBeUndefined();
  });

  it("names the variant that the traffic needs", () => {
    const { ranking } = identify(eventsOf(`cmd E2 A4 2F AF 8F E1 FA B0 10 00 / ${run(864)}`));
    expect(ranking[0]).toMatchObject({ chip: "pcf8814", fits: true, variant: "ste2007" });
  });

  it("calls a read of flash memory too thin to name a chip", () => {
    const { winner, ranking, verdict } = identify(
      eventsOf("spi 03 00 10 00 FF FF FF FF / spi 05 00 / spi 9F 00 00 00"),
    );
    expect([winner, ranking.some(({ fits }) => fits)]).toEqual([undefined, false]);
    expect(verdict).toContain("too thin");
  });

  it("says when the evidence for a chip is thin", () => {
    expect(identify(eventsOf("cmd 21 C0 06 13 20 08"))).toMatchObject({
      winner: "pcd8544",
      thin: true,
      verdict: expect.stringContaining("thin"),
    });
  });

  it("is never sure of a chip for random bytes", () => {
    const event = fc.record({
      kind: fc.constantFrom("command", "data"),
      bytes: fc.uint8Array({ minLength: 1, maxLength: 6 }),
    });
    const noise = (events) =>
      events.map(({ kind, bytes }, at) => ({
        kind,
        bytes: bytes.map((byte, index) => byte * 167 + at * 59 + index * 101),
      }));
    const isUnsure = fc.property(fc.array(event, { minLength: 20, maxLength: 60 }), (events) => {
      const { winner, thin } = identify(noise(events));
      expect(winner === undefined || thin).toBe(true);
    });
    fc.assert(isUnsure, { numRuns: 30 });
  });

  it("finds that no traffic fits nothing", () => {
    expect(identify([]).ranking.filter(({ fits }) => fits)).toEqual([]);
  });
});
