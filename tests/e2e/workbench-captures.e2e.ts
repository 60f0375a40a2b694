import { createCaptureWriter } from "@lcdkit/capture/write";
import { type BusEvent, concatBytes } from "@lcdkit/core";
import { beforeAll, describe, expect, it } from "vitest";
import { patience, useWorkbench } from "./workbench-page.fixture.js";

const start = useWorkbench();

const command = (opcode: number, parameters: ArrayLike<number> = []): BusEvent[] => [
  { kind: "command", bytes: Uint8Array.of(opcode) },
  { kind: "data", bytes: Uint8Array.from(parameters) },
  { kind: "deselect" },
];

/** A PCF8833's start-up, then whole frames in 12-bit colour. Frame n is grey level n modulo 16. */
function film(frames: number): Uint8Array {
  const parts: Uint8Array[] = [];
  const writer = createCaptureWriter("sr", (bytes) => parts.push(bytes.slice()), { interface: "serial9" });
  const events = [
    { kind: "reset" } as const,
    ...[command(0x11), command(0x29), command(0x2a, [0, 131]), command(0x2b, [0, 131])].flat(),
    ...Array.from({ length: frames }, (_, frame) =>
      command(0x2c, new Uint8Array(132 * 132 * 1.5).fill((frame % 16) * 0x11)),
    ).flat(),
  ];
  for (const event of events) writer.event(event);
  writer.end();
  return concatBytes(parts);
}

/** Two 9-bit buses, alike but for their words: clock, data and select on D0 to D2, and again on D3 to D5. */
function twoBuses(...buses: readonly (readonly number[])[]): string {
  const lines = ["$timescale 1 us $end", ...[0, 1, 2, 3, 4, 5].map((id) => `$var wire 1 c${id} D${id} $end`)];
  lines.push("$enddefinitions $end", "#0", "0c0 0c1 1c2 0c3 0c4 1c5");
  let time = 0;
  const set = (channel: number, level: number): void => {
    time += 2;
    lines.push(`#${time}`, `${level}c${channel}`);
  };
  buses.forEach((words, bus) => {
    for (const word of words) {
      set(3 * bus + 2, 0);
      for (let bit = 8; bit >= 0; bit--) {
        set(3 * bus + 1, (word >> bit) & 1);
        set(3 * bus, 1);
        set(3 * bus, 0);
      }
      set(3 * bus + 2, 1);
    }
  });
  return `${lines.join("\n")}\n#${time + 10}\n`;
}

describe("a capture of 40 frames", () => {
  let capture: Uint8Array;
  beforeAll(() => {
    capture = film(40);
  });

  it("shows progress while the page answers, and then scrubs to any frame", async () => {
    const bench = await start();
    const { page } = bench;
    // Recorded in the page, so that a slow test runner cannot miss them. Only a live page draws frames.
    const drawn = await page.evaluateHandle(() => {
      const fractions = new Set<number>();
      const look = (): void => {
        fractions.add(document.querySelector("progress")?.value ?? 0);
        requestAnimationFrame(look);
      };
      look();
      return fractions;
    });
    await bench.open(["film.sr", capture]);
    await bench.shows(bench.card("Input"), /film\.sr.*9-bit serial.*fits the PCF8833/);
    expect(
      await drawn.evaluate((seen) => [...seen].filter((part) => part > 0 && part < 1).length),
    ).toBeGreaterThan(2);
    await bench.paints(132, [66, 66], [119, 119, 119]);
    await page.getByRole("listbox").press("Home");
    await page
      .getByRole("option", { name: /writeRam/ })
      .nth(3)
      .click();
    await bench.paints(132, [66, 66], [51, 51, 51]);

    // 19 million changes are drawn as no more strokes than the plot has columns.
    await page.getByRole("radio", { name: "Pins" }).check();
    await bench.shows(page.locator(".mark text"), /writeRam.* 33 33/);
    await page.getByRole("button", { name: "Show the whole capture" }).click();
    await bench.shows(page.locator(".pin-plot"), "Zoom in to see the bytes");
    expect((await page.locator(".pin-plot").innerHTML()).length).toBeLessThan(200_000);
  });

  it("can be cancelled, which brings back what was there", async () => {
    const bench = await start();
    await bench.page.evaluate(() => {
      const cancelOnceBegun = (): void => {
        if (!document.querySelector("progress")?.value) requestAnimationFrame(cancelOnceBegun);
        else document.querySelector<HTMLElement>(".working button")?.click();
      };
      cancelOnceBegun();
    });
    await bench.open(["film.sr", capture]);
    await bench.settled();
    await bench.shows(bench.card("Input"), "pcf8833-slips.trace");
    await bench.page.getByRole("button", { name: /unknown-command/ }).click();
    await bench.shows(bench.currentRow, "D1unknown");
  });
});

it("draws only the visible rows of a million commands, and reaches each of them", async () => {
  const bench = await start();
  const list = bench.page.getByRole("listbox");
  await bench.open(["long.trace", `chip pcf8833\nreset\n${"cmd 11 29 28 10\n".repeat(250_000)}`]);
  await bench.shows(bench.card("Traffic"), "1,000,001 / 1,000,001");
  await bench.shows(bench.currentRow, "25000210sleepIn");
  expect(await list.getByRole("option").count()).toBeLessThan(40);
  await bench.page.getByRole("slider", { name: "Step" }).fill("500003");
  await bench.shows(bench.currentRow, "12500329displayOn");
  await bench.shows(bench.card("Display"), "Displayon");
  await list.evaluate((element) => element.scrollTo(0, 0));
  await bench.shows(list.getByRole("option").first(), "2reset");
});

it("offers the channels when two buses could be meant, and lets the choice be changed", async () => {
  const bench = await start();
  const { page } = bench;
  const window = [0x2a, 0x100, 0x183, 0x2b, 0x100, 0x183];
  await bench.open(["two.vcd", twoBuses([0x11, ...window, 0x29], [0x11, ...window, 0x28])]);
  await page.getByRole("button", { name: "Choose the channels" }).click();
  await bench.shows(bench.card("Which channel is which?").locator(".lanes li"), /D\d.*D\d/);
  const choose = async (first: number): Promise<void> => {
    await page.getByLabel("Interface").selectOption({ label: "9-bit serial" });
    for (const [offset, role] of ["clk", "data", "cs"].entries())
      await page.getByLabel(role, { exact: true }).selectOption({ label: `D${first + offset}` });
    await page.getByLabel("reset", { exact: true }).selectOption({ label: "Not captured" });
    await page.getByRole("button", { name: "Use this wiring" }).click();
  };
  await choose(3);
  await bench.shows(bench.card("Findings"), "display-off");
  await page.getByText("Change the interface or channels").click();
  await choose(0);
  await bench.shows(bench.card("Display"), "Displayon");
  await expect.poll(() => bench.card("Input").textContent(), patience).toContain("clk=D0 data=D1 cs=D2");
});

it("plays a start-up trace before a capture that is opened with it", async () => {
  const bench = await start();
  await bench.open(["a.sr", film(2)], ["start.trace", "chip pcf8833\nreset\ncmd 00\n"]);
  await bench.shows(bench.card("Input"), /start\.trace.*a\.sr/);
  await bench.paints(132, [0, 0], [17, 17, 17]);
  await bench.page.getByRole("button", { name: "Play a.sr earlier" }).click();
  await bench.shows(bench.card("Findings"), "display-asleep");
});
