import { commands, Pcf8832 } from "@lcdkit/pcf8832";
import { expect, it } from "vitest";

it("behaves as the README's example says", () => {
  const chip = new Pcf8832();
  chip.send(
    { kind: "reset" },
    commands.setPower({ asleep: false, readBack: false }),
    commands.writeRam({ data: [0b101_011_01] }),
  );
  expect(chip.findings()[0]?.hint).toBe("Send cmd 84 01.");
  chip.send(commands.setDisplay({ displayOn: true, inverted: false, partial: false, scrolling: false }));
  expect(chip.picture().data.slice(0, 3).join(" ")).toBe("170 113 57");
  expect(chip.display().vh).toBe(20.01);
});
