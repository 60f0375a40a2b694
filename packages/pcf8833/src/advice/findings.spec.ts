import { Pcf8833 } from "@lcdkit/pcf8833";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { awake, faults, play } from "../chip.fixture.js";

/** The commands that a hint names, as trace lines. */
function traceOf(hint = "") {
  return [...hint.matchAll(/\(0x(\w\w)([^)]*)\)/g)]
    .map(([, opcode, data]) => `cmd ${opcode}${data && ` / data${data.replaceAll("0x", "")}`}`)
    .join(" / ");
}

describe("findings", () => {
  it.each([
    ["display-asleep", "cmd 28 02 10", /no sleepOut/, "sleepIn"],
    ["display-asleep", "cmd C1", /external clock/, "setOscillator"],
    ["display-off", "cmd 28", /no displayOn/, "displayOff"],
    ["no-drive-voltage", "cmd 02", /BSTROFF/, "boosterOff"],
    ["dc-bias", "cmd B8 C9 / data 00", /polarity never changes/, "setLineInversion"],
    ["pump-too-weak", "cmd EE C2 / data 00", /12.00 V.* ask for 13.88 V/, "setMultiplier"],
    [
      "pump-too-weak",
      "cmd EE B0 / data 05 00 / cmd 12 C2 / data 01",
      /9.00 V.* ask for 10.00 V/,
      "setMultiplier",
    ],
    ["setting-overridden", "cmd C7 / data 09", /bias to 2.250/, "setBias"],
    ["setting-overridden", "cmd C4 / data 15", /set slopeD to 16mV/, "setWarmSlopes"],
    ["out-of-range", "cmd EE C7 / data 0C", /2 to 2.5, not 2.625/, "setBias"],
    ["out-of-range", "cmd EE B0 / data 04 00", /10 to 20 V, not 8.72 V/, "setVoltage"],
    ["out-of-range", "cmd EE 12", /3.8 to 12 V, not 13.88 V/, "partialMode"],
    ["out-of-range", "cmd 12 25 / data 3F", /3.8 to 12 V, not 12.40 V/, "setContrast"],
  ])("%s after %s points at its cause, and its hint cures it", (code, trace, message, command) => {
    const chip = awake(trace);
    const [finding] = chip.findings();
    expect(faults(chip)).toEqual([code]);
    expect(finding).toMatchObject({ message: expect.stringMatching(message), command });
    play(chip, traceOf(finding?.hint));
    expect(faults(chip)).not.toContain(code);
  });

  it.each([
    ["out-of-range", "cmd 2B / data 09 08", /ends at 8, before its start at 9/],
    ["out-of-range", "cmd 30 / data 04 27", /shows the rows from 4 to 35/],
    ["out-of-range", "cmd 30 / data 05 24", /start to 5/],
    ["out-of-range", "cmd 33 / data 08 64 08", /add up to 116/],
    ["out-of-range", "cmd 37 / data 84", /line to 132/],
    ["out-of-range", "cmd EE C7 / data 02", /bias to 2/],
    ["out-of-range", "cmd EE C6 / data 13", /idleDivider to 19/],
    [
      "overvoltage",
      "cmd EE B0 / data 0C 1A / cmd 25 / data 01 / cmd 25 / data 00",
      /20.04 V.*setting is 410, the contrast is 1/,
    ],
    ["incomplete-command", "cmd 25 00", /SETCON/],
    ["incomplete-command", "cmd 35", /TEON/],
    ["stray-data", "cmd 25 / data 01 02", /0x02/],
  ])("%s is raised once by %s", (code, trace, message) => {
    const findings = awake(trace)
      .findings()
      .filter(({ severity }) => severity !== "info");
    expect(findings).toMatchObject([{ code, message: expect.stringMatching(message), count: 1 }]);
  });

  it.each([
    ["a one-pixel window", "cmd 2A / data 05 05 / cmd 2B / data 05 05 / cmd 2C / data FF FF FF"],
    ["bits that do not matter", "cmd 25 / data 80 / cmd 36 / data 07 / cmd 3A / data FB / cmd 35 / data FF"],
    ["a write of the factory's own values", "cmd B4 B0 / data 08 01"],
    ["exactly 20 V", "cmd EE B0 / data 0C 1A"],
    ["partial mode set up step by step", "cmd EE C7 / data 0F / cmd B0 / data 04 00 / cmd 12"],
    ["a SEP that counts on past the scroll area", "cmd 37 / data 82 / cmd 37 / data 83"],
    ["a temperature read in sleep", "cmd 10 C8 / read 1 / cmd 11"],
  ])("are not raised by %s", (_, trace) => {
    expect(faults(awake(trace))).toEqual([]);
  });

  it.each(["cmd EE 25 / data 3F / cmd B0 / data 0B 10", "cmd EE B0 / data 0C 1A / cmd 25 / data 3F"])(
    "cure the overvoltage of %s without first raising the voltage",
    (trace) => {
      const chip = awake(trace);
      const volts = [chip.display().vlcd];
      chip.listen(() => volts.push(chip.display().vlcd));
      play(chip, traceOf(chip.findings()[0]?.hint));
      expect(volts).toEqual(volts.toSorted((a, b) => b - a));
      // From 20 C down to -40 C the default slopes add 32 x (0.625 + 0.75) steps of 40 mV.
      expect(volts.at(-1)).toBeCloseTo(20 - 1.76, 6);
    },
  );

  it("say what else is lost with the factory defaults", () => {
    const [finding] = awake("cmd C7 / data 09").findings();
    expect(finding?.hint).toMatch(/0xEE.*turns off all .* voltage, multiplier, bias.*row swaps/);
  });

  it("ask for a higher supply where no multiplier is enough", () => {
    expect(awake("", { vdd: 1.2 }).findings()[0]?.hint).toMatch(/^Raise the supply voltage/);
  });

  it("want a reset pulse, for which SWRESET does not stand in", () => {
    const chip = new Pcf8833();
    play(chip, "cmd 01 11");
    expect(faults(chip)).toEqual(["no-reset"]);
  });

  it("tell of unwritten RAM only while it shows", () => {
    expect(
      ["", "cmd 23"].map((trace) =>
        awake(trace)
          .findings()
          .map(({ code }) => code),
      ),
    ).toEqual([["unwritten-ram"], []]);
  });

  it("can be had, with a waveform, for any parameters", () => {
    const opcodes = [
      0x25, 0x30, 0x33, 0x36, 0x37, 0xb0, 0xc2, 0xc5, 0xc7, 0xf0, 0xf1, 0x12, 0x39, 0xee, 0xef,
    ];
    const message = fc.record({
      command: fc.constantFrom(...opcodes).map((opcode) => Uint8Array.of(opcode)),
      data: fc.uint8Array({ minLength: 4, maxLength: 16 }),
    });
    fc.assert(
      fc.property(fc.array(message, { minLength: 20, maxLength: 40 }), fc.nat(5), (messages, vdd) => {
        const chip = awake("", { vdd });
        chip.send(...messages);
        for (const { message, hint } of chip.findings()) expect(message + hint).not.toMatch(/undefined|NaN/);
        expect(chip.waveform(0, 0).rms).toBeGreaterThan(0);
      }),
      { numRuns: 40 },
    );
  });
});
