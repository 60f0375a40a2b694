import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fromFragment, toFragment } from "./link.js";

const fragmentOf = (text) => `#trace=${deflateSync(text).toString("base64url")}`;

it("gives back any text that it was given, with the chip and the module", async () => {
  const roundTrips = fc.asyncProperty(fc.string({ unit: "grapheme" }), async (comment) => {
    const shared = { text: `cmd 21 # ${comment}`, chip: "pcf8813", module: "nokia-5110" };
    expect(await fromFragment(await toFragment(shared))).toEqual(shared);
  });
  await fc.assert(roundTrips, { numRuns: 20 });
});

it("reads a link that zlib packed, and passes over other fragments", async () => {
  expect((await fromFragment(fragmentOf("reset\n"))).text).toBe("reset\n");
  expect(await fromFragment("#compare")).toBeUndefined();
});

it("makes no link of a long trace", async () => {
  expect(await toFragment({ text: randomBytes(7000).toString("hex") })).toBeUndefined();
});

it("refuses a link that was cut, and one that unpacks to more than the limit", async () => {
  await expect(fromFragment(fragmentOf("cmd 21 C5 14 20 0C\n").slice(0, -8))).rejects.toThrow();
  await expect(fromFragment(fragmentOf("#".repeat(2 ** 21)))).rejects.toThrow("1 MiB");
});
