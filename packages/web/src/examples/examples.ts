import { createCaptureWriter } from "@lcdkit/capture/write";
import { chips } from "@lcdkit/compare";
import {
  type BusEvent,
  type ChipDefinition,
  createPicture,
  type InterfaceName,
  levelRms,
  type Picture,
} from "@lcdkit/core";
import { defaultModule, type Module, pictureSize, testCard, toRaw } from "@lcdkit/glass";
import { annotate, drive, passagesOf } from "./drive.js";
import { landscape } from "./landscape.js";
import { thermostat, thermostatModule } from "./thermostat.js";
import { typedExamples } from "./typed.js";

/** A trace's text or a capture's bytes, and the glass to show it on. */
export interface Sample {
  readonly content: string | Blob;
  readonly module?: Module;
}

export interface Example {
  /** Also the name of its file, without the ending. */
  readonly id: string;
  readonly chip: ChipDefinition;
  readonly title: string;
  readonly note: string;
  make(): Promise<Sample>;
}

function negativeOf(picture: Picture): Picture {
  return { ...picture, data: picture.data.map((value, at) => (at % 4 === 3 ? value : 255 - value)) };
}

/** The chip's own picture, built up in steps, and the glass that it is meant for. */
function sceneOf({ spec }: ChipDefinition): { pictures: Picture[]; module?: Module } {
  const { kind, width, height } = spec.geometry;
  if (kind === "segment")
    return {
      pictures: [createPicture(width, height), ...thermostat(spec.geometry)],
      module: thermostatModule,
    };
  const view = { look: "pixels" } as const;
  const pictures = landscape({ ...spec.geometry, ...pictureSize(spec, view) });
  // The scene is drawn in ink, and an OLED's pixels are bright where they are on.
  const shown = spec.geometry.oled ? pictures.map(negativeOf) : pictures;
  return { pictures: shown.map((picture) => toRaw(picture, spec, view)) };
}

/** A crystal that needs more voltage than this traffic gives it, and less as it warms. */
function stiffCrystal(chip: ChipDefinition, events: readonly BusEvent[]): Module["crystal"] {
  const model = chip.create();
  model.transfer(events);
  const levels = model.drive();
  const [off, on] = [levelRms(levels, 0), levelRms(levels, levels.greyLevels - 1)];
  const threshold = off + 0.6 * (on - off);
  return { threshold, saturation: threshold + (on - off), thresholdDrift: (off - on) / 50 };
}

function examplesOf(chip: ChipDefinition): Example[] {
  const { spec } = chip;
  const { kind } = spec.geometry;
  const example = (id: string, title: string, note: string, make: Example["make"]): Example => ({
    id: `${spec.name}-${id}`,
    chip,
    title,
    note,
    make,
  });
  const traceOf = (events: readonly BusEvent[]): string => annotate(spec.name, passagesOf(chip, events));
  const picture = async (): Promise<Sample> => {
    const { pictures, module } = sceneOf(chip);
    return { content: traceOf(await drive(chip, pictures)), module };
  };
  /** The finished picture alone, which makes a shorter trace. */
  const still = async (name?: InterfaceName): Promise<{ events: BusEvent[]; module?: Module }> => {
    const { pictures, module } = sceneOf(chip);
    return { events: await drive(chip, pictures.slice(-1), name), module };
  };

  const list = [
    example(
      "picture",
      kind === "segment" ? "Thermostat" : "Sunset",
      "The chip's driver draws this piece by piece, sending only what changes. Press play.",
      picture,
    ),
    kind !== "segment" &&
      example(
        "test-card",
        "Test card",
        "No two sides of it are alike, so it gives away mirroring and offsets.",
        async () => {
          const { width, height } = pictureSize(spec, { look: "glass" });
          const card = testCard(width, height, { colour: kind === "colour" });
          return { content: traceOf(await drive(chip, [toRaw(card, spec, { look: "glass" })])) };
        },
      ),
    example(
      "capture",
      "A logic analyser's capture",
      "Only pin levels are in this file. The bus, its channels and the chip were found from them.",
      async () => {
        const { events, module } = await still();
        const parts: BlobPart[] = [];
        const writer = createCaptureWriter("sr", (bytes) => parts.push(bytes.slice()), {
          interface: spec.defaultInterface,
          chip: chip.create(),
        });
        for (const event of events) writer.event(event);
        writer.end();
        return { content: new Blob(parts), module };
      },
    ),
    example(
      "off",
      "Blank: never switched on",
      "The picture is in the RAM, but the end of the trace is commented out.",
      async () => {
        const { events, module } = await still();
        const passages = passagesOf(chip, events);
        const last = passages.findLastIndex(({ purposes }) => purposes.includes("display-on"));
        const silenced = passages.map((passage, index) =>
          index < last ? passage : { ...passage, lines: passage.lines.map((line) => `# ${line}`) },
        );
        return { content: annotate(spec.name, silenced), module };
      },
    ),
    spec.interfaces.i2c !== undefined &&
      example(
        "address",
        "Blank: the wrong I2C address",
        "The datasheet's address byte was given to a library that wants the 7-bit address.",
        async () => {
          const { events, module } = await still("i2c");
          const doubled = events.map((event) =>
            event.kind === "i2c-start" ? { ...event, address: event.address * 2 } : event,
          );
          return { content: traceOf(doubled), module };
        },
      ),
    kind !== "segment" &&
      chip.create().hasDrive !== false &&
      example(
        "faint",
        "Faint: too little voltage",
        "This made-up liquid crystal needs more voltage. Warm it up, or send what the finding says.",
        async () => {
          const { events } = await still();
          return {
            content: traceOf(events),
            module: {
              ...defaultModule(spec),
              name: "stiff liquid crystal",
              kind,
              crystal: stiffCrystal(chip, events),
            },
          };
        },
      ),
    ...typedExamples
      .filter((typed) => typed.chip === spec.name)
      .map(({ id, title, note, lines, afterPicture }) =>
        example(id, title, note, async () => {
          const start = afterPicture ? await picture() : { content: `chip ${spec.name}` };
          return { ...start, content: `${start.content}${lines}` };
        }),
      ),
  ];
  return list.filter((entry) => entry !== false);
}

/** Each is made when it is picked, most by the chip's own driver. */
export const examples: readonly Example[] = chips.flatMap(examplesOf);

export const OPENING_EXAMPLE = "pcf8833-slips";
