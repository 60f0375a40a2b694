import { chipNamed, chips, identify, Opening, wrongChip } from "@lcdkit/compare";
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
  ])("knows the %s even where a mistake leaves it dark", (chip, trace) => {
    expect(identify(eventsOf(trace)).winner).toBe(chip);
  });

  it.each(lookAlikes)("says that traffic for the %s is none of ours", (name, mistakenFor, trace) => {
    const { ranking, verdict } = identify(eventsOf(trace));
    expect(ranking.some(({ fits }) => fits)).toBe(false);
    expect(verdict).toMatch(new RegExp(`^None of ours; this looks like an? .*${name}`));
    expect(wrongChip(chipNamed(mistakenFor).spec, eventsOf(trace))).toMatchObject({
      code: "wrong-chip",
      line: 1,
      message: expect.stringContaining(name),
    });
  });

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

  it("finds that no traffic fits nothing", () => {
    expect(identify([]).ranking.filter(({ fits }) => fits)).toEqual([]);
  });
});
