import { readFileSync } from "node:fs";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchChromium, startWorkbench, type Workbench } from "./workbench-server.fixture.js";

export const patience = { timeout: 60_000 };

/** The page, as a user works it. */
export class Bench {
  readonly page: Page;
  /** Every address that the page or its worker asked for. */
  readonly requests: string[] = [];
  /** Uncaught errors, errors on the console, and dialogs. */
  readonly complaints: string[] = [];

  constructor(page: Page) {
    this.page = page;
    page.setDefaultTimeout(patience.timeout);
    page.context().on("request", (request) => this.requests.push(request.url()));
    page.on("pageerror", (error) => this.complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.complaints.push(message.text()));
    page.on("dialog", (dialog) => this.complaints.push(dialog.message()) && dialog.dismiss());
  }

  card(name: string): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  get currentRow(): Locator {
    return this.page.getByRole("listbox", { name: "Commands" }).getByRole("option", { selected: true });
  }

  async shows(locator: Locator, text: string | RegExp): Promise<void> {
    await expect.poll(async () => (await locator.allTextContents()).join(" "), patience).toMatch(text);
  }

  async settled(): Promise<void> {
    await this.page.locator(".bench[aria-busy=false]").waitFor();
  }

  async open(...files: (readonly [name: string, content: string | Uint8Array])[]): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.page.getByRole("button", { name: "Open a file" }).click();
    await (await chooser).setFiles(
      files.map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })),
    );
  }

  async drop(name: string, text: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName = "", content = ""]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], fileName));
        return transfer;
      },
      [name, text],
    );
    await this.page.dispatchEvent("body", "drop", { dataTransfer });
  }

  async save(button: string): Promise<{ name: string; bytes: Buffer }> {
    const started = this.page.waitForEvent("download");
    await this.page.getByRole("button", { name: button }).click();
    const download = await started;
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Waits for the middle of a pixel, of a picture `columns` wide, to have this colour on the canvas. */
  async paints(columns: number, [x, y]: readonly [number, number], colour: readonly number[]): Promise<void> {
    const read = (): Promise<number[]> =>
      this.page.locator(".screen canvas").evaluate(
        (canvas: HTMLCanvasElement, at) => {
          const scale = canvas.width / at.columns;
          const { data = [] } =
            canvas.getContext("2d")?.getImageData((at.x + 0.4) * scale, (at.y + 0.4) * scale, 1, 1) ?? {};
          return [...data].slice(0, 3);
        },
        { columns, x, y },
      );
    await expect.poll(read, patience).toEqual(colour);
  }

  async clickPixel(columns: number, [x, y]: readonly [number, number]): Promise<void> {
    const canvas = this.page.locator(".screen canvas");
    const scale = ((await canvas.boundingBox())?.width ?? 0) / columns;
    await canvas.click({ position: { x: (x + 0.5) * scale, y: (y + 0.5) * scale } });
  }
}

/** Gives a file's tests a server and a browser. No test may make the page complain, or reach any other address. */
export function useWorkbench(
  bin?: () => string,
): (options?: BrowserContextOptions, files?: string[]) => Promise<Bench> {
  let server: Workbench;
  let browser: Browser;
  const opened: [Bench, Workbench][] = [];
  beforeAll(async () => {
    server = await startWorkbench(bin?.());
    browser = await launchChromium();
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));
  afterEach(async () => {
    for (const [{ page, requests, complaints }, host] of opened.splice(0)) {
      await page.context().close();
      if (host !== server) await host.stop();
      const { origin } = new URL(host.address);
      expect(requests.filter((url) => !url.replace(/^blob:/, "").startsWith(`${origin}/`))).toEqual([]);
      expect(complaints).toEqual([]);
    }
  });
  return async (options, files) => {
    const host = files ? await startWorkbench(bin?.(), files) : server;
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    const bench = new Bench(await context.newPage());
    opened.push([bench, host]);
    await bench.page.goto(host.address);
    await bench.page.locator(".screen canvas").waitFor();
    return bench;
  };
}
