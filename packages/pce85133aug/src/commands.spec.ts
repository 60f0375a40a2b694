import { hexBytes } from "@lcdkit/core";
import { commands, decode, spec } from "@lcdkit/pce85133aug";
import { expect, test } from "vitest";

// Tables 4 to 8.
const examples = [
  ["setMode", commands.setMode({ displayOn: false, bias: "1/3", driveMode: "1:4" }), "C0"],
  ["setMode", commands.setMode({ displayOn: true, bias: "1/3", driveMode: "static" }), "C9"],
  ["setMode", commands.setMode({ displayOn: false, bias: "1/2", driveMode: "1:2" }), "C6"],
  ["setMode", commands.setMode({ displayOn: true, bias: "1/2", driveMode: "1:3" }), "CF"],
  ["initialiseRam", commands.initialiseRam(), "E0"],
  ["setColumn", commands.setColumn({ column: 0 }), "00"],
  ["setColumn", commands.setColumn({ column: 79 }), "4F"],
  ["selectBanks", commands.selectBanks({ inputBank: 1, outputBank: 0 }), "FA"],
  ["selectBanks", commands.selectBanks({ inputBank: 0, outputBank: 1 }), "F9"],
  ["writeRam", commands.writeRam({ data: [0xa5] }), "A5"],
] as const;

test.each(examples)("%s has the datasheet's bytes (%#)", (name, message, bytes) => {
  expect(hexBytes(name === "writeRam" ? message.data : message.command)).toBe(bytes);
  expect(decode([message])).toMatchObject([{ name }]);
});

test("every command has an example", () => {
  expect(new Set(examples.map(([name]) => name))).toEqual(new Set(spec.commands.map(({ name }) => name)));
});

test("a pointer past S79 is refused by name and range", () => {
  expect(() => commands.setColumn({ column: 80 })).toThrow("column must be a whole number from 0 to 79");
});

test("only the bytes of Table 4 are commands", () => {
  for (let byte = 0; byte < 256; byte++) {
    const known =
      byte < 0x80 || (byte >= 0xc0 && byte <= 0xcf) || byte === 0xe0 || (byte >= 0xf8 && byte <= 0xfb);
    const [command] = decode([{ command: Uint8Array.of(byte), data: new Uint8Array(0) }]);
    expect(command?.name !== "unknown").toBe(known);
  }
});
