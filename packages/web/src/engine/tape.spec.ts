import type { BusEvent } from "@lcdkit/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Tape } from "./tape.js";

const event: fc.Arbitrary<BusEvent> = fc.oneof(
  fc.record({ kind: fc.constantFrom("command", "data", "spi", "i2c-write"), bytes: fc.uint8Array() }),
  fc.record({ kind: fc.constantFrom("read", "i2c-read"), count: fc.nat() }),
  fc.record({ kind: fc.constantFrom("reset", "deselect", "i2c-stop") }),
  fc.record({ kind: fc.constant("wait"), seconds: fc.double({ min: 0, max: 1e6, noNaN: true }) }),
  fc.record({ kind: fc.constant("i2c-start"), address: fc.nat(127), read: fc.boolean() }),
  fc
    .constantFrom("Too fast.", "Too short.")
    .map(
      (message): BusEvent => ({ kind: "fault", fault: { code: "timing", subject: "", message, hint: "" } }),
    ),
);

it("gives back any events as they went in", () => {
  fc.assert(
    fc.property(fc.array(event), (events) => {
      const tape = new Tape();
      for (const item of events) tape.add(item);
      expect(events.map((_, index) => tape.at(index))).toEqual(events);
    }),
  );
});

it("keeps runs whole that cross a page, or are longer than one", () => {
  const lengths = [700_000, 700_000, 3_000_000, 0, 5];
  const tape = new Tape();
  for (const [index, length] of lengths.entries())
    tape.add({ kind: "data", bytes: new Uint8Array(length).fill(index) });
  for (let count = 0; count < 70_000; count++) tape.add({ kind: "read", count });
  for (const [index, length] of lengths.entries()) {
    const kept = tape.at(index);
    expect("bytes" in kept && Buffer.alloc(length, index).equals(kept.bytes)).toBe(true);
  }
  expect(tape.at(70_004)).toEqual({ kind: "read", count: 69_999 });
});
