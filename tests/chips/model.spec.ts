import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { frame, InputError, i2cAddressOf, pixelAt } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  anyEvents,
  anyMessages,
  anySizes,
  cut,
  eachChip,
  interfacesOf,
  observe,
  randomNumbers,
  started,
} from "./traffic.fixture.js";

describe.each(eachChip)("the $title", async ({ definition, spec }) => {
  const running = (await started(definition)).chip.snapshot();
  const runningChip = (options = {}) => {
    const chip = definition.create();
    chip.restore({ ...running, options: { ...running.options, ...options } });
    return chip;
  };
  const address = i2cAddressOf(spec);
  const events = anyEvents(spec, address);

  it("takes random bytes without throwing, and still has a picture, a waveform and findings", () => {
    const survives = fc.property(events, (traffic) => {
      const chip = runningChip();
      chip.transfer(traffic);
      const { rms = 0, frameRate } = chip.hasDrive ? chip.waveform(1, 1) : chip.display();
      expect(Number.isFinite(rms) && frameRate > 0 && Number.isFinite(frameRate)).toBe(true);
      expect(chip.picture().data).toHaveLength(spec.geometry.width * spec.geometry.height * 4);
      for (const { message, hint } of chip.findings())
        expect(`${message} ${hint}`).not.toMatch(/\bundefined\b(?! state)|NaN|\bnull\b|\[object/);
    });
    fc.assert(survives, { numRuns: 40 });
  });

  it("does the same however the bytes are cut", () => {
    const sameInPieces = fc.property(events, anySizes, (traffic, sizes) => {
      const [whole, pieces] = [runningChip(), runningChip()];
      expect(pieces.transfer(cut(traffic, sizes))).toEqual(whole.transfer(traffic));
      expect(observe(pieces)).toEqual(observe(whole));
    });
    fc.assert(sameInPieces, { numRuns: 40 });
  });

  it("shows the same picture for the same commands on every interface", () => {
    // Commands that switch tables or announce data would change what the framing itself means.
    const isPlain = ({ purposes, when = {} }) =>
      !purposes.some((purpose) => ["data-length", "instruction-page", "otp", "reset"].includes(purpose)) &&
      Object.entries(when).every(
        ([name, value]) => (spec.pins[name] ?? runningChip().state()[name]) === value,
      );
    const sameEverywhere = fc.property(
      anyMessages(spec, isPlain),
      fc.integer({ min: 8, max: 400 }),
      (messages, maxFrameBytes) => {
        const reference = runningChip();
        reference.send(...messages);
        const { picture, ram } = observe(reference);
        for (const name of interfacesOf(spec)) {
          const chip = runningChip({ interface: name });
          chip.transfer(frame(spec, messages, { interface: name, maxFrameBytes }));
          expect(observe(chip), name).toMatchObject({ picture, ram });
        }
      },
    );
    fc.assert(sameEverywhere, { numRuns: 10 });
  });

  it("carries on alike from a snapshot taken anywhere", () => {
    const carriesOn = fc.property(events, fc.nat(), (traffic, point) => {
      const bytewise = cut(traffic, [1]);
      const split = point % (bytewise.length + 1);
      const [original, copy] = [runningChip({ temperature: -5 }), definition.create()];
      original.transfer(bytewise.slice(0, split));
      copy.restore(JSON.parse(JSON.stringify(original.snapshot())));
      expect(copy.transfer(bytewise.slice(split))).toEqual(original.transfer(bytewise.slice(split)));
      expect(observe(copy)).toEqual(observe(original));
      expect(copy.time).toBe(original.time);
    });
    fc.assert(carriesOn, { numRuns: 25 });
  });

  it("opens the stored snapshot of each version", () => {
    // Each was taken after the chip's driver drew one lit pixel at (3, 2).
    const folder = new URL("snapshots/", import.meta.url);
    const files = readdirSync(folder).filter((name) => name.startsWith(`${spec.name}.`));
    expect(files).toContain(`${spec.name}.v${running.version}.json.gz`);
    for (const file of files) {
      const chip = definition.create();
      chip.restore(JSON.parse(gunzipSync(readFileSync(new URL(file, folder))).toString()));
      expect([pixelAt(chip.picture(), 3, 2), pixelAt(chip.picture(), 2, 3)], file).toEqual([
        [255, 255, 255],
        [0, 0, 0],
      ]);
      expect(chip.findings(), file).toEqual([]);
    }
  });

  it.each([
    ["that is none", () => ({}), "not an lcdkit snapshot"],
    ["from a later release", () => ({ ...running, version: 99 }), "version 99"],
    ["of another chip", () => ({ ...running, chip: "tiny16" }), "of a tiny16"],
    [
      "with a part missing",
      () => ({ ...running, state: { ...running.state, decoder: undefined } }),
      "state.decoder",
    ],
    ["with bad options", () => ({ ...running, options: { pins: { NONE: 1 } } }), "NONE"],
  ])("refuses a snapshot %s, and stays as it was", (_, snapshot, message) => {
    const chip = definition.create();
    const before = observe(chip);
    expect(() => chip.restore(snapshot())).toThrow(InputError);
    expect(() => chip.restore(snapshot())).toThrow(message);
    expect(observe(chip)).toEqual(before);
  });

  it("keeps its findings bounded on endless bad traffic", () => {
    const chip = runningChip();
    const random = randomNumbers(7);
    const bytes = () => Uint8Array.from({ length: random(4) }, () => random(256));
    const sizeAfter = (rounds) => {
      for (let round = 0; round < rounds; round++) chip.send({ command: bytes(), data: bytes() });
      return JSON.stringify(chip.findings()).length;
    };
    const early = sizeAfter(10_000);
    expect(sizeAfter(30_000)).toBeLessThan(early * 1.5);
    expect(chip.findings().length).toBeLessThan(100);
    expect(Math.max(...chip.findings().map(({ count }) => count))).toBeGreaterThan(100);
  });

  it("reports a chip that nothing has started", () => {
    const codes = definition
      .create()
      .findings()
      .map(({ code }) => code);
    // A chip that is awake after reset may lack its voltage too.
    expect(codes.join(" ")).toMatch(/^(display-asleep|display-off( no-drive-voltage)?)$/);
  });

  it.runIf(address)("ignores other addresses and the Hs-mode master code", () => {
    const transferTo = (target) => [
      { kind: "i2c-start", address: target, read: false },
      { kind: "i2c-stop" },
    ];
    const codesAfter = (...targets) => {
      const chip = definition.create();
      chip.transfer(targets.flatMap(transferTo));
      return chip.findings().map(({ code }) => code);
    };
    expect(codesAfter(0x50)).toContain("wrong-address");
    expect(codesAfter(0x50, address)).not.toContain("wrong-address");
    expect(codesAfter(0x04)).not.toContain("wrong-address");
  });
});
