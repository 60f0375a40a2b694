import { chips } from "@lcdkit/chips";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { patience, useWorkbench } from "./workbench-page.fixture.js";

const start = useWorkbench();

const [red, black] = [
  [255, 0, 0],
  [0, 0, 0],
];

/** One red pixel at (10, 20), written by line 9, and then a command that the chip lacks. */
const dot = `chip pcf8833
reset
cmd 11
cmd 29
cmd 2A
data 0A 0A
cmd 2B
data 14 14
cmd 2C
data F0 00
cmd D1
cmd 00
`;

describe("replaying", () => {
  it("opens on an example, and has one for every chip", async () => {
    const bench = await start();
    await bench.shows(bench.card("Findings"), "2 warnings");
    for (const { spec } of chips) {
      await bench.page.getByLabel("Example").selectOption(`${spec.name}-picture`);
      await bench.shows(bench.card("Display"), `Chip${spec.title}Displayon`);
      await bench.shows(bench.card("Findings"), "No findings");
    }
    await bench.page.getByLabel("Example").selectOption("pce85133aug-picture");
    await bench.shows(bench.card("Display"), "21.5° | HEATING");
  });

  it("goes from a finding to its command, and steps back through picture and registers", async () => {
    const bench = await start();
    await bench.drop("dot.trace", dot);
    await bench.paints(132, [10, 20], red);
    await bench.page.getByRole("button", { name: /unknown-command/ }).click();
    await bench.shows(bench.currentRow, /^11D1unknown/);
    await bench.page.getByRole("button", { name: "Step back" }).dblclick();
    await bench.paints(132, [10, 20], black);
    await bench.shows(bench.card("Registers").locator("[data-changed=true]"), /^rowStart.* 20 rowEnd.* 20$/);
    await bench.page.getByRole("slider", { name: "Step" }).fill("1");
    await bench.shows(bench.card("Display"), "not on");
    await bench.page.getByRole("button", { name: "Play", exact: true }).click();
    await bench.paints(132, [10, 20], red);
  });

  it("replays a trace as it is typed, and names the line of a slip", async () => {
    const bench = await start();
    await bench.page.getByRole("button", { name: "Type a trace" }).click();
    const editor = bench.page.getByRole("textbox", { name: "Trace" });
    await editor.fill("chip pcf8833\nreset\n");
    await bench.shows(bench.card("Findings"), "display-asleep");
    await editor.pressSequentially("cmd 11\ncmd 2Z");
    await bench.shows(bench.page.getByRole("alert"), /typed\.trace:4.*2Z/);
    await editor.press("Backspace");
    await editor.press("9");
    await bench.shows(bench.card("Display"), "Displayon");
    expect(await editor.inputValue()).toBe("chip pcf8833\nreset\ncmd 11\ncmd 29");
  });

  it("traces a clicked pixel through a turned and cropped module to the command that wrote it", async () => {
    const bench = await start();
    await bench.drop("dot.trace", dot);
    await bench.paints(132, [10, 20], red);
    await bench.drop(
      "turned.yaml",
      "version: 1\nwindow: { x: 2, y: 4, width: 100, height: 60 }\norientation: { rotation: 90 }\n",
    );
    // (8, 16) of the window; a quarter turn clockwise takes that to (59 - 16, 8).
    await bench.paints(60, [43, 8], red);
    await bench.clickPixel(60, [43, 8]);
    await bench.shows(bench.card("Display"), "x 10, y 20");
    await bench.page.getByRole("radio", { name: "B", exact: true }).check();
    await bench.page.getByRole("img", { name: /row 20, on column 32/ }).waitFor();
    await bench.page.getByRole("button", { name: "writeRam, line 9" }).click();
    await bench.shows(bench.currentRow, /^92CwriteRam/);
  });

  it("asks for the chip when the traffic does not tell", async () => {
    const bench = await start();
    await bench.drop("unnamed.trace", "reset\nwait 1ms\n");
    await bench.shows(bench.page.getByRole("alert"), "No chip is named");
    await bench.page.getByRole("button", { name: "PCF8811" }).click();
    await bench.shows(bench.card("Display"), "ChipPCF8811");
  });

  it("says what is wrong with a module file, and goes on showing the traffic", async () => {
    const bench = await start();
    await bench.drop("wide.yaml", "version: 1\nwindow: { x: 0, y: 0, width: 500, height: 60 }\n");
    await bench.shows(bench.page.getByRole("alert"), /wide\.yaml:2.*0 to 499/);
    await bench.shows(bench.card("Display"), "Displayon");
  });

  it("follows the temperature, the supplies, the pins and the chip", async () => {
    const bench = await start();
    const { page } = bench;
    await page.getByLabel("Example").selectOption("pcf8813-faint");
    await bench.shows(bench.card("Findings"), "poor-contrast");
    await page.getByLabel("Temperature").fill("55");
    await bench.shows(bench.card("Findings"), "No findings");
    await page.getByLabel("Pump supply").fill("1");
    await page.getByLabel("Pump supply").press("Enter");
    await bench.shows(bench.card("Findings"), "pump-too-weak");
    await bench.drop("mode.trace", "chip pce85133aug\ni2c 39 00 C8\n");
    await bench.shows(bench.card("Findings"), "wrong-address");
    await page.getByLabel("SA0 is high").check();
    await bench.shows(bench.card("Display"), "Displayon");
    await page.getByLabel("Chip", { exact: true }).selectOption({ label: "PCF8833" });
    await bench.shows(page.getByRole("alert"), "no I2C");
  });

  it("shows the picture under another reading of the datasheet", async () => {
    const bench = await start();
    await bench.drop("down.trace", dot.replace("cmd 2A", "cmd 36\ndata 20\ncmd 2A"));
    await bench.shows(bench.card("Findings"), "uncertain-reading");
    await bench.paints(132, [10, 20], red);
    await bench.page.getByText("Readings of the datasheet").click();
    await bench.page.getByLabel("vertical-swaps-axes").selectOption({ index: 1 });
    await bench.paints(132, [20, 10], red);
  });

  it("saves the picture of the present look, and a trace that replays alike", async () => {
    const bench = await start();
    await bench.drop("dot.trace", dot);
    await bench.paints(132, [10, 20], red);
    await bench.page.getByRole("radio", { name: "Raw" }).check();
    const png = await bench.save("Save PNG");
    const { width, height, data } = decode(png.bytes);
    expect([png.name, width, height, data.indexOf(255), data.lastIndexOf(255)]).toEqual([
      "dot.png",
      132,
      132,
      7950,
      7950,
    ]);
    const trace = await bench.save("Save trace");
    expect(trace.name).toBe("dot.trace");
    expect(String(trace.bytes)).toMatch(/^chip pcf8833\n.*cmd 2C\ndata F0 00\n/s);
  });

  it("keeps a hostile file name, trace and module as text", async () => {
    const bench = await start();
    const markup = "<img src=x onerror=alert(1)><script>alert(2)</script>";
    await bench.drop(`${markup}.trace`, `chip pcf8833\n<b>bold</b>\n`);
    await bench.shows(bench.page.getByRole("alert"), `${markup}.trace:2`);
    await bench.shows(bench.page.getByRole("alert"), "<b>bold</b>");
    await bench.drop(`${markup}.trace`, `${dot}# </textarea>${markup}\n`);
    await bench.paints(132, [10, 20], red);
    await bench.drop(`${markup}.yaml`, `version: 1\n"${markup}": 1\n`);
    await bench.shows(bench.card("Set-up").getByRole("alert"), "<img src=x");
    await bench.page.getByRole("radio", { name: "Trace text" }).check();
    expect(await bench.page.getByRole("textbox", { name: "Trace" }).inputValue()).toContain(markup);
    await bench.shows(bench.card("Input"), markup);
    expect(await bench.page.locator("main").locator("img, script, b").count()).toBe(0);
    expect((await bench.save("Save PNG")).name).toMatch(/^[\w-]+\.png$/);
  });
});

describe("the other tabs", () => {
  it("compares the chips that are ticked", async () => {
    const bench = await start();
    const { page } = bench;
    await page.getByRole("link", { name: "Compare chips" }).click();
    await bench.shows(bench.card("Display"), "132 x 132128 x 160102 x 68128 x 8080 x 4");
    await page.getByRole("radio", { name: "Commands" }).check();
    await bench.shows(page.getByRole("row", { name: /^Sleep and wake/ }), "11 sleepOut");
    await page.getByRole("radio", { name: "Opcodes" }).check();
    for (const { spec } of chips)
      await page.getByLabel(spec.title).setChecked(["pcf8833", "pcf8811"].includes(spec.name));
    await bench.shows(page.locator("thead"), /^bytePCF8833PCF8811$/);
  });

  it("builds a command, frames it, and refuses a value out of range", async () => {
    const bench = await start();
    const { page } = bench;
    await page.getByRole("link", { name: "Build a command" }).click();
    await page.getByLabel("Command", { exact: true }).selectOption({ label: "setContrast (SETCON)" });
    await page.getByRole("textbox", { name: /^contrast/ }).fill("-1");
    await bench.shows(bench.card("Bytes"), "cmd 25\ndata 7F");
    await page.getByRole("textbox", { name: /^contrast/ }).fill("64");
    await bench.shows(page.getByRole("alert"), "from -64 to 63");
    await page.getByLabel("Chip", { exact: true }).selectOption({ label: "PCE85133AUG" });
    await page.getByRole("checkbox", { name: /^displayOn/ }).check();
    await page.getByLabel(/^driveMode/).selectOption("1:4");
    await page.getByLabel(/^bias/).selectOption("1/3");
    await bench.shows(bench.card("Bytes"), "i2c 38 00 C8");
  });
});

describe("access", () => {
  it("picks a pixel, a finding and a command with the keyboard alone", async () => {
    const bench = await start();
    const { keyboard } = bench.page;
    const tabTo = async (selector: string): Promise<void> => {
      for (let left = 40; left > 0 && (await bench.page.locator(`${selector}:focus`).count()) === 0; left--)
        await keyboard.press("Tab");
    };
    await bench.drop("dot.trace", dot);
    await bench.paints(132, [10, 20], red);
    await tabTo("canvas");
    for (const key of ["Enter", "ArrowRight", "Shift+ArrowUp"]) await keyboard.press(key);
    await bench.shows(bench.card("Display"), "x 67, y 58");
    await tabTo(".finding");
    await keyboard.press("Enter");
    await bench.shows(bench.currentRow, "unknown");
    await tabTo("[role=listbox]");
    for (const key of ["Home", "ArrowDown", ".", ".", ","]) await keyboard.press(key);
    await bench.shows(bench.currentRow, "displayOn");
  });

  it("follows the system's dark scheme until it is switched", async () => {
    const { page } = await start({ colorScheme: "dark" });
    const brightness = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await brightness()).toBeLessThan(40);
    await page.getByRole("button", { name: /light and dark/ }).click();
    await expect.poll(brightness, patience).toBeGreaterThan(220);
  });

  it("fits every tab into a window of 360 pixels", async () => {
    const bench = await start({ viewport: { width: 360, height: 700 } });
    await bench.clickPixel(132, [60, 60]);
    for (const [tab, card] of [
      ["Replay", "Waveform"],
      ["Compare runs", "The run that works"],
      ["Compare chips", "Features"],
      ["Build a command", "Bytes"],
    ] as const) {
      await bench.page.getByRole("link", { name: tab }).click();
      await bench.card(card).waitFor();
      expect(await bench.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    }
  });
});
