import { compile } from "../../../../examples/avr8js/compile.js";
import { type Demo, demos } from "../../../../examples/avr8js/demos.js";
import { Board } from "../emulator/board.js";
import { wireI2c } from "../emulator/wire-i2c.js";
import { wireNothing } from "../emulator/wire-nothing.js";
import { wireSerial9 } from "../emulator/wire-serial9.js";
import { wireSpi } from "../emulator/wire-spi.js";
import type { Figure } from "../measure.js";

/** Emulated cycles in a turn, at least. */
const TURN = 100_000;
/** Emulated cycles in all, at least. The first third is left to the compiler. */
const TOTAL = 150_000_000;
const FEWEST_TURNS = 75;

const wirings = { spi: wireSpi, serial9: wireSerial9, i2c: wireI2c };

/** Processor time, which other programs on the machine disturb less than they do the clock. */
function timeTurn(board: Board, update?: () => void): number {
  const start = process.cpuUsage();
  for (const end = board.cpu.cycles + TURN; board.cpu.cycles < end; ) {
    if (!board.run(1)) throw new Error("The firmware stopped drawing.");
    update?.();
  }
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

function slowdownOf(demo: Demo): Figure {
  const chip = demo.createChip();
  const firmware = compile(demo.name, chip.spec.name, "image");
  const [bare, wired] = [new Board(firmware), new Board(firmware)];
  wireNothing(bare);
  const update = wirings[demo.name](wired, chip);

  // The median of neighbouring turns, because the difference is smaller than the drift of a busy machine.
  const turns: number[] = [];
  while (turns.length < FEWEST_TURNS || bare.cpu.cycles < TOTAL)
    turns.push(timeTurn(wired, update) / timeTurn(bare));
  const ratios = turns.slice(turns.length / 3).sort((a, b) => a - b);
  if (wired.cpu.cycles !== bare.cpu.cycles || chip.findings().length > 0)
    throw new Error(`The two runs of ${demo.name} did not do the same work.`);
  const percent = (share: number): number =>
    100 * ((ratios[Math.floor(share * ratios.length)] ?? Number.NaN) - 1);
  return {
    name: `avr8js with a ${chip.spec.title} on ${demo.name}`,
    value: percent(0.5),
    unit: "% slower",
    atMost: 10,
    detail: `quartiles ${percent(0.25).toFixed(1)} and ${percent(0.75).toFixed(1)}, drawing without pause`,
  };
}

export async function run(): Promise<Figure[]> {
  return demos.map(slowdownOf);
}
