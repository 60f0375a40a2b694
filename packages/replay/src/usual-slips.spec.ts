import { formatTrace } from "@lcdkit/capture";
import { comparePictures } from "@lcdkit/glass";
import { describe, expect, it } from "vitest";
import { nokiaFrame, pattern, played, problemsOf } from "./traces.fixture.js";

// Slips of hand-written drivers. No chip is named, and the mended traffic must give the picture of the right traffic.

const oledStart = "AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 40 A4 A6 AF";
const oled = ({ address = "3C", window = "21 00 7F 22 00 07" } = {}) =>
  `i2c ${address} 00 ${oledStart} / i2c ${address} 00 ${window} / i2c ${address} 40 ${pattern(1024)}`;

const tftStart = "reset / cmd 11 3A / data 05 / cmd 36 / data C0 / cmd 13 29";
const tft = ({ start = tftStart, ends = ["00 7F", "00 9F"], write = "cmd 2C" } = {}) =>
  `${start} / cmd 2A / data 00 00 ${ends[0]} / cmd 2B / data 00 00 ${ends[1]} / ${write} / data ${pattern(128 * 160 * 2)}`;

const nokiaStart = "reset / cmd 21 BF 04 14 20 0C";
const nokiaBanks = (bankCommand) =>
  [0, 1, 2, 3, 4, 5]
    .map((bank) => `cmd 80 ${bankCommand(bank).toString(16)} / data ${pattern(84)}`)
    .join(" / ");
const banks = nokiaBanks((bank) => 0x40 + bank);

describe.each([
  [
    "an address that the library shifted to the right",
    "wrong-address",
    /give it 0x78/,
    oled({ address: "1E" }),
    oled(),
  ],
  ["the address of another kind of display", "wrong-address", /0x3C/, oled({ address: "27" }), oled()],
  [
    "parameters in I2C transfers of data",
    "data-command-line",
    /control byte 0x00/,
    oled().replace("8D 14", "8D / i2c 3C 40 14 / i2c 3C 00"),
    oled(),
  ],
  [
    "window ends that wrap round to 0",
    "frame-offset",
    /0x21 0x00 0x7F/,
    oled({ window: "21 00 80 22 00 08" }),
    oled(),
  ],
  [
    "window ends with the low byte first",
    "frame-offset",
    /0x00 0x7F/,
    tft({ ends: ["7F 00", "9F 00"] }),
    tft(),
  ],
  ["pixels with no RAMWR", "stray-data", /RAMWR \(0x2C\)/, tft({ write: "deselect" }), tft()],
  [
    "vertical addressing under a driver that writes banks",
    "frame-offset",
    /\(0x20\) instead of .*\(0x22\)/,
    `${nokiaStart.replace("20", "22")} / ${banks}`,
    `${nokiaStart} / ${banks}`,
  ],
  [
    "a reset pulse after the start-up",
    "display-asleep",
    /^The reset pulse on line 3 comes after the start-up/,
    `${nokiaStart} / reset / ${nokiaFrame}`,
    `${nokiaStart} / ${nokiaFrame}`,
  ],
  [
    "a software reset after the start-up",
    "display-asleep",
    /^SWRESET \(0x01\) on line 6 comes after the start-up/,
    tft({ start: `${tftStart} 01` }),
    tft(),
  ],
])("%s", (_, code, hint, sent, meant) => {
  it(`is ${code}, and is cured`, async () => {
    const [bad, good] = [await played(sent), await played(meant)];
    expect(problemsOf(good)).toEqual([]);
    expect(bad.chip.spec.name).toBe(good.chip.spec.name);
    expect(bad.findings()[0]).toMatchObject({ code, hint: expect.stringMatching(hint) });
    expect(bad.verdict()).not.toMatch(/traffic is good|--module/);
    const { chip } = await bad.fix();
    expect(comparePictures(chip.picture(), good.chip.picture()).differing).toBe(0);
  });
});

it("guesses the chip from its start-up where the drawing makes no sense, and says so", async () => {
  const session = await played(`${nokiaStart} / ${nokiaBanks((bank) => 0x40 + 8 * bank)}`);
  expect(session.verdict()).toMatch(/^If the chip is the PCD8544, which is only a guess/);
});

it("does not let a relative with too little evidence stand in the way of the PCD8544", async () => {
  const session = await played(`${nokiaStart.replace("BF", "3F")} / ${nokiaFrame}`);
  expect(session.chip.spec.name).toBe("pcd8544");
});

it("does not take a sensor's few bytes for a display at the wrong address", async () => {
  await expect(played("i2c 1E 00 70 / i2c 1E 01 A0 / i2c 1E 00 C8 / i2c 1E 40 01")).rejects.toThrow(
    /No chip is named/,
  );
});

it("does not call it a misplaced frame if one bank is written six times", async () => {
  expect(problemsOf(await played(`${nokiaStart} / ${nokiaBanks(() => 0x42)}`))).toEqual([]);
});

it("says that pixels outside the RAM are missing from the picture", async () => {
  const session = await played(tft({ ends: ["00 9F", "00 7F"] }));
  expect(session.verdict()).toMatch(/^Part of the picture is missing/);
});

it("finds a wrong pixel format where chip select rises after every byte", async () => {
  const singly = pattern(128 * 160 * 2).replaceAll(" ", " / deselect / data ");
  const session = await played(
    tft({ start: tftStart.replace("3A / data 05", "") }).replace(pattern(128 * 160 * 2), singly),
  );
  expect(session.findings()[0]).toMatchObject({
    code: "pixel-format",
    hint: expect.stringContaining("0x3A 0x05"),
  });
});

it("sees that Wire has cut each page, also with no address between the pages", async () => {
  const session = await played(`i2c 3C 00 ${oledStart}${` / i2c 3C 40 ${pattern(31)}`.repeat(8)}`, {
    chip: "ssd1306",
  });
  expect(problemsOf(session)).toEqual(["cut-transfer"]);
});

it("warns in the verdict that most modules do not have the second I2C address", async () => {
  expect((await played(oled({ address: "3D" }))).verdict()).toMatch(/address 0x3D and not the usual 0x3C/);
  expect((await played(oled())).verdict()).not.toMatch(/address/);
});

it("does not call it a misplaced frame if only the icon row stays unwritten", async () => {
  const session = await played(
    `chip pcf8813 / reset / cmd 21 0A 12 90 20 11 16 00 40 80 / data ${pattern(102 * 9)} / cmd 0C`,
  );
  expect(session.findings().map(({ code }) => code)).toEqual(["unwritten-ram"]);
});

it("does not cure a blank display by leaving every pixel on", async () => {
  const session = await played(`${nokiaStart.replace("0C", "09")} / ${nokiaFrame} / cmd 08`);
  expect((await session.fix()).chip.state().displayMode).toBe("normal");
});

it("mends parameters that were sent as data, and leaves a sensor on the same bus alone", async () => {
  const withSensor = (text) => text.replace(/i2c 3C 40 (?=01 08)/, "i2c 76 F4 27 / i2c 76 F5 00 / $&");
  const bad = await played(withSensor(oled().replace("8D 14", "8D / i2c 3C 40 14 / i2c 3C 00")), {
    chip: "ssd1306",
  });
  expect(bad.findings()[0].code).toBe("data-command-line");
  const { chip, play } = await bad.fix();
  expect(comparePictures(chip.picture(), (await played(oled())).chip.picture()).differing).toBe(0);
  const events = [];
  await play((event) => events.push(event));
  expect(formatTrace(events)).toContain("i2c 76 F4 27\ni2c 76 F5 00");
});
