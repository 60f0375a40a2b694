import type { Channels, OpenOptions, Traffic } from "@lcdkit/capture";
import { type Finding, severities } from "@lcdkit/core";
import { busPins } from "@lcdkit/core/wire";
import type { Machine } from "../board/machine.js";
import type { Pin } from "../board/processors.js";
import { nameOf, wiresOf } from "./pin-names.js";

export interface ParallelBus {
  readonly traffic: Traffic;
  /** The traffic shows the order of the data pins. If not, the order is the user's or a guess. */
  readonly isConfirmed: boolean;
}

/**
 * Settles what a first search leaves open on a parallel bus: which pin asks for a read, and which data pin carries which bit.
 * `open` searches again with some roles given, and gives nothing if they make no bus.
 */
export async function settleParallelBus(
  machine: Machine,
  first: Traffic,
  { channels: given = {}, judge }: OpenOptions,
  open: (channels: Channels) => Promise<Traffic | undefined>,
): Promise<ParallelBus> {
  const { processor } = machine.board;
  const found = first.wiring?.channels ?? {};
  const busOf = (channels: Channels): Pin[] =>
    busPins.flatMap((role) => wiresOf(channels, processor)[role] ?? []);
  const rising = busOf(found);
  // Shields for the Uno have bits 0 and 1 on D8 and D9, which are bits 0 and 1 of their port.
  const byPortBit = rising.toSorted((a, b) => (a & 7) - (b & 7));
  const orders = [busOf(given), rising, byPortBit, rising.toReversed()].filter((pins) => pins.length === 8);

  const readings: Traffic[] = [];
  for (const pins of new Map(orders.map((each) => [each.join(), each])).values()) {
    const bus = channelsOf(machine, pins);
    const reading = await open({
      ...bus,
      ...(found.wr ? findReadStrobe : findReadWrite)(machine, pins, found),
    });
    if (reading) readings.push(reading);
  }
  const chosen = await judge?.(readings);
  return { traffic: chosen ?? readings[0] ?? first, isConfirmed: chosen !== undefined };
}

/** The data pins of firmware that reads from a parallel bus: the eight that it turns from outputs into inputs. */
export function releasedBus(machine: Machine): Channels | undefined {
  const pins = [...machine.board.processor.pins.values()].filter((pin) =>
    machine.ports.has(pin, "everReleased"),
  );
  return pins.length === busPins.length ? channelsOf(machine, pins) : undefined;
}

function channelsOf({ board }: Machine, bus: readonly Pin[]): Channels {
  return Object.fromEntries(bus.map((pin, bit) => [busPins[bit], nameOf(board.processor, pin)]));
}

/** On an 8080 bus, RD is the pin that falls most often after the firmware has let go of the data pins. */
function findReadStrobe(machine: Machine, bus: readonly Pin[], { cs, dc, wr }: Channels): Channels {
  const others = [...machine.board.processor.pins]
    .filter(([name, pin]) => ![cs, dc, wr].includes(name) && machine.ports.has(pin, "everDriven"))
    .map(([name, pin]) => ({ name, pin, wasHigh: false, falls: 0 }));
  let wasDriven = false;
  for (const levelOf of machine.recorder.log.opening()) {
    const isDriven = bus.some((pin) => levelOf(pin) !== undefined);
    wasDriven ||= isDriven;
    for (const other of others) {
      const level = levelOf(other.pin);
      if (wasDriven && !isDriven && other.wasHigh && level === false) other.falls++;
      other.wasHigh = level === true;
    }
  }
  const [best] = others.sort((a, b) => b.falls - a.falls);
  return best?.falls ? { rd: best.name } : {};
}

/** On a 6800 bus, R/W and D/C look alike. R/W is the one that is low whenever E begins a write. */
function findReadWrite(machine: Machine, bus: readonly Pin[], found: Channels): Channels {
  const { e, rw, dc } = wiresOf(found, machine.board.processor);
  if (e === undefined || rw === undefined || dc === undefined) return {};
  const highInWrites = new Set<Pin>();
  let wasEnabled = true;
  for (const levelOf of machine.recorder.log.opening()) {
    if (!wasEnabled && levelOf(e) && bus.every((pin) => levelOf(pin) !== undefined))
      for (const pin of [rw, dc].filter(levelOf)) highInWrites.add(pin);
    wasEnabled = levelOf(e) !== false;
  }
  if (highInWrites.size !== 1) return {};
  return highInWrites.has(dc) ? { rw: found.rw, dc: found.dc } : { rw: found.dc, dc: found.rw };
}

export function givesDataPins(channels: Channels): boolean {
  return busPins.every((role) => channels[role] !== undefined);
}

export function guessedOrderFinding({ firmware }: Machine, { wiring }: Traffic): Finding {
  const pins = busPins.map((role) => wiring?.channels[role]);
  const code = "uncertain-wiring";
  return {
    code,
    severity: severities[code],
    message: `The order of the data pins is a guess, because no usual order gives traffic that a known chip would take. Bits 0 to 7 were read from ${pins.join(", ")}.`,
    hint: "If that is wrong, name all eight data pins, as in --channels d0=8,d1=9,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7.",
    count: 1,
    file: firmware.file,
    time: 0,
  };
}
