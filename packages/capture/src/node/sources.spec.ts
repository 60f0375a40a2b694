import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openTraffic, sourceOf } from "@lcdkit/capture";
import { fileSource, streamSource } from "@lcdkit/capture/node";
import { expect, onTestFinished, test } from "vitest";
import { sigrokOf } from "../files.fixture.js";
import { serialHost, someWords } from "../host.fixture.js";

test("a file is read from any offset, and short only at its end", async () => {
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "file"), Uint8Array.of(1, 2, 3));
  const source = fileSource(join(folder, "file"));
  expect([await source.read(1, 9), await source.read(7, 1)]).toEqual([Uint8Array.of(2, 3), Uint8Array.of()]);
  expect(() => fileSource(folder)).toThrow("a folder, not a file");
  expect(() => fileSource(join(folder, "other"))).toThrow("there is no such file");
});

test("a stream is read only as far as is asked, and can be read again once it has left memory", async () => {
  let given = 0;
  async function* megabytes() {
    while (given < 12) yield new Uint8Array(2 ** 20).fill(given++);
  }
  const source = streamSource(megabytes(), "pipe");
  expect([await source.read(0, 1), given]).toEqual([Uint8Array.of(0), 1]);
  expect(await source.read(12 * 2 ** 20 - 1, 5)).toEqual(Uint8Array.of(11));
  expect(await source.read(2 ** 20 - 1, 2)).toEqual(Uint8Array.of(0, 1));
});

test("a sigrok file opens from a pipe and from a page's File", async () => {
  const lines = ["clk", "data", "cs"];
  const file = sigrokOf(lines, serialHost("serial9", someWords(1)).rows(lines));
  for (const source of [
    streamSource(new Blob([file]).stream(), "-"),
    sourceOf(new File([file], "boot.sr")),
  ]) {
    expect((await openTraffic(source)).channels).toEqual(lines);
  }
});
