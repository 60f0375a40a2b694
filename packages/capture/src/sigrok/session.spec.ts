import { nodeInflate } from "@lcdkit/capture/node";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { played, sigrokOf } from "../files.fixture.js";
import { serialHost, someWords, spelled } from "../host.fixture.js";

const words = someWords(7);
const names = ["SCK", "MOSI", "CS#"];
const rows = serialHost("serial9", words).rows(["clk", "data", "cs"]);

test.each([
  ["chunks in numeric order", { chunk: 301 }],
  ["the old single chunk", { old: true }],
  ["stored entries", { level: 0 }],
  ["two bytes a sample, with gaps among the probes", { unitSize: 2, bits: [2, 9, 15], chunk: 1001 }],
  ["three bytes a sample", { unitSize: 3, bits: [0, 11, 23], chunk: 1000 }],
  ["eight bytes a sample", { unitSize: 8, bits: [7, 31, 63] }],
])("a session with %s is read, with either inflater", async (_, layout) => {
  for (const inflate of [undefined, nodeInflate]) {
    const found = await played(sigrokOf(names, rows, layout), { inflate });
    expect(found.words).toEqual(spelled(words));
    expect(found.wiring).toEqual({
      clockRate: 250e3,
      mode: 0,
      interface: "serial9",
      channels: { clk: "SCK", data: "MOSI", cs: "CS#" },
      sampleRate: 1e6,
    });
  }
});

test("an event has the time of its word's last clock", async () => {
  const { events } = await played(sigrokOf(names, rows));
  // 1650 samples of power-up, 2 of chip select set-up, then 8 clocks of 4 and half of another.
  expect(events.find(({ kind }) => kind === "command").at).toEqual({
    file: "file",
    time: expect.closeTo(1686e-6, 9),
  });
});

test("the escapes in a channel's name are undone", async () => {
  const { channels } = await played(sigrokOf(["\\sSCK", "MOSI\\sin", "CS\\\\s"], rows));
  expect(channels).toEqual(["SCK", "MOSI in", "CS\\s"]);
});

test("a changed sample is caught by the checksum", async () => {
  const file = sigrokOf(names, rows, { level: 0 });
  file[3000] ^= 2;
  await expect(played(file)).rejects.toThrow("damaged");
  await expect(played(file, { inflate: nodeInflate })).rejects.toThrow("damaged");
});

test("a file that is cut short says so", async () => {
  await expect(played(sigrokOf(names, rows).subarray(0, 400))).rejects.toThrow("damaged or cut short");
});

test("samples past the limit are refused before any is unpacked", async () => {
  const file = Buffer.from(sigrokOf(names, rows, { chunk: 301 }));
  for (let at = file.indexOf("PK\x01\x02"); at >= 0; at = file.indexOf("PK\x01\x02", at + 1)) {
    if (file.toString("latin1", at + 46, at + 51) === "logic") file.writeUInt32LE(0xfffffff0, at + 24);
  }
  await expect(played(file)).rejects.toThrow("more than the limit of 32 GB");
});

test.each([
  ["xl/workbook.xml", /spreadsheet; save it as CSV/],
  ["notes.txt", /not a sigrok, Saleae or DSView session/],
])("another archive, with %s, says what to do instead", async (name, advice) => {
  await expect(played(zipSync({ [name]: strToU8("{}") }))).rejects.toThrow(advice);
});
