import { sourceOf } from "@lcdkit/capture";
import { hasPayload } from "@lcdkit/core/codec";
import { openSession } from "@lcdkit/replay";
import { compile } from "../../../../examples/avr8js/compile.js";
import { type Demo, demos } from "../../../../examples/avr8js/demos.js";
import { Board } from "../emulator/board.js";
import { wireNothing } from "../emulator/wire-nothing.js";
import type { Figure } from "../measure.js";

/** About as long as `lcdkit run` lets such firmware run. */
const SECONDS = 5;
const ROUNDS = 3;
const pixelBytesInFrame = { spi: 102 * 8, serial9: (132 * 132 * 3) / 2, i2c: 128 * 10 };

/** Processor time, which other programs on the machine disturb less than they do the clock. */
async function secondsOf(work: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

async function slowdownOf({ name, createChip }: Demo): Promise<Figure> {
  const { spec } = createChip();
  const [elf, image] = [compile(name, spec.name), compile(name, spec.name, "image")];
  let frames = 0;

  // All that `lcdkit run` does: source lines, every edge, finding the bus and the chip, the model and the diagnosis.
  const whole = async (): Promise<void> => {
    const session = await openSession([sourceOf(elf)], { firmware: { seconds: SECONDS } });
    let bytes = 0;
    session.chip.listen(({ command }) => {
      if (hasPayload(command)) bytes += command.data.length;
    });
    await session.play();
    frames = Math.floor(bytes / pixelBytesInFrame[name]);
    if (session.chip.spec.name !== spec.name || frames === 0 || !session.chip.display().on)
      throw new Error(`The run of ${name} did not show its picture.`);
  };
  const bare = (): void => {
    const board = new Board(image);
    wireNothing(board);
    if (!board.run(frames)) throw new Error("The firmware stopped drawing.");
  };

  let [ours, theirs] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let round = 0; round < ROUNDS; round++) {
    ours = Math.min(ours, await secondsOf(whole));
    theirs = Math.min(theirs, await secondsOf(bare));
  }
  return {
    name: `firmware with a ${spec.title} on ${name}`,
    value: ours / theirs,
    unit: "x avr8js",
    atMost: 1.3,
    detail: `${frames} frames in ${ours.toFixed(2)} s, against ${theirs.toFixed(2)} s with nothing attached`,
  };
}

export async function run(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const demo of demos) figures.push(await slowdownOf(demo));
  return figures;
}
