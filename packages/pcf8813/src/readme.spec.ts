import { commands, Pcf8813 } from "@lcdkit/pcf8813";
import { expect, it } from "vitest";

it("explains the weak pump of the README's example", () => {
  const chip = new Pcf8813();
  const awake = { asleep: false, vertical: false, mirrorX: false, mirrorY: false };
  chip.send(
    { kind: "reset" },
    commands.setFunction({ ...awake, page: "extended" }),
    commands.setBias({ bias: "1/9" }),
    commands.setVoltage({ voltage: 100 }),
    commands.setFunction({ ...awake, page: "basic" }),
    commands.setDisplayMode({ displayMode: "all-on" }),
  );
  expect(chip.display().vlcd).toBe(7.62);
  expect(chip.findings()).toMatchObject([
    {
      message: "The pump reaches 6.00 V of the 7.62 V asked for: its factor is 2x, on a supply of 3.00 V.",
      hint: "For 3x, send cmd 21 / cmd 09 / cmd 20.",
    },
  ]);
});
