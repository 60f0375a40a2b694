import { chipNamed } from "@lcdkit/compare";
import { type BusEvent, concatBytes } from "@lcdkit/core";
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

const BYTES_IN_A_ROUND = 8_000_000;

/** The chip's own driver gives the traffic of a full frame, address commands included. */
async function measure(name: string, unpack: Unpack): Promise<Figure> {
  const definition = chipNamed(name);
  const chip = definition.create({ interface: "serial9" });
  await definition.createDriver(chip).start();
  const events: BusEvent[] = [];
  const recorder = definition.createDriver({
    interface: "serial9",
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
  return [
    await measure("pcf8833", unpackTwelveBits),
    await measure("pcf8832", unpackEightBits),
    await measure("pcf8813", unpackColumns),
    await measure("pcf8811", unpackColumns),
  ];
}
