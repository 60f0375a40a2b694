import { describe, it } from "vitest";
import { compile } from "../../examples/avr8js/compile.js";
import { useWorkbench } from "./workbench-page.fixture.js";

const start = useWorkbench();

describe("firmware in the workbench", () => {
  it("runs an .elf file in the browser, and names the board's pins and the chip", async () => {
    const bench = await start();
    await bench.open(["demo.elf", compile("i2c", "pcf8811")]);
    await bench.shows(bench.card("Input"), /demo\.elf.*A5.*A4.*Arduino Uno.*PCF8811/s);
  });
});
