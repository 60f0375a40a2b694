import { commands, Pce85133aug } from "@lcdkit/pce85133aug";
import fc from "fast-check";
import { expect, test } from "vitest";
import { driveModes, play } from "../chip.fixture.js";

/** A whole frame, one digit a slot, in steps of the bias. */
const digitsOf = (volts: Float64Array) => volts.join("");

test.each([
  ["static", "C9", 1, "01 01 01 01", { "80": "10", "00": "01" }],
  ["static with B=1", "CD", 1, "01 01 01 01", { "80": "10", "00": "01" }],
  ["1:2 at 1/2", "CE", 2, "0211 1102 0211 1102", { "80": "2002", C0: "2020" }],
  ["1:2 at 1/3", "CA", 3, "0321 2103 0321 2103", { "80": "3012", C0: "3030" }],
  ["1:3 at 1/3", "CB", 3, "032121 210321 212103 210321", { "80": "301212", C0: "303012" }],
  ["1:3 at 1/2", "CF", 2, "021111 110211 111102 110211", { "80": "200202" }],
  ["1:4 at 1/3", "C8", 3, "03212121 21032121 21210321 21212103", { "80": "30121212", D0: "30301230" }],
  ["1:4 at 1/2", "CC", 2, "02111111 11021111 11110211 11111102", { "80": "20020202" }],
])("%s has its slot sequence, and unused backplanes repeat others", (_, command, vlcd, rows, segments) => {
  for (const [byte, slots] of Object.entries(segments)) {
    const drive = play([`38 80 ${command} 80 00 40 ${byte}`], { vlcd }).drive();
    expect([0, 1, 2, 3].map((row) => digitsOf(drive.row(row))).join(" ")).toBe(rows);
    expect(digitsOf(drive.column(0))).toBe(slots);
    expect(drive.levels).toHaveLength(vlcd + 1);
  }
});

test.each([
  ["C9", 0, 1],
  ["CE", 0.354, 0.791],
  ["CA", 0.333, 0.745],
  ["CB", 0.333, 0.638],
  ["C8", 0.333, 0.577],
])("%s gives the RMS voltages of Table 12", (command, off, on) => {
  const chip = play([`38 80 ${command} 80 00 40 80`], { vlcd: 5 });
  expect(chip.waveform(0, 0).rms / 5).toBeCloseTo(on, 3);
  expect(chip.waveform(0, 1).rms / 5).toBeCloseTo(off, 3);
});

test("every mode follows Equations 4 and 5 and leaves no DC, whatever the picture", () => {
  const settings = fc.record({
    driveMode: fc.constantFrom(...driveModes),
    bias: fc.constantFrom("1/2", "1/3"),
    data: fc.uint8Array({ minLength: 40, maxLength: 40 }),
    row: fc.nat(3),
    column: fc.nat(79),
  });
  fc.assert(
    fc.property(settings, ({ driveMode, bias, data, row, column }) => {
      const chip = new Pce85133aug({ vlcd: 4 });
      chip.send(commands.setMode({ displayOn: true, driveMode, bias }), commands.writeRam({ data }));
      const n = driveModes.indexOf(driveMode) + 1;
      const a = n === 1 || bias === "1/2" ? 1 : 2;
      const sign = chip.picture().data[((row % n) * 80 + column) * 4] ? 1 : -1;
      const expected = 4 * Math.sqrt((a * a + sign * 2 * a + n) / (n * (1 + a) ** 2));
      expect(chip.waveform(row % n, column).rms).toBeCloseTo(expected, 6);
      expect(chip.waveform(row, column).dc).toBe(0);
    }),
  );
});

test.each([
  ["C9", 12],
  ["CA", 6],
  ["CB", 4],
  ["C8", 3],
])("after %s a slot lasts %i clocks", (command, clocks) => {
  expect(play([`38 00 ${command}`]).waveform(0, 0).slots[0]?.duration).toBeCloseTo(clocks / 3600, 9);
});

test("a disabled display holds every output at VLCD (Table 5)", () => {
  const { slots, rms } = play(["38 80 C0 80 00 40 FF"], { vlcd: 4 }).waveform(0, 0);
  expect(new Set(slots.flatMap(({ row, column }) => [row, column]))).toEqual(new Set([4]));
  expect(rms).toBe(0);
});
