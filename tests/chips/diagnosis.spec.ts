import { comparePictures, render } from "@lcdkit/glass";
import { replay } from "@lcdkit/replay";
import { afterAll, describe, expect, it } from "vitest";
import { busFaults, driverSteps, eventsOf, pinsOf, traceOf, vcdOf } from "./faults.fixture.js";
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
      .filter((name) => fault.on.includes(name) && !fault.unless?.(spec))
      .map((interfaceName) => ({ ...fault, interfaceName })),
  );

  it.each(faults)("names and cures $name", async ({ code, interfaceName, bytes, pins, needsNames }) => {
    const events = eventsOf(spec, steps, interfaceName);
    const capture = pins && pinsOf(spec, events, interfaceName);
    const spoilt = capture && { ...capture, signals: { ...capture.signals, ...pins(capture.signals) } };
    const source = spoilt ? vcdOf(spoilt, needsNames) : traceOf(bytes(events));
    // Unless the fault lies in the names, neither the channels nor the chip are named.
    const bad = await replay([source], needsNames ? options : {});
    count(pins ? "faults of the pins" : "faults of the bytes");
    expect([bad.chip.spec.name, bad.findings()[0]?.code]).toEqual([spec.name, code]);
    await expectMended(bad, good);
  });

  it.runIf(spec.interfaces.serial9 && !spec.interfaces.spi4).each(["framed", "tied low"])(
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

  // Without names this passes for 3-line SPI, where a chip has that. The last test of this file is for those.
  it.runIf(spec.interfaces.spi4).each(spec.interfaces.spi3 ? [true] : [true, false])(
    "names a D/C line that is stuck low (channels named: %s)",
    async (isNamed) => {
      const capture = pinsOf(spec, eventsOf(spec, steps, "spi4"), "spi4");
      capture.signals.dc = [[0, 0]];
      const bad = await replay([vcdOf(capture, isNamed)], options);
      expect(bad.findings()[0].code).toBe("data-command-line");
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

describe("a start-up that is followed by bytes with no D/C signal", () => {
  const start = [0xe1, 0xab, 0x81, 0x96, 0x2f, 0xaf, 0xb0, 0x10, 0x00];
  const pixels = Array.from({ length: 96 }, (_, index) => 0xff - index).filter((byte) => byte !== 0xe8);
  const codesFor = async (...bytes) => {
    const events = [{ kind: "spi", bytes: Uint8Array.from([...start, ...bytes]) }, { kind: "deselect" }];
    const session = await replay([vcdOf(pinsOf(undefined, events, "spi3"), false)], { chip: "pcf8811" });
    return session.findings().map(({ code }) => code);
  };

  it("lacks its D/C line if nothing announces the pixels", async () => {
    expect((await codesFor(...pixels))[0]).toBe("data-command-line");
  });

  it("is 3-line SPI if a command announces them, whatever else is wrong", async () => {
    const unknown = pixels.slice(0, 12);
    expect(await codesFor(...unknown, 0xe8, 0x02, 0xaa, 0x55)).not.toContain("data-command-line");
  });

  it("is 3-line SPI also if the announced length is too short", async () => {
    expect(await codesFor(0xe8, 0x02, ...pixels)).not.toContain("data-command-line");
  });

  it("has an inverted D/C line if one channel falls between the two", async () => {
    const events = [
      { kind: "data", bytes: Uint8Array.from(start) },
      { kind: "command", bytes: Uint8Array.of(0x7f, 0x09, 0x09, 0x06, 0x00, 0x3e, 0x41, 0x22) },
    ];
    const capture = pinsOf(undefined, events, "spi4");
    const session = await replay([vcdOf(capture, false)], { chip: "pcf8811" });
    expect(session.findings()[0]).toMatchObject({
      code: "data-command-line",
      cure: { edits: [{ action: "undo" }] },
    });
  });
});
