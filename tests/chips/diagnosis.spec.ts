import { comparePictures, render } from "@lcdkit/glass";
import { replay } from "@lcdkit/replay";
import { afterAll, describe, expect, it } from "vitest";
import { busFaults, driverSteps, eventsOf, markedBy, pinsOf, traceOf, vcdOf } from "./faults.fixture.js";
import { eachChip } from "./traffic.fixture.js";

// One fault at a time goes into the traffic of each chip's own driver. COUNTS=1 prints the figures of docs/diagnosis.md.

const counts = {};
const count = (key) => {
  counts[key] = (counts[key] ?? 0) + 1;
};
afterAll(() => process.env.COUNTS && console.table(counts));

const problemsOf = (findings) => findings.filter(({ severity }) => severity !== "info");
const pixelsOf = (chip, { module }) => render(chip, { look: "pixels", module });
const isBroken = (session) =>
  !session.chip.display().on || session.findings().some(({ severity }) => severity === "error");

async function expectMended(bad, good) {
  const { chip, remaining } = await bad.fix();
  expect(remaining.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(chip.display().on).toBe(true);
  expect(comparePictures(pixelsOf(chip, bad), pixelsOf(good.chip, good)).differing).toBe(0);
}

describe.each(eachChip)("the diagnosis of a $title", async ({ definition, spec }) => {
  const steps = await driverSteps(definition);
  const options = { chip: definition };
  const traceOn = (name, someSteps = steps) => traceOf(eventsOf(spec, someSteps, name));
  const good = await replay([traceOn(spec.defaultInterface)], options);
  const serial = spec.interfaces.spi4 ? "spi4" : "serial9";
  const interfaces = [serial, "i2c"].filter((name) => spec.interfaces[name]);

  it("finds nothing wrong with its own driver", () => {
    expect(problemsOf(good.findings())).toEqual([]);
    expect(good.verdict()).toMatch(/^The traffic is good/);
  });

  const drawing = ["write-ram", "column-address", "row-address"];
  const startUp = steps
    .filter(({ command }) => command && !command.purposes.some((purpose) => drawing.includes(purpose)))
    .map((step) => ({ step, name: `${step.command.name} (command ${step.index})` }));

  describe.each([...new Set([spec.defaultInterface, ...interfaces.filter((name) => name === "i2c")])])(
    "on %s",
    (name) => {
      it.each(startUp)("names and cures a start-up without $name, if that breaks it", async ({ step }) => {
        const bad = await replay([traceOn(name, steps.toSpliced(steps.indexOf(step), 1))], options);
        count("commands dropped");
        if (!isBroken(bad)) {
          expect(bad.verdict()).not.toMatch(/blank/);
          return;
        }
        count("commands dropped that broke the display");
        const [{ cure }] = bad.findings();
        const purposes = (cure?.edits ?? [])
          .flatMap((edit) => edit.steps ?? [])
          .flatMap(({ name }) => spec.commands.find((command) => command.name === name)?.purposes ?? []);
        expect(purposes.filter((purpose) => step.command.purposes.includes(purpose))).not.toEqual([]);
        await expectMended(bad, good);
      });
    },
  );

  const faults = busFaults.flatMap((fault) =>
    interfaces
      .filter((name) => fault.on.includes(name) && !fault.unless?.(spec, steps))
      .map((interfaceName) => ({ ...fault, interfaceName })),
  );

  it.each(faults)(
    "names and cures $name",
    async ({ code, interfaceName, commands, bytes, pins, needsNames }) => {
      const events = commands ? markedBy(commands, steps) : eventsOf(spec, steps, interfaceName);
      const capture = pins && pinsOf(spec, events, interfaceName);
      const spoilt = capture && { ...capture, signals: { ...capture.signals, ...pins(capture.signals) } };
      const source = spoilt ? vcdOf(spoilt, needsNames) : traceOf(bytes?.(events) ?? events);
      // Unless the fault lies in the names, neither the channels nor the chip are named.
      const bad = await replay([source], needsNames ? options : {});
      count(pins ? "faults of the pins" : "faults of the bytes");
      expect([bad.chip.spec.name, bad.findings()[0]?.code]).toEqual([spec.name, code]);
      await expectMended(bad, good);
    },
  );

  // On a chip that also has a D/C pin, a channel that stays low could be that pin.
  it
    .runIf(spec.defaultInterface === "serial9")
    .each(spec.interfaces.spi4 ? ["framed"] : ["framed", "tied low"])(
    "names 8-bit words on its 9-bit bus, with chip select %s",
    async (select) => {
      const events = eventsOf(spec, steps, "serial9").map((event) =>
        event.bytes ? { ...event, kind: "spi" } : event,
      );
      const capture = pinsOf(undefined, events, "spi3");
      if (select === "tied low") capture.signals.cs = [[0, 0]];
      const bad = await replay([vcdOf(capture, false)]);
      expect([bad.chip.spec.name, bad.findings()[0].code]).toEqual([spec.name, "word-length"]);
    },
  );

  // A register file takes the same bytes on 3-line SPI, so there only a name shows that a D/C line was meant.
  const namings = spec.style === "register-file" ? [true] : [true, false];
  it.runIf(spec.interfaces.spi4).each(namings.flatMap((isNamed) => [0, 1].map((level) => [level, isNamed])))(
    "names a D/C line that is stuck at %i (channels named: %s)",
    async (level, isNamed) => {
      const capture = pinsOf(spec, eventsOf(spec, steps, "spi4"), "spi4");
      capture.signals.dc = [[0, level]];
      const bad = await replay([vcdOf(capture, isNamed)], options);
      expect(bad.findings()[0].code).toBe("data-command-line");
    },
  );

  // With parameters as data, many pixels pass for read commands, which adds faults of their own.
  it.runIf(spec.interfaces.spi4 && spec.style === "data-parameters")(
    "names a stuck D/C line in a capture that is too long to keep whole",
    async () => {
      const pixels = Uint8Array.from({ length: 17_000 }, (_, index) => (index * 37) % 251);
      const singly = [...pixels].flatMap((byte) => [
        { kind: "data", bytes: Uint8Array.of(byte) },
        { kind: "deselect" },
      ]);
      const capture = pinsOf(undefined, [...eventsOf(spec, steps, "spi4"), ...singly], "spi4");
      capture.signals.dc = [[0, 0]];
      const bad = await replay([vcdOf(capture, true)], options);
      expect(bad.findings()[0].code).toBe("data-command-line");
    },
  );

  it.runIf(spec.interfaces.spi4)("names a D/C line that is stuck high, with no probe on reset", async () => {
    // A short start-up can only be told from pixels if it lights the display before it draws.
    const setUp = startUp.map(({ step }) => step);
    const capture = pinsOf(
      spec,
      eventsOf(spec, [...setUp, ...steps.filter((step) => !setUp.includes(step))], "spi4"),
      "spi4",
    );
    const { reset: _, ...signals } = { ...capture.signals, dc: [[0, 1]] };
    const bad = await replay([vcdOf({ ...capture, signals }, true)], options);
    expect(bad.findings()[0].code).toBe("data-command-line");
  });

  it.runIf(spec.interfaces.spi4)(
    "says that a capture of pixels alone began late, and blames no wire",
    async () => {
      const pixels = steps.flatMap(({ data = [] }) => data);
      const capture = pinsOf(spec, [{ kind: "data", bytes: Uint8Array.from(pixels) }], "spi4");
      const { reset: _, ...signals } = capture.signals;
      const late = await replay([vcdOf({ ...capture, signals }, true)], options);
      expect(late.verdict()).toMatch(/^The capture seems to begin after the start-up/);
    },
  );

  it.runIf(spec.interfaces.serial9 && !spec.interfaces.spi4).each([
    ["DIO", "crossed-wires"],
    ["yellow", "uncertain-wiring"],
  ])("finds the clock on a channel named %s, and the data on CLK", async (name, code) => {
    const capture = pinsOf(spec, eventsOf(spec, steps, serial), serial);
    const { clk, data, ...others } = capture.signals;
    const bad = await replay([vcdOf({ ...capture, signals: { [name]: clk, clk: data, ...others } }, true)]);
    expect(bad.findings()[0].code).toBe(code);
  });

  it.runIf(spec.style === "register-file")("keeps the colours when it adds a whole start-up", async () => {
    const bad = await replay(
      [
        traceOn(
          serial,
          steps.filter((step) => !startUp.some((its) => its.step === step)),
        ),
      ],
      options,
    );
    const { chip } = await bad.fix();
    const colours = spec.commands
      .filter(({ purposes }) => purposes.includes("colour-table"))
      .flatMap(({ fields }) => fields.map(({ register }) => register));
    const valuesIn = (model) => colours.map((register) => model.state()[register]);
    expect(colours).not.toEqual([]);
    expect([chip.display().on, valuesIn(chip)]).toEqual([true, valuesIn(bad.chip)]);
  });
});
