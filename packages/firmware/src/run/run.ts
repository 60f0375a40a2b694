import { type OpenOptions, WiringError } from "@lcdkit/capture";
import type { Chip } from "@lcdkit/core";
import type { Board } from "../board/boards.js";
import { Machine } from "../board/machine.js";
import { wireChip } from "../display/chip-on-pins.js";
import { asRefusal, type Display, findDisplay } from "../display/find-display.js";
import { chipOnI2c, type I2cDevice, isDisplayAddress, StandIn, wireToPins } from "../display/i2c-devices.js";
import { wiresOf } from "../display/pin-names.js";
import type { Firmware } from "../file/load.js";
import type { Unit } from "../pins/pin-log.js";
import { type Ending, PATIENCE_SECONDS, type Pace, runToEnd } from "./stop-rule.js";
import { noDisplay } from "./summary.js";

/** One run of some firmware, from power-on, in which a display was found. */
export interface Run extends Display {
  readonly machine: Machine;
  readonly ending: Ending;
  /** What answered on I2C in place of the chip. */
  readonly standIn?: StandIn;
}

type Options = OpenOptions & Pace;

/** Blocks of pin changes that are searched for a read. Firmware asks a display who it is as it starts. */
const BLOCKS_SEARCHED = 32;
/** Firmware that looks for a sensor, and gets no sensible answer, writes less than this. */
const FEWEST_DISPLAY_BYTES = 32;

/** Runs firmware before the chip is known. Where it got no acknowledge that it needs, it is run again with one. */
export async function runAlone(firmware: Firmware, board: Board, options: Options): Promise<Run> {
  const machine = new Machine(firmware, board);
  const standIn = new StandIn(isDisplayAddress);
  machine.twi.device = standIn;
  let ending = await runToEnd(machine, options);
  let display = await search(machine, standIn, options);
  while (!display && ending === "quiet" && machine.seconds < PATIENCE_SECONDS) {
    ending = await runToEnd(machine, options);
    display = await search(machine, standIn, options);
  }
  if (!display) throw noDisplay(machine);
  const run = { ...display, machine, ending, standIn };
  if (display.traffic.wiring?.interface !== "i2c" || (display.unit === "twi" && standIn.wasAddressed))
    return run;
  // The firmware drives the pins itself, or has a wrong address. What it would send next shows the chip.
  const { addresses } = await i2cTrafficOf(run);
  const isAtHome = addresses.some(isDisplayAddress);
  const eager = new StandIn(isAtHome ? isDisplayAddress : () => true);
  const again = await runAgain(run, options, (next) => putOnI2c(next, run, eager));
  if (isAtHome || options.spec || (await i2cTrafficOf(again)).written >= FEWEST_DISPLAY_BYTES)
    return { ...again, standIn: eager };
  throw noDisplay(machine, addresses);
}

/** Gives the run as it goes with the chip connected. That is the same run, unless the firmware listens to the chip. */
export async function runWith(createChip: () => Chip, run: Run, options: Options): Promise<Run> {
  const { wiring } = run.traffic;
  if (!wiring) return run;
  if (wiring.interface === "i2c") {
    if (run.standIn?.passedFor(createChip())) return run;
    return runAgain(run, options, (machine) => putOnI2c(machine, run, chipOnI2c(machine, createChip())));
  }
  if (!(await readsFrom(createChip(), run))) return run;
  const wires = wiresOf(wiring.channels, run.machine.board.processor);
  return runAgain(run, options, (machine) => wireChip(machine, createChip(), wiring.interface, wires));
}

/** Looks first where a display has answered on I2C, then at SPI and the ports, then at I2C with any address. */
async function search(machine: Machine, standIn: StandIn, options: Options): Promise<Display | undefined> {
  const { interface: name, channels = {}, spec } = options;
  const allowsI2c =
    (name ?? "i2c") === "i2c" && !channels.dc && !channels.cs && (!spec || "i2c" in spec.interfaces);
  const units: Unit[] = ["spi"];
  if (standIn.wasAddressed && allowsI2c) units.unshift("twi");
  else if (machine.twi.transfers > 0) units.push("twi");
  let doubt: WiringError | undefined;
  for (const unit of units) {
    const found = await findDisplay(machine, unit, options).catch(asRefusal);
    if (!(found instanceof WiringError)) return found;
    if (!/^no \w+ traffic/i.test(found.reason)) doubt ??= found;
    // A sensor on I2C is no answer to a display whose pins are in doubt.
    if (doubt && unit === "spi") break;
  }
  if (doubt) throw doubt;
  return undefined;
}

async function runAgain(run: Run, options: Options, connect: (machine: Machine) => void): Promise<Run> {
  const machine = new Machine(run.machine.firmware, run.machine.board);
  connect(machine);
  let ending = await runToEnd(machine, options);
  // The display may come after a quiet time that the first run waited out.
  const lastTraffic = Math.min(PATIENCE_SECONDS, lastTrafficOf(run));
  while (ending === "quiet" && machine.seconds < lastTraffic) ending = await runToEnd(machine, options);
  const found = await findDisplay(machine, run.unit, options).catch(asRefusal);
  // Firmware that gives up early leaves too little to find the bus by.
  const display =
    found instanceof WiringError
      ? await findDisplay(machine, run.unit, { ...options, ...run.traffic.wiring })
      : found;
  return { ...display, machine, ending };
}

/** When the display's clock or strobe last moved, in seconds. */
export function lastTrafficOf({ machine, traffic, unit }: Run): number {
  const { processor, clock } = machine.board;
  const { clk, scl, wr, e } = wiresOf(traffic.wiring?.channels ?? {}, processor);
  const pin = clk ?? scl ?? wr ?? e ?? 0;
  const isUnits = pin === (unit === "spi" ? processor.units.sck : processor.units.scl);
  return machine.recorder.log.lastActivity(pin, isUnits ? unit : undefined) / clock;
}

function putOnI2c(machine: Machine, { traffic, unit }: Run, device: I2cDevice): void {
  const { scl = 0, sda = 0 } = wiresOf(traffic.wiring?.channels ?? {}, machine.board.processor);
  if (unit === "twi") machine.twi.device = device;
  else wireToPins(machine, scl, sda, device);
}

async function i2cTrafficOf({ traffic }: Run): Promise<{ addresses: number[]; written: number }> {
  const addresses = new Set<number>();
  let written = 0;
  await traffic.play((event) => {
    if (event.kind === "i2c-start") addresses.add(event.address);
    else if (event.kind === "i2c-write") written += event.bytes.length;
  });
  return { addresses: [...addresses], written };
}

async function readsFrom(chip: Chip, { traffic }: Run): Promise<boolean> {
  const { rd, rw } = traffic.wiring?.channels ?? {};
  if (!rd && !rw && !chip.spec.commands.some(({ reply }) => reply)) return false;
  let [reads, blocks] = [false, 0];
  await traffic.play(
    (event) => {
      reads ||= event.kind === "read";
      return chip.send(event);
    },
    { chip, stopped: () => reads || ++blocks >= BLOCKS_SEARCHED },
  );
  return reads;
}
