import { chips } from "@lcdkit/compare";
import { channelsOf, createPicture } from "@lcdkit/core";
import { encode, limitsOf } from "@lcdkit/core/codec";
import fc from "fast-check";

export const eachChip = chips.map((definition) => ({
  title: definition.spec.title,
  definition,
  spec: definition.spec,
}));

export const interfacesOf = (spec) => Object.keys(spec.interfaces);

function anyItem(field) {
  if (field.flag) return fc.boolean();
  if (field.values) return fc.constantFrom(...Object.keys(field.values));
  const [minimum, maximum] = limitsOf(field);
  const step = field.step ?? 1;
  return fc.nat(Math.floor((maximum - minimum) / step)).map((steps) => minimum + steps * step);
}

/** Allowed values for each of a command's fields. */
export function anyFields(command) {
  if (command.payload)
    return fc.record(
      { data: fc.uint8Array({ minLength: 1, maxLength: 300, size: "max" }) },
      { noNullPrototype: true },
    );
  const lists = (field) => fc.array(anyItem(field), { minLength: field.count, maxLength: field.count });
  const entries = (command.fields ?? []).map((field) => [
    field.name,
    field.count ? lists(field) : anyItem(field),
  ]);
  return fc.record(Object.fromEntries(entries), { noNullPrototype: true });
}

export function anyMessages(spec, keep = () => true) {
  const one = (command) => anyFields(command).map((fields) => encode(spec.style, command, fields));
  const weighted = spec.commands
    .filter(keep)
    .map((command) => ({ arbitrary: one(command), weight: command.payload ? 8 : 1 }));
  return fc.array(fc.oneof(...weighted), { maxLength: 30, size: "max" });
}

/** Any bytes at all, on any interface that the chip has, with reads, resets and waits among them. */
export function anyEvents(spec, address) {
  const bytes = (kind) => fc.uint8Array({ maxLength: 12 }).map((content) => [{ kind, bytes: content }]);
  const transfer = (body, read) => [{ kind: "i2c-start", address, read }, body];
  const choices = [
    fc.constantFrom("deselect", "deselect", "reset").map((kind) => [{ kind }]),
    fc.nat(20).map((milliseconds) => [{ kind: "wait", seconds: milliseconds / 1000 }]),
  ];
  if (spec.interfaces.serial9 || spec.interfaces.spi4) {
    choices.push(
      bytes("command"),
      bytes("command"),
      bytes("data"),
      fc.nat(5).map((count) => [{ kind: "read", count }]),
    );
  }
  if (spec.interfaces.spi3) choices.push(bytes("spi"));
  if (spec.interfaces.i2c) {
    choices.push(
      bytes("i2c-write").map(([body]) => transfer(body, false)),
      bytes("i2c-write").map(([body]) => [...transfer(body, false), { kind: "i2c-stop" }]),
      fc.nat(3).map((count) => transfer({ kind: "i2c-read", count }, true)),
    );
  }
  return fc.array(fc.oneof(...choices), { maxLength: 60, size: "max" }).map((groups) => groups.flat());
}

/** Cuts every run of bytes into pieces of the given sizes, in turn. */
export function cut(events, sizes) {
  let turn = 0;
  return events.flatMap((event) => {
    if (!event.bytes) return [event];
    const pieces = [];
    for (let start = 0; start < event.bytes.length; start += pieces.at(-1).bytes.length) {
      pieces.push({ ...event, bytes: event.bytes.subarray(start, start + sizes[turn++ % sizes.length]) });
    }
    return pieces;
  });
}

export const anySizes = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1 });

/** A model that its driver has started. */
export async function started(definition, options = {}, driverOptions = {}) {
  const chip = definition.create(options);
  const driver = definition.createDriver(chip, { pixelOn: "bright", pins: options.pins, ...driverOptions });
  await driver.start();
  return { chip, driver };
}

export function randomNumbers(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Fills a rectangle with noise in which each channel is off or fully on, which every chip shows exactly. */
export function scribble(
  spec,
  picture,
  random,
  { x = 0, y = 0, width = picture.width, height = picture.height } = {},
) {
  for (let row = y; row < Math.min(picture.height, y + height); row++) {
    for (let column = x; column < Math.min(picture.width, x + width); column++) {
      const values = Array.from({ length: channelsOf(spec.geometry) }, () => random(2) * 255);
      picture.data.set(
        [values[0], values[1] ?? values[0], values[2] ?? values[0]],
        (row * picture.width + column) * 4,
      );
    }
  }
  return picture;
}

export const noisePicture = (spec, size, seed) =>
  scribble(spec, createPicture(size.width, size.height), randomNumbers(seed));

/** Compares pictures quickly, and names the first pixel that differs. */
export function firstDifference(actual, expected) {
  const at = actual.data.findIndex((value, index) => value !== expected.data[index]);
  return at < 0 ? undefined : `(${(at >> 2) % actual.width}, ${Math.floor((at >> 2) / actual.width)})`;
}

/** All that a user can see of a model, in a form that compares quickly. */
export function observe(chip) {
  const text = (picture) => Buffer.from(picture.data).toString("base64");
  return {
    display: chip.display(),
    state: chip.state(),
    findings: chip.findings(),
    picture: text(chip.picture()),
    ram: text(chip.ramPicture()),
  };
}
