import { readFileSync } from "node:fs";
import { formatTrace } from "@lcdkit/capture";
import { severities } from "@lcdkit/core";
import { modulePresets } from "@lcdkit/glass";
import { foldFindings, Listing, MarkedListing, openSession } from "@lcdkit/replay";
import { describe, expect, it } from "vitest";
import { nokiaFrame, nokiaStart, pattern, played, problemsOf, trace } from "./traces.fixture.js";

const pixelsOf = (chip) => Buffer.from(chip.picture().data).toString("base64");

/** A frame of upright stripes, five pixels wide. */
const stripes = (width, pages) =>
  Array.from({ length: width * pages }, (_, index) => ((index % width) % 10 < 5 ? "FF" : "00")).join(" ");

async function mendedTrace(session) {
  const events = [];
  await (await session.fix()).play((event) => event.kind === "deselect" || events.push(event));
  return formatTrace(events).trim().replaceAll("\n", " / ");
}

it("tells a long start-up that came as data from pixels, although it draws before the display is on", async () => {
  const startUp = "AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 40 A4 A6";
  const session = await played(`data ${startUp}${" 00".repeat(1024)} AF`);
  expect([session.chip.spec.name, session.findings()[0].code]).toEqual(["ssd1306", "data-command-line"]);
});

describe("a log that may have begun after the start-up", () => {
  const verdictOn = async (commands, chip) =>
    (await played(`${commands.replace(/\w+/g, "C:$& /")} D:01 / D:02 / D:03`, { chip })).verdict();

  it.each([
    ["the function set that comes with every bank", "20 80 44", "pcd8544"],
    ["a display mode that blinks", "80 40 08 0C", "pcd8544"],
    ["the end of a change of contrast", "C0 22 80 40", "pcd8544"],
    ["the last command of a start-up", "AF B0 10 00", "ssd1306"],
  ])("is doubted if it has only %s", async (_, commands, chip) => {
    expect(await verdictOn(commands, chip)).toMatch(/^The capture seems to begin after the start-up/);
  });

  it("is believed if it has two commands of a start-up", async () => {
    expect(await verdictOn("A8 3F AF B0 10 00", "ssd1306")).toMatch(/^The screen is blank because/);
  });
});

describe("a forgotten instruction page", () => {
  it.each([
    ["the way back", "cmd 21 C0 06 13 0C", "cmd 21 C0 06 13 20 0C"],
    ["the way there", "cmd 20 C0 06 13 20 0C", "cmd 20 21 C0 06 13 20 0C"],
    ["the way there, after a reset", "cmd C0 06 13 20 0C", "cmd 21 C0 06 13 20 0C"],
    ["one command's page", "cmd 21 C0 06 20 0C 13", "cmd 21 C0 06 20 0C 21 13 20"],
  ])("is the cause, and is cured at the right byte: %s", async (_, sent, meant) => {
    const session = await played(`chip pcd8544 / reset / ${sent} / ${nokiaFrame}`);
    expect(foldFindings(session.findings()).map(({ finding }) => finding.code)).toEqual(["wrong-page"]);
    expect(await mendedTrace(session)).toContain(`${meant} 40 80 / data`);
  });

  it("does not hide a chip that has strap pins for its interface", async () => {
    const rows = [0, 1, 2].map((row) => `cmd 4${row} 80 / data ${pattern(102)}`).join(" / ");
    const session = await played(`reset / cmd 21 0B 12 84 11 0C 16 00 / ${rows}`);
    expect([session.chip.spec.name, session.findings()[0].code]).toEqual(["pcf8813", "wrong-page"]);
  });

  it("is cured in every call of a contrast routine", async () => {
    const routine = "cmd 21 C1 / cmd 41 85 / data 01";
    const session = await played(`${nokiaStart} / ${nokiaFrame} / ${routine} / ${routine}`);
    expect(session.findings()[0]).toMatchObject({
      code: "wrong-page",
      line: 7,
      hint: expect.stringContaining("0x20"),
    });
    expect((await mendedTrace(session)).match(/21 C1 20 41 85/g)).toHaveLength(2);
  });

  it("is not blamed where a command that is right on its page would light the display on the other", async () => {
    const session = await played("chip pcf8813 / reset / cmd 21 09 12 E3 20 16 00 40 80 / data 01");
    expect(problemsOf(session)).toEqual(["display-off"]);
  });
});

describe("a cure", () => {
  it("is plain data, names its commands and their place, and gives the picture", async () => {
    const drawing = "cmd 2A / data 00 01 / cmd 2C / data FF FF FF";
    const session = await played(`chip pcf8833 / reset / wait 5ms / ${drawing}`);
    const [{ code, hint, cure }] = session.findings();
    expect([code, hint]).toEqual([
      "display-asleep",
      expect.stringMatching(/^Send SLPOUT \(0x11\).* on line 4\./),
    ]);
    const chip = await session.afterCure(JSON.parse(JSON.stringify(cure)));
    expect(pixelsOf(chip)).toBe(pixelsOf((await played(`chip pcf8833 / reset / cmd 11 / ${drawing}`)).chip));
    expect(session.chip.display().on).toBe(false);
  });

  it("for too high a voltage changes the command that did the harm, and says what the voltage becomes", async () => {
    const session = await played(`${nokiaStart.replace("C0", "FF")} / ${nokiaFrame}`);
    expect(session.findings()[0].hint).toMatch(
      /instead of setVoltage 127 \(0xFF\).*voltage is then \d\.\d\d V/,
    );
    expect(await mendedTrace(session)).not.toMatch(/cmd 21 FF/);
  });

  it("says that the factory values go when it switches them off", async () => {
    const session = await played("chip pcf8833 / reset / cmd 11 B0 / data 08 10 / cmd 2C / data 00 00 00");
    expect(session.findings()[0].hint).toMatch(/0xEE.*every factory value/);
  });

  it("lights a dark display that was hiding a mirror command that the chip ignores", async () => {
    const session = await played(`chip pcf8814 / reset / cmd 2F A4 A1 C8 B0 10 00 / data ${pattern(96)}`);
    const [{ code, cure }] = session.findings();
    expect([code, cure?.sideEffects.at(-1)]).toEqual(["display-off", expect.stringContaining("no-effect")]);
    expect((await session.fix()).chip.display().on).toBe(true);
  });

  it("is not offered where it would add an error", async () => {
    const session = await played(
      "chip pcf8833 / reset / cmd 11 25 / data 3F / cmd B0 / data 0C 00 / cmd 2C / data 00 00 00",
    );
    expect(session.findings()[0]).toMatchObject({ code: "setting-overridden" });
    expect(session.findings()[0].cure).toBeUndefined();
    expect((await session.fix()).remaining[0].code).toBe("setting-overridden");
  });

  it("is found for a fault at the end of traffic that is too long to keep", async () => {
    const session = await played(`${nokiaStart} / ${`${nokiaFrame} / `.repeat(1100)}cmd 08`);
    expect(session.findings()[0]).toMatchObject({
      code: "display-off",
      cure: { edits: [{ action: "append" }] },
    });
    expect((await session.fix()).remaining).toEqual([]);
  });
});

it("does not blame the bit order for a few commands that are all valid as they stand", async () => {
  const session = await played("chip pcf8814 / reset / cmd 2F A6 B0 10 00 / data 01 02 03");
  expect(session.findings()[0].code).toBe("display-asleep");
});

it("keeps the control byte of pixels that follow a start-up without one", async () => {
  const session = await played(
    `chip pcf8813 / reset / i2c 3C 21 0B 12 84 20 11 0C 16 00 / i2c 3C 40 ${pattern(8)}`,
  );
  expect(await mendedTrace(session)).toContain(
    `i2c 3C 00 21 0B 12 84 20 11 0C 16 00 / i2c 3C 40 ${pattern(8)}`,
  );
});

it("takes the short last piece of a frame for pixels, where no transfer has a control byte", async () => {
  const pieces = `${`i2c 3C ${pattern(31)} / `.repeat(33)}i2c 3C AE`;
  const session = await played(`chip ssd1306 / i2c 3C AE 8D 14 20 00 A1 C8 AF 22 00 07 21 00 7F / ${pieces}`);
  expect(await mendedTrace(session)).toMatch(/i2c 3C 40 AE$/);
});

describe("the traffic as a whole", () => {
  const colour = (format, bytes) =>
    `chip pcf8833 / reset / cmd 11 3A / data ${format} / cmd 2A / data 00 09 / cmd 2B / data 00 09 / cmd 2C / data ${bytes}`;
  const windowOf = (width, height, length) =>
    `cmd 2A / data 00 ${(width - 1).toString(16)} / cmd 2B / data 00 ${(height - 1).toString(16)} / cmd 2C / data ${pattern(length)}`;
  const tft = (columns, rows) =>
    `chip st7735 / reset / cmd 11 3A / data 05 / cmd 29 2A / data ${columns} / cmd 2B / data ${rows} / cmd 2C / data ${pattern(128 * 160 * 2)}`;
  const segments = "chip pce85133aug / i2c 38 00 C8 E0 F8";

  it.each([
    ["nothing-drawn", nokiaStart],
    ["pixel-format", colour("03", pattern(200))],
    ["pixel-format", `${colour("03", pattern(99))} / ${windowOf(20, 20, 399)}`],
    ["pixel-format", `${colour("03", "00")} / ${`${windowOf(40, 40, 80)} / `.repeat(8)}cmd 29`],
    ["frame-offset", `${nokiaStart} / cmd 43 90 / data ${pattern(504)}`],
    ["frame-offset", `${nokiaStart} / cmd 43 90 / data 01 02 03 / data ${pattern(504)}`],
    ["frame-offset", tft("00 00 00 80", "00 00 00 A0")],
    ["frame-offset", `${nokiaStart} / cmd 40 80 / data ${stripes(96, 9)}`],
    ["frame-offset", `${nokiaStart} / cmd 40 80 / data ${stripes(128, 8)} ${stripes(128, 8)}`],
    ["cut-transfer", `${segments} / i2c 38 80 00 40 ${pattern(29)}`],
  ])("shows %s: %#", async (code, text) => {
    expect((await played(text)).findings()[0].code).toBe(code);
  });

  it.each([
    ["all pixels forced on", nokiaStart.replace("0C", "09")],
    ["one window that is about two thirds full", colour("03", pattern(99))],
    [
      "single rows of a window",
      `${colour("03", "00 00 00")} / ${`${windowOf(40, 40, 60)} / `.repeat(8)}cmd 29`,
    ],
    ["a window that is filled in part", colour("03", pattern(90))],
    ["text that is as long as another chip's frame", `${nokiaStart} / cmd 40 80 / data ${pattern(864)}`],
    ["a clear from any address", `${nokiaStart} / cmd 43 90 / data ${"00 ".repeat(504)}`],
    [
      "short writes that end at the top left",
      `${nokiaStart} / cmd 45 D3 / data 01 / cmd 0C / data ${pattern(504)}`,
    ],
    [
      "data that goes on in the next transfer",
      `${segments} / i2c 38 80 00 40 ${pattern(29)} / i2c 38 40 01 02 03`,
    ],
  ])("is not faulted for %s", async (_, text) => {
    expect(problemsOf(await played(text))).toEqual([]);
  });

  it("moves every window to where the module's panel is", async () => {
    const session = await played(tft("00 00 00 7F", "00 00 00 9F"), {
      module: modulePresets["tft-128x160-offset"],
    });
    expect(await mendedTrace(session)).toContain("2A / data 00 02 00 81 / cmd 2B / data 00 01 00 A0");
  });

  it("offers no other colour mode for 12-bit pixels that are padded to two bytes", async () => {
    const [{ hint, cure }] = (await played(colour("03", "0F 80 ".repeat(100)))).findings();
    expect([hint, cure]).toEqual([expect.stringContaining("three bytes"), undefined]);
  });

  it("names the look-alike of an opcode, and this chip's command for the same purpose", async () => {
    const session = await played(`${colour("03", pattern(150))} / cmd 81 / data 20 03`);
    expect(problemsOf(session)).toEqual(["unknown-command", "stray-data because unknown-command"]);
    expect(session.findings()[0]).toMatchObject({
      message: expect.stringContaining("Epson"),
      hint: expect.stringContaining("SETCON (0x25)"),
    });
  });
});

describe("the verdict", () => {
  it.each([
    ["", /^The traffic is good, and the display shows the picture\. .*supply/],
    [" / cmd 0D", /^The traffic is good.* is inverted/],
    [" / cmd 09", /^Every pixel is on, whatever was drawn/],
    [" / cmd 24", /^The screen is blank because the chip is asleep\.$/],
  ])("says what the person sees: %#", async (more, words) => {
    expect((await played(`${nokiaStart} / ${nokiaFrame}${more}`)).verdict()).toMatch(words);
  });

  it("judges mirroring by the module", async () => {
    const verdictAfter = async (mirrors) =>
      (await played(`chip ssd1306 / cmd 8D 14 ${mirrors} AF / data 01`)).verdict();
    expect(await verdictAfter("A1 C8")).not.toContain("mirrored");
    expect(await verdictAfter("A0 C8")).toContain("mirrored");
  });

  it("follows a chip that is sent more after the files", async () => {
    const session = await played(`${nokiaStart} / ${nokiaFrame}`);
    session.chip.send({ kind: "command", bytes: Uint8Array.of(0x08) });
    expect(session.verdict()).toContain("switched off");
  });
});

it("marks findings on their lines of a listing", async () => {
  const session = await openSession([
    trace(`chip pcd8544 / reset / cmd 21 C0 06 13 / cmd 0C / ${nokiaFrame}`),
  ]);
  const marks = [];
  const marked = new MarkedListing(session, ({ bytes }, findings) =>
    marks.push(...findings.map(({ code }) => [bytes[0], code])),
  );
  const listing = new Listing(session.chip, (entry) => marked.add(entry));
  await session.play();
  listing.end();
  marked.end();
  expect(marks[0]).toEqual([0x0c, "wrong-page"]);
});

it("gives the bytes where no chip can be told", async () => {
  await expect(played("i2c 50 00 10 AA")).rejects.toMatchObject({
    name: "InputError",
    events: expect.arrayContaining([expect.objectContaining({ address: 0x50 })]),
  });
});

it("has every finding code in the troubleshooting guide, with its severity", () => {
  const guide = readFileSync(new URL("../../../docs/troubleshooting.md", import.meta.url), "utf8");
  const listed = [...guide.matchAll(/^\| (error|warning|info) \| (.*?) \|/gm)].flatMap(
    ([, severity, codes]) => codes.split(", ").map((code) => [code.replaceAll("`", ""), severity]),
  );
  expect(Object.fromEntries(listed)).toEqual(severities);
});
