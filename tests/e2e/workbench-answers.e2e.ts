import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { root, workFolder } from "./run.fixture.js";
import { patience, useWorkbench } from "./workbench-page.fixture.js";

// The verdict, cures, pins, kept work and two runs, all from the command as it is packed for users.

const { folder, run, write } = workFolder();
beforeAll(() => {
  run("pnpm", ["--filter", "@lcdkit/cli", "pack", "--pack-destination", folder], { cwd: root });
  run("tar", ["xzf", ...readdirSync(folder)]);
});
const start = useWorkbench(() => join(folder, "package/bin/lcdkit.cjs"));

const [red, black] = [
  [255, 0, 0],
  [0, 0, 0],
];
const window = "cmd 2A\ndata 0A 0D\ncmd 2B\ndata 14 15\ncmd 2C\ndata F0 0F 00 F0 0F 00 F0 0F 00 F0 0F 0A\n";
const working = `chip pcf8833\nreset\ncmd 11\n${window}cmd 29\n`;
const asleep = working.replace("cmd 11\n", "");

/** 4-line SPI as a VCD, with named channels. Each bit takes `period` nanoseconds, and the data moves between the clocks. */
function spi(words, period) {
  const names = ["CLK", "DIN", "DC", "CS", "RST"];
  const lines = ["$timescale 1 ns $end", ...names.map((name, id) => `$var wire 1 ${id}_ ${name} $end`)];
  lines.push("$enddefinitions $end", "#0", "00_ 01_ 02_ 13_ 04_");
  let time = 0;
  const set = (id, level, after) => {
    time += after;
    lines.push(`#${time}`, `${level}${id}_`);
  };
  set(4, 1, 10_000);
  set(3, 0, 10_000);
  for (const word of words) {
    set(2, word >> 8, 1000);
    for (let bit = 7; bit >= 0; bit--) {
      set(1, (word >> bit) & 1, period / 4);
      set(0, 1, period / 4);
      set(0, 0, period / 2);
    }
  }
  set(3, 1, 1000);
  return `${lines.join("\n")}\n#${time + 1000}\n`;
}
const nokia = [
  0x21,
  0xbc,
  0x14,
  0x20,
  0x0c,
  0x40,
  0x80,
  ...Array.from({ length: 504 }, (_, at) => 0x100 | (at & 0xff)),
];

describe("the answer", () => {
  it("leads with the verdict, and shows the picture after a cure", async () => {
    const bench = await start();
    await bench.drop("asleep.trace", asleep);
    await bench.shows(bench.card("Verdict"), /blank because/);
    await bench.paints(132, [10, 20], black);
    await bench.page.getByRole("button", { name: "Show the picture after this cure" }).first().click();
    await bench.paints(132, [10, 20], red);
    await bench.page.getByRole("button", { name: "Show the picture as it is" }).click();
    await bench.paints(132, [10, 20], black);
  });

  it("opens the sketch that the command was given, and shows the line at fault", async () => {
    const sketch = join(root, "examples/sketches/blank_nokia");
    const bench = await start({}, [sketch]);
    await bench.shows(bench.card("Findings"), /wrong-page.*blank_nokia\.ino:\d+/);
    const line = Number(/ino:(\d+)/.exec(await bench.page.locator(".source").first().textContent())[1]);
    const text = readFileSync(join(sketch, "blank_nokia.ino"), "utf8").split("\n")[line - 1].trim();
    await bench.shows(bench.page.locator(".source strong").first(), text);
    expect(await bench.page.getByText(/follows? from this one/).count()).toBe(1);
  });

  it("shows what the OTP holds beside the value that is being tried", async () => {
    // Table 22 of the PCF8813: calibration mode, then VCAL = -4 and the maker's code 4, with no programming pulse.
    const calibration = "cmd 20 13\nwait 5ms\ncmd 25 1E\ncmd 81 81 81 80 80 81 80 80 80\n";
    const bench = await start();
    await bench.drop("calibration.trace", `chip pcf8813\nreset\n${calibration}`);
    await bench.shows(
      bench.card("Registers"),
      /calibration OTP0 \(-4 in use\)manufacturer OTP0 \(4 in use\)/,
    );
  });

  it("lists the bytes of traffic that fits no chip", async () => {
    write("flash.vcd", spi([0x9f, 0x1c2, 0x120, 0x115, 0x9f, 0x1c2, 0x120, 0x115], 2000));
    const bench = await start();
    await bench.page.locator("input[type=file]").first().setInputFiles(join(folder, "flash.vcd"));
    await bench.card("Which chip is it?").waitFor();
    await expect
      .poll(() => bench.page.getByRole("textbox", { name: "Trace" }).inputValue(), patience)
      .toContain("cmd 9F\ndata C2 20 15");
  });

  it("says which difference between two runs matters", async () => {
    const bench = await start();
    await bench.page.getByRole("link", { name: "Compare runs" }).click();
    await bench.page.getByRole("button", { name: "Swap the runs" }).waitFor();
    await bench.drop("good.trace", working);
    await bench.drop("bad.trace", `${asleep}cmd 25\ndata 01\n`);
    await bench.shows(bench.page.locator("tr[data-matters=true]"), /^missing matters11 sleepOut.*not sent$/);
    await bench.shows(bench.card("Final registers that differ"), "contrast01");
    expect(await bench.page.locator(".run canvas").count()).toBe(2);
  });
});

describe("the pins", () => {
  it("go to the edges of a timing finding, and show the bytes over them", async () => {
    const bench = await start();
    const { page } = bench;
    await bench.open(["fast.vcd", spi(nokia, 80)]);
    await page
      .getByRole("button", { name: /timing/ })
      .first()
      .click();
    // Half of a period of 80 ns, or all of it.
    await bench.shows(page.getByRole("status"), /^(40|80) ns between the marked edges/);
    await page.locator(".measure").waitFor({ state: "attached" });
    await bench.shows(page.locator(".lanes li"), /CLK.*DIN.*DC.*CS.*RST/);
    for (let count = 0; count < 2; count++)
      await page.getByRole("button", { name: "Zoom out of the pins" }).click();
    await bench.shows(page.locator(".mark text"), /21 BC/);
    await page.locator(".mark", { hasText: "setVoltage" }).click();
    await bench.shows(bench.currentRow, "BCsetVoltage");

    const shown = () => page.locator(".pin-plot svg").getAttribute("aria-label");
    const before = await shown();
    await page.locator(".pin-plot").press("ArrowRight");
    await expect.poll(shown, patience).not.toBe(before);
  });

  it("are shown while the page asks which channel is which", async () => {
    const bench = await start();
    const lines = Array.from({ length: 5 }, (_, at) => `#${at * 10} ${at % 2}a`);
    await bench.open([
      "led.vcd",
      `$timescale 1 ms $end $var wire 1 a LED $end $var wire 1 b BUTTON $end $enddefinitions $end\n#0 0b\n${lines.join("\n")}\n`,
    ]);
    await bench.shows(bench.card("Which channel is which?").locator(".lanes li"), /LED.*BUTTON/);
    await expect.poll(() => bench.page.locator(".signal").count(), patience).toBe(2);
  });
});

describe("the list of commands", () => {
  it("is searched and filtered, and gives all the bytes of a command", async () => {
    const bench = await start();
    const { page } = bench;
    const names = page.getByRole("listbox").locator(".name");
    await bench.drop("dot.trace", working);
    await page.getByLabel("Filter").selectOption("settings");
    await bench.shows(names, /^reset sleepOut displayOn$/);
    await page.getByLabel("Filter").selectOption("all");
    for (const [text, found] of [
      ["caset", /^setColumnAddress$/],
      ["0x2C", /^writeRam$/],
    ]) {
      await page.getByRole("searchbox").fill(text);
      await bench.shows(names, found);
    }
    await names.click();
    await page.getByRole("button", { name: "Show all bytes" }).click();
    await bench.shows(page.getByRole("dialog"), "F0 0F 00 F0 0F 00 F0 0F 00 F0 0F 0A");
  });

  it("shows a dozen rows on a small laptop, and a pixel's waveform without scrolling", async () => {
    const bench = await start({ viewport: { width: 1366, height: 768 } });
    const { page } = bench;
    expect((await page.getByRole("listbox").boundingBox()).height / 26).toBeGreaterThan(12);
    const widthOf = async () => (await page.locator(".screen canvas").boundingBox()).width;
    const width = await widthOf();
    await bench.clickPixel(132, [60, 60]);
    expect((await page.locator(".waveform img").boundingBox()).y).toBeLessThan(400);
    await page.getByRole("button", { name: "Zoom in", exact: true }).click();
    await expect.poll(widthOf, patience).toBe(2 * width);
  });
});

describe("typed work", () => {
  it("outlives a reload, an example and the button, as the theme does", async () => {
    const bench = await start({ colorScheme: "light" });
    const { page } = bench;
    const typed = () => page.getByRole("textbox", { name: "Trace" }).inputValue();
    const type = () => page.getByRole("button", { name: "Type a trace" }).click();
    await type();
    await page.getByRole("textbox", { name: "Trace" }).fill(working);
    await page.getByRole("button", { name: /light and dark/ }).click();
    await type();
    expect(await typed()).toBe(working);
    await page.reload();
    await expect.poll(typed, patience).toBe(working);
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");

    await page.getByLabel("Example").selectOption("pcf8833-asleep");
    await expect.poll(typed, patience).toContain("# orange");
    await page.getByRole("textbox", { name: "Trace" }).fill(asleep);
    await page.getByLabel("Example").selectOption({ index: 2 });
    await expect.poll(typed, patience).toBe(working);
  });

  it("travels in a link that no server sees", async () => {
    const [sender, receiver] = [await start(), await start()];
    await sender.drop("dot.trace", `${working}# my secret\n`);
    await sender.paints(132, [10, 20], red);
    await sender.page.getByRole("button", { name: "Share" }).click();
    const link = await sender.page.getByRole("textbox", { name: "Link" }).inputValue();
    await receiver.page.goto(link);
    await receiver.paints(132, [10, 20], red);
    expect(await receiver.page.getByRole("textbox", { name: "Trace" }).inputValue()).toContain("# my secret");
    expect(receiver.requests.filter((url) => url.includes("trace="))).toEqual([]);
    await receiver.page.goto(link.slice(0, -9));
    await receiver.shows(receiver.page.getByRole("alert"), "damaged");
  });
});

it("has a manual behind its Help link", async () => {
  const { page } = await start();
  await page.goto(
    new URL(await page.getByRole("link", { name: "Help" }).getAttribute("href"), page.url()).href,
  );
  await page.getByRole("link", { name: "glossary", exact: true }).click();
  await page.getByRole("cell", { name: "strap pin" }).waitFor();
});
