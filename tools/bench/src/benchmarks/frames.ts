import { chips } from "@lcdkit/chips";
import { type BusEvent, type ChipDefinition, type ChipSpec, concatBytes } from "@lcdkit/core";
import { type Figure, noise, race } from "../measure.js";

type Unpack = (bytes: Uint8Array, pixels: Uint16Array) => void;

const unpackTwelveBits: Unpack = (bytes, pixels) => {
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const middle = bytes[from + 1] ?? 0;
    pixels[to++] = ((bytes[from] ?? 0) << 4) | (middle >> 4);
    pixels[to++] = ((middle & 15) << 8) | (bytes[from + 2] ?? 0);
  }
};

const unpackEightBits: Unpack = (bytes, pixels) => {
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    pixels[at] = ((byte >> 2) << 3) | (byte & 3);
  }
};

const unpackColumns: Unpack = (bytes, pixels) => {
  for (let from = 0, to = 0; from < bytes.length; from++) {
    const byte = bytes[from] ?? 0;
    for (let bit = 0; bit < 8; bit++) pixels[to++] = (byte >> bit) & 1;
  }
};

const unpackSixteenBits: Unpack = (bytes, pixels) => {
  for (let from = 0, to = 0; from < bytes.length; from += 2)
    pixels[to++] = ((bytes[from] ?? 0) << 8) | (bytes[from + 1] ?? 0);
};

const unpackThreeBytes: Unpack = (bytes, pixels) => {
  for (let from = 0, to = 0; from < bytes.length; from += 3)
    pixels[to++] =
      (((bytes[from] ?? 0) >> 3) << 11) |
      (((bytes[from + 1] ?? 0) >> 2) << 5) |
      ((bytes[from + 2] ?? 0) >> 3);
};

/** The bare loop for the number of bytes that a frame took. */
function unpackerFor({ geometry, title }: ChipSpec, bytes: number): Unpack {
  if (geometry.kind !== "colour") return unpackColumns;
  const bits = Math.round((8 * bytes) / (geometry.width * geometry.height));
  const unpack = { 8: unpackEightBits, 12: unpackTwelveBits, 16: unpackSixteenBits, 24: unpackThreeBytes }[
    bits
  ];
  if (!unpack) throw new Error(`There is no bare loop for the ${bits} bits a pixel of the ${title}.`);
  return unpack;
}

const BYTES_IN_A_ROUND = 8_000_000;

/** The chip's own driver gives the traffic of a full frame, address commands included. */
async function measure(definition: ChipDefinition): Promise<Figure> {
  const name = definition.spec.interfaces.serial9 ? "serial9" : "spi4";
  const chip = definition.create({ interface: name });
  await definition.createDriver(chip).start();
  const events: BusEvent[] = [];
  const recorder = definition.createDriver({
    interface: name,
    transfer: (more) => {
      events.push(...more);
      return new Uint8Array(0);
    },
  });
  const { width, height } = recorder;
  await recorder.draw({ width, height, data: noise(width * height * 3) });
  const bytes = concatBytes(
    events.flatMap((event) => (event.kind === "data" && event.bytes.length > 8 ? [event.bytes] : [])),
  );
  const unpack = unpackerFor(chip.spec, bytes.length);
  const pixels = new Uint16Array(bytes.length * 8);
  const frames = Math.ceil(BYTES_IN_A_ROUND / bytes.length);
  const { model, bare } = await race(
    {
      model: () => {
        for (let count = 0; count < frames; count++) for (const event of events) chip.send(event);
      },
      bare: () => {
        for (let count = 0; count < frames; count++) unpack(bytes, pixels);
      },
    },
    15,
  );
  const [complaint] = chip.findings();
  if (complaint) throw new Error(`The frames are not right: ${complaint.message}`);
  const detail = `${((model / frames) * 1000).toFixed(1)} us for ${bytes.length} bytes`;
  return {
    name: `${chip.spec.title} frame, against a bare unpacking loop`,
    value: model / bare,
    unit: "times",
    atMost: 3,
    detail,
  };
}

export async function run(): Promise<Figure[]> {
  const figures: Figure[] = [];
  // A segment driver's whole frame is 40 bytes, so it has no loop to speak of.
  for (const definition of chips.filter(({ spec }) => spec.geometry.kind !== "segment"))
    figures.push(await measure(definition));
  return figures;
}
