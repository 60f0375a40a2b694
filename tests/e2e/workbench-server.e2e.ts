import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestOptions, request } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { launchChromium, startWorkbench, type Workbench } from "./workbench-server.fixture.js";

let server: Workbench;
let browser: Browser;
beforeAll(async () => {
  server = await startWorkbench();
  browser = await launchChromium();
});
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

/** Sends the path as it is written; `fetch` would tidy it. */
async function statusOf(options: RequestOptions): Promise<number | undefined> {
  const [response] = (await once(request(server.address, options).end(), "response")) as [IncomingMessage];
  return response.resume().statusCode;
}

/** Another server of the test's own, which hosts the page under /lab/ and lists what it is asked for. */
async function startNeighbour(): Promise<{ address: string; asked: string[] }> {
  const asked: string[] = [];
  const neighbour = createServer(async ({ url = "" }, response) => {
    asked.push(url);
    if (!url.startsWith("/lab/")) return void response.writeHead(404).end();
    const original = await fetch(server.address + url.slice("/lab/".length));
    response.writeHead(original.status, { "content-type": original.headers.get("content-type") ?? "" });
    response.end(Buffer.from(await original.arrayBuffer()));
  });
  await once(neighbour.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void neighbour.close().closeAllConnections());
  return { address: `http://127.0.0.1:${(neighbour.address() as AddressInfo).port}/`, asked };
}

it("serves the page on the loopback address", async () => {
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect([await statusOf({ path: "/" }), await statusOf({ path: "/icon.svg?v=1" })]).toEqual([200, 200]);
});

it.each([
  "/../main.cjs",
  "/assets/../../main.cjs",
  "/%2e%2e/main.cjs",
  "/..%2f..%2fpackage.json",
  "/..\\main.cjs",
  "/assets/",
  "/index.html%00",
])("refuses %s, which is none of its files", async (path) => {
  expect(await statusOf({ path })).toBe(404);
});

it("refuses uploads, and requests under another host's name", async () => {
  expect(await statusOf({ method: "POST" })).toBe(405);
  expect(await statusOf({ headers: { host: "elsewhere.invalid" } })).toBe(403);
});

it("lets neither the page nor its worker send anything", async () => {
  const { address, asked } = await startNeighbour();
  const page = await browser.newPage();
  await page.goto(server.address);
  await page.locator("canvas").waitFor();
  const send = (url: string): Promise<string> =>
    fetch(url, { mode: "no-cors" }).then(
      () => "sent",
      () => "refused",
    );
  expect([await page.evaluate(send, address), await page.workers()[0]?.evaluate(send, address)]).toEqual([
    "refused",
    "refused",
  ]);
  expect(asked).toEqual([]);
});

it("works unchanged in a folder of another site", async () => {
  const { address, asked } = await startNeighbour();
  const page = await browser.newPage();
  await page.goto(`${address}lab/`);
  await page.getByLabel("Example").selectOption("pcf8813-capture");
  await page.getByText("The traffic fits the PCF8813.").waitFor();
  expect(asked.filter((url) => !url.startsWith("/lab/"))).toEqual([]);
});
