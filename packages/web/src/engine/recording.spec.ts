import { parseTrace } from "@lcdkit/capture";
import { chipNamed, chips } from "@lcdkit/compare";
import { type BusEvent, type ChipDefinition, frame, interfaceNames, type Message } from "@lcdkit/core";
import { encode, fixedBitsOf, toMessage } from "@lcdkit/core/codec";
import { Listing, type ListingEntry } from "@lcdkit/replay";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MOST_CHECKPOINTS } from "./checkpoints.js";
import { Recording } from "./recording.js";

function record(definition: ChipDefinition, events: readonly BusEvent[], checkpointStep?: number) {
  const chip = definition.create();
  const recording = new Recording({ chip, definition }, checkpointStep);
  for (const event of events) recording.event(event, chip.send(event));
  recording.end();
  return recording;
}

describe("stepping", () => {
  it("stops between commands that share one line", () => {
    // Mode-set with the display on, pointer to 5, pointer to 9, and the display off again.
    const recording = record(chipNamed("pce85133aug"), parseTrace("i2c 38 00 C8 05 09 C0").events);
    const states = [4, 1, 3, 2].map((step) => recording.chipAt(step).display().on);
    expect(recording.rows.length).toBe(4);
    expect(states).toEqual([false, true, true, true]);
  });

  it("shows a reset at its own step, not at the wait before it", () => {
    const recording = record(chipNamed("pcf8833"), parseTrace("cmd 11\nwait 5ms\nreset\ncmd 00").events);
    expect([0, 1, 2, 3].map((step) => recording.chipAt(step).state().asleep)).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  for (const definition of chips) {
    const { spec } = definition;
    // Addresses and display switches with small values, some followed by pixel data.
    const settings = spec.commands.filter(
      ({ payload, purposes }) =>
        !payload &&
        purposes.some((purpose) =>
          ["column-address", "row-address", "display-on", "invert"].includes(purpose),
        ),
    );
    const writing = spec.commands.find(({ payload }) => payload);
    const message = fc
      .tuple(fc.constantFrom(...settings), fc.uint8Array({ minLength: 1, maxLength: 12 }))
      .map(([command, noise]): Message[] => {
        const bytes = command.patterns.map((pattern, index) => {
          const { mask, value } = fixedBitsOf(pattern);
          return value | ((noise[index] ?? 0) & ~mask & 3);
        });
        const setting = toMessage(spec.style, Uint8Array.from(bytes), new Uint8Array(0));
        return writing && noise.length > 6
          ? [setting, encode(spec.style, writing, { data: noise })]
          : [setting];
      });

    it(`shows the ${spec.title} at any step as if the traffic had ended there`, () => {
      const names = interfaceNames.filter((name) => name in spec.interfaces && name !== "spi3");
      const runs = fc.tuple(
        fc.array(message, { minLength: 1, maxLength: 12 }),
        fc.constantFrom(...names),
        fc.array(fc.nat(), { minLength: 3, maxLength: 3 }),
      );
      fc.assert(
        fc.property(runs, ([groups, name, jumps]) => {
          const messages = groups.flat();
          const recording = record(definition, frame(spec, messages, { interface: name }), 200);
          fc.pre(recording.rows.length === messages.length);
          for (const step of jumps.map((jump) => jump % (messages.length + 1))) {
            const expected = definition.create();
            expected.transfer(frame(spec, messages.slice(0, step), { interface: name }));
            const actual = recording.chipAt(step);
            expect(actual.state()).toEqual(expected.state());
            expect(
              Buffer.from(actual.ramPicture().data).equals(Buffer.from(expected.ramPicture().data)),
            ).toBe(true);
          }
        }),
        { numRuns: 8 },
      );
    });
  }

  it("keeps a bounded number of checkpoints, spread over all of the traffic", () => {
    const lines = Array.from({ length: 5000 }, (_, index) => `i2c 38 00 ${index % 2 ? "C0" : "C8"}`);
    const recording = record(chipNamed("pce85133aug"), parseTrace(lines.join("\n")).events, 1);
    expect(recording.checkpoints.length).toBeLessThanOrEqual(MOST_CHECKPOINTS);
    for (const events of [3000, 9000, 15000])
      expect(events - recording.checkpoints.before(events).events).toBeLessThan(600);
    expect([4001, 1234, 77].map((step) => recording.chipAt(step).display().on)).toEqual([true, false, true]);
  });
});

describe("what is kept", () => {
  const trace =
    "reset\nwait 5ms\ncmd 2A\ndata 00 83\ncmd 2C\ndata 01 02 03\ndata 04 05 06 07 08 09\ncmd D1\ncmd 2B\ncmd 09\nread 4\ndeselect";
  const { events } = parseTrace(trace);

  it("gives back every entry of the listing", () => {
    const chip = chipNamed("pcf8833").create();
    const expected: ListingEntry[] = [];
    const listing = new Listing(chip, (entry) => expected.push(entry));
    for (const event of events) listing.event(event, chip.send(event));
    listing.end();
    const { rows } = record(chipNamed("pcf8833"), events);
    expect(Array.from({ length: rows.length }, (_, row) => rows.entry(row))).toEqual(expected);
  });

  it("finds the row of a command, and of a line inside its data", () => {
    const { rows } = record(chipNamed("pcf8833"), events);
    expect([
      rows.rowOfCommand(0),
      rows.rowOfCommand(2),
      rows.rowAt({ line: 7 }),
      rows.rowAt({ line: 8 }),
    ]).toEqual([2, 4, 3, 4]);
  });
});
