import { chips } from "@lcdkit/chips";
import { frame } from "@lcdkit/core";
import { joinPayloads } from "@lcdkit/core/codec";
import { commands as st7565 } from "@lcdkit/st7565";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits } from "./apply.js";

function edited(definition, events, edits) {
  const chip = definition.create();
  const records = [];
  chip.listen((record) => records.push(record));
  const stage = applyEdits(
    edits,
    () => definition.create(),
    (event) => chip.send(event),
  );
  for (const event of events) stage.take(event);
  stage.end();
  const textOf = ({ data, continued, ...fields }) =>
    JSON.stringify(fields) + (data ? Buffer.from(data).toString("hex") : "");
  return { chip, records, commands: joinPayloads(records.map(({ command }) => command)).map(textOf) };
}

const cutInto = (size, events) =>
  events.flatMap((event) =>
    event.bytes
      ? Array.from({ length: Math.ceil(event.bytes.length / size) }, (_, index) => ({
          ...event,
          bytes: event.bytes.subarray(index * size, (index + 1) * size),
        }))
      : event,
  );

const eachBus = chips.flatMap((definition) =>
  Object.keys(definition.spec.interfaces)
    .filter((name) => name === definition.spec.defaultInterface || name === "i2c" || name === "spi3")
    .map((name) => ({ title: definition.spec.title, definition, name })),
);

describe.each(eachBus)("an edit of $title traffic on $name", async ({ definition, name }) => {
  const events = [];
  const transfer = (some) => new Uint8Array(events.push(...some) && 8);
  await definition.createDriver({ interface: name, transfer }).start();
  const { records, commands } = edited(definition, events, []);
  // Any command may be sent twice, and the last one of a start-up may be left out.
  const settings = records.filter(
    ({ bytes, definition: { payload, purposes } }) =>
      bytes.length > 0 && !payload && !purposes.includes("data-length"),
  );
  const stepOf = ({ command, bytes }) => ({ kind: "command", name: command.name, bytes });

  it("inserts a command, and leaves all others as they were, however the bytes are cut", () => {
    const check = (record, size) => {
      const edit = { action: "insert", before: [record.index], steps: [stepOf(record)] };
      const expected = commands.toSpliced(record.index, 0, commands[record.index]);
      expect(edited(definition, cutInto(size, events), [edit]).commands).toEqual(expected);
    };
    fc.assert(fc.property(fc.constantFrom(...settings), fc.constantFrom(7, 64, 1e6), check), { numRuns: 5 });
  });

  it("leaves out a command, and appends it", () => {
    const last = settings.at(-1);
    const removal = {
      action: "replace",
      command: last.command.name,
      bytes: last.bytes,
      index: last.index,
      steps: [],
    };
    const result = edited(definition, events, [removal, { action: "append", steps: [stepOf(last)] }]);
    expect(result.commands).toEqual([...commands.toSpliced(last.index, 1), commands[last.index]]);
  });
});

describe("a shift of a column address that comes in two halves", () => {
  const definition = chips.find(({ spec }) => spec.name === "st7565");

  it("carries, whichever half comes first", () => {
    const check = (columns, lowFirst) => {
      const halves = (column) => [
        st7565.setColumnHigh({ high: column >> 4 }),
        st7565.setColumnLow({ low: column & 15 }),
      ];
      const messages = columns.flatMap((column) => (lowFirst ? halves(column).reverse() : halves(column)));
      const events = frame(definition.spec, messages, { interface: "spi4" });
      const { chip } = edited(definition, events, [
        { action: "shift", command: "setColumnLow", by: { low: 4 } },
      ]);
      expect(chip.state().column).toBe(columns.at(-1) + 4);
    };
    fc.assert(fc.property(fc.array(fc.nat(127), { minLength: 1, maxLength: 4 }), fc.boolean(), check));
  });
});
