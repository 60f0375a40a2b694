import { commands, Pcf8833 } from "@lcdkit/pcf8833";
import { expect, it } from "vitest";

it("prints what the README's example says", () => {
  const chip = new Pcf8833();
  chip.send(
    { kind: "reset" },
    commands.setColumnAddress({ start: 0, end: 131 }),
    commands.setRowAddress({ start: 0, end: 131 }),
    commands.writeRam({ data: [0xf8, 0x00] }),
  );
  expect(chip.findings()[0]?.hint).toBe("Send cmd 11.");
  chip.send(commands.sleepOut());
  expect(chip.display().vlcd).toBe(13.72);
  expect(chip.picture().data.slice(0, 3).join(" ")).toBe("255 136 0");
});
