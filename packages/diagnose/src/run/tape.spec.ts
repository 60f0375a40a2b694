import fc from "fast-check";
import { expect, it } from "vitest";
import { Tape } from "./tape.js";

/** Each data byte, and the time that has passed at each command. */
function gistOf(events) {
  let microseconds = 0;
  const gist = events.flatMap((event) => {
    if (event.kind === "wait") microseconds += event.seconds * 1e6;
    if (event.kind === "command") return `command after ${Math.round(microseconds)} us`;
    return event.kind === "data" ? event.bytes.join() : [];
  });
  return gist.join();
}

const piece = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.uint8Array({ minLength: 1, maxLength: 20 }).map((bytes) => ({ kind: "data", bytes })),
  },
  { weight: 4, arbitrary: fc.constant({ kind: "deselect" }) },
  {
    weight: 2,
    arbitrary: fc.integer({ min: 1, max: 900 }).map((time) => ({ kind: "wait", seconds: time / 1e6 })),
  },
);
const command = { kind: "command", bytes: Uint8Array.of(0x2c) };

it("keeps every byte and the time of every command when it joins pieces", () => {
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 30 }), fc.nat(200), (pieces, repeats) => {
      const run = Array.from({ length: repeats }, () => pieces).flat();
      const events = [command, ...run, command, ...run, command];
      const tape = new Tape();
      for (const event of events) tape.add(event);
      expect(gistOf(tape.events)).toBe(gistOf(events));
    }),
    { numRuns: 40 },
  );
});

it("holds a whole 18-bit frame from a host that raises chip select after every byte", () => {
  const tape = new Tape();
  for (let count = 0; count < 132 * 162 * 3; count++) {
    tape.add({ kind: "data", bytes: Uint8Array.of(count) });
    tape.add({ kind: "deselect" });
  }
  expect(tape.isCut).toBe(false);
});
