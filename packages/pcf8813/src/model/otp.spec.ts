import { Pcf8813 } from "@lcdkit/pcf8813";
import { describe, expect, it } from "vitest";
import { cmd, faults, played, read, reset, running, startUp, wait } from "../chip.fixture.js";

/** Steps 2 to 5 of Tables 22 and 23. */
const enter = [cmd("20 13"), wait(5), cmd("25 1E")];
const otpFaults = (chip: Pcf8813) => faults(chip).filter((code) => code.startsWith("otp"));
const manufacturerOf = (chip: Pcf8813) => ((chip.send(cmd("18"), read)[0] ?? 0) >> 2) & 7;

describe("a programmed OTP", () => {
  it.each([
    [1, 25.6],
    [15, 384],
    [-4, -102.4],
    [-16, -409.6],
  ])("with VCAL = %i moves VLCD by %f mV (Table 19)", (calibration, millivolts) => {
    const chip = running([cmd("21 07")], { temperature: 27, otp: { calibration } });
    expect(chip.display().vlcd).toBeCloseTo(7.2192 + millivolts / 1000, 6);
  });

  it("cannot take the code below 0 or above 255", () => {
    expect(played([cmd("21 81")], { otp: { calibration: -16 } }).display().vlcd).toBe(4.57);
    expect(running([cmd("21 FF")], { otp: { calibration: 15 } }).display().vlcd).toBe(12.3475);
  });

  it("is read on waking, but not by a refresh in power-down", () => {
    const chip = played([cmd("13")], { otp: { manufacturer: 4 } });
    expect(manufacturerOf(chip)).toBe(0);
    chip.send(cmd("20"));
    expect(manufacturerOf(chip)).toBe(4);
  });

  it("has no effect from disableOtp until the next reset", () => {
    const chip = running([cmd("21 1C 20 13")], { otp: { calibration: 8, manufacturer: 5 } });
    expect([chip.display().vlcd, manufacturerOf(chip)]).toEqual([8.596, 0]);
    chip.send(reset, cmd(startUp));
    expect([chip.display().vlcd, manufacturerOf(chip)]).toEqual([8.84, 5]);
  });

  it("refuses a field that it lacks, and a value that does not fit", () => {
    expect(() => new Pcf8813({ otp: { trim: 1 } })).toThrow("calibration, manufacturer, seal");
    expect(() => new Pcf8813({ otp: { calibration: 16 } })).toThrow("-16 to 15");
  });
});

describe("calibration mode", () => {
  it("takes Table 22's bits as data, and stays in the mode", () => {
    const chip = played([...enter, cmd("81 81 81 80 80 81 80 80 80")]);
    expect(chip.state()).toMatchObject({ calibrating: true, voltage: 0 });
    expect(chip.otpContents()).toEqual({
      programmed: { calibration: 0, manufacturer: 0, seal: 0 },
      inUse: { calibration: -4, manufacturer: 4, seal: 0 },
    });
    expect(chip.findings().at(-1)?.message).toContain("ends in calibration mode");
  });

  it("lets VCAL = -4 and MF = 4 be tried on a running chip, until the next refresh", () => {
    const chip = running([wait(5), cmd("21 1E BF 81 81 80 BE 81 80 80 00")]);
    expect([chip.display().vlcd, manufacturerOf(chip), faults(chip)]).toEqual([8.474, 4, []]);
    chip.send(cmd("20 13"));
    expect([chip.display().vlcd, manufacturerOf(chip)]).toEqual([8.596, 0]);
  });

  it("programs one cell after another, as Table 23 does", () => {
    const words = ["80 80 81 80 80 80 80 80 C0", "80 80 80 80 80 81 80 80 C0"];
    const chip = played([...enter, ...words.flatMap((word) => [cmd(word), wait(120)]), reset, cmd(startUp)]);
    expect([chip.display().vlcd, manufacturerOf(chip), faults(chip)]).toEqual([8.718, 4, []]);
  });

  it("programs nothing unless D6 announces the voltage", () => {
    const chip = played([...enter, cmd("80 80 81 80 80 80 80 80 80"), wait(120), reset, cmd(startUp)]);
    expect(chip.display().vlcd).toBe(8.596);
  });

  it.each([
    ["for only 20 ms", [...enter, cmd("81 80 80 80 80 80 80 80 C0"), wait(20), reset]],
    ["with no wait", [...enter, cmd("81 80 80 80 80 80 80 80 C0"), reset]],
    ["on bit 2", [...enter, cmd("81 C0 80 80 80 80 80 80 00")]],
    ["on bit 9, which left the mode", [...enter, cmd("81 80 80 80 80 80 80 80 40")]],
    ["while the chip was awake", [cmd("21"), wait(5), cmd("1E 81 80 80 80 80 80 80 80 C0")]],
  ])("burns nothing if programming is announced %s", (words, events) => {
    const chip = played([...events, wait(120), reset, cmd(startUp)]);
    expect([chip.display().vlcd, faults(chip)]).toEqual([8.596, ["otp-sequence"]]);
    expect(chip.findings()[0]?.message).toContain(words);
  });

  it("reports a second pulse on a cell", () => {
    const pulse = [cmd("81 80 80 80 80 80 80 80 C0"), wait(120)];
    expect(
      played([...enter, ...pulse, ...pulse, reset])
        .findings()
        .at(-1)?.message,
    ).toContain("second pulse");
  });

  it("wants the generator's code to be 0 (Table 24, note 2)", () => {
    const chip = played([cmd("21 C0"), ...enter, cmd("81 80 80 80 80 80 80 80 C0"), wait(120), reset]);
    expect(chip.findings().at(-1)?.message).toContain("gave the code 64");
  });

  it.each([
    [20e-6, 0],
    [0.1, -16],
  ])("measures a pulse of %d s by the times of a capture", (seconds, calibration) => {
    const word = { ...cmd("81 80 80 80 80 80 80 80 C0"), at: { time: 1 } };
    const chip = played([...enter, word, { ...reset, at: { time: 1 + seconds } }]);
    expect(chip.otpContents().programmed.calibration).toBe(calibration);
  });

  it("is refused for ever once the seal is programmed", () => {
    const chip = played([...enter, cmd("80 80 80 80 80 80 80 80 C1"), wait(120), reset, ...enter]);
    expect([chip.state().calibrating, otpFaults(chip)]).toEqual([false, ["otp-sealed"]]);
  });

  it.each([
    ["before any refresh", [cmd("25 1E")]],
    ["while the refresh goes on", [cmd("20"), wait(4), cmd("25 1E")]],
  ])("is refused %s", (_, events) => {
    const chip = played(events);
    expect([chip.state().calibrating, otpFaults(chip)]).toEqual([false, ["otp-sequence"]]);
  });

  it("is ignored after disableOtp", () => {
    const chip = running([wait(5), cmd("21 1C 1E")]);
    expect([chip.state().calibrating, faults(chip)]).toEqual([false, ["no-effect"]]);
  });

  it.each(["81 81 00", "81 81 81"])("reports the word %s, which is not nine bits long", (word) => {
    expect(otpFaults(played([...enter, cmd(word)]))).toEqual(["otp-sequence"]);
  });
});
