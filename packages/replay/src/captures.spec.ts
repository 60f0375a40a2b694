import { sourceOf } from "@lcdkit/capture";
import { replay } from "@lcdkit/replay";
import { expect, test } from "vitest";

/** A VCD file of one long frame. Each data line is a text of bits; chip select and the clock follow them. */
function captureOf(names, ...dataLines) {
  const variables = names.map((name, id) => `$var wire 1 s${id} ${name} $end`);
  const lines = ["$timescale 1 us $end", ...variables, "$enddefinitions $end", "#0 0s0 1s1 0s2", "#50 0s1"];
  for (let bit = 0; bit < dataLines[0].length; bit++) {
    const levels = dataLines.map((bits, line) => `${bits[bit] ?? 0}s${2 + line}`);
    lines.push(`#${100 + 10 * bit} 0s0 ${levels.join(" ")}`, `#${105 + 10 * bit} 1s0`);
  }
  return sourceOf(`${lines.join("\n")}\n#${200 + 10 * dataLines[0].length} 1s1\n`, "bus.vcd");
}

const bitsOf = (byte) => byte.toString(2).padStart(8, "0");
const command = (opcode, ...data) => `0${bitsOf(opcode)}${data.map((byte) => `1${bitsOf(byte)}`).join("")}`;

/** The PCF8833's SLPOUT, SETCON, COLMOD, CASET, PASET, RAMWR and DISPON. */
const startUp = [
  command(0x11),
  command(0x25, 0x10),
  command(0x3a, 0x03),
  command(0x2a, 0, 131),
  command(0x2b, 0, 131),
  command(0x2c, ...new Array(60).fill(0xf0)),
  command(0x29),
].join("");

test("the chips decide between two data lines that have no names", async () => {
  const busier = Array.from(startUp, (_, bit) => (Math.imul(bit * bit + 7, 2654435761) >>> 17) & 1).join("");
  const session = await replay([captureOf(["D0", "D1", "D2", "D3"], busier, startUp)], { chip: "pcf8833" });
  expect(session.inputs[0].channels.data).toBe("D3");
  expect(session.findings().map(({ code }) => code)).not.toContain("uncertain-wiring");
});

test("a serial read does not shift the words by which the chip is told", async () => {
  // RDDIDIF is followed by one dummy clock and 24 bits of answer.
  const identity = `${command(0x04)}0${[0x45, 0x12, 0x34].map(bitsOf).join("")}`;
  const session = await replay([captureOf(["SCK", "CS", "SDA"], identity + startUp)], {
    interface: "serial9",
  });
  expect(session.chip.spec.name).toBe("pcf8833");
  expect([...session.reads]).toEqual([0x45, 0x12, 0x34]);
});
