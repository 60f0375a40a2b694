import type { InterfaceName } from "@lcdkit/core";
import { i2cReadings } from "./i2c.js";
import { parallelReadings } from "./parallel.js";
import { areTwins } from "./probe.js";
import { type Doubt, POINTS, type Reading, scoreOf } from "./reading.js";
import type { Search } from "./search.js";
import { explains, serialReadings } from "./serial.js";

/** A reading within this many points of the best is about as likely. */
const CLOSE = 1;
/** So many frames under a chip select, with this share of whole words, show that SCL and SDA are an SPI bus. */
const FRAMED = { count: 3, whole: 0.8 };

/** Every way to read the capture: those that the chip has an interface for first, then by score. */
export function readingsOf(search: Search): Reading[] {
  const allows = (...wanted: InterfaceName[]): boolean =>
    wanted.some((name) => search.brief.possible.includes(name));
  const serial = allows("serial9", "spi4", "spi3") ? serialReadings(search) : [];
  const isFramed = ({ frames }: Reading): boolean =>
    frames !== undefined &&
    frames.lengths.length >= FRAMED.count &&
    [8, 9].some((bits) => (frames.wholeShare(bits) ?? 0) > FRAMED.whole);
  const isSerial = ({ clock }: Reading): boolean =>
    serial.some((other) => (other.clock === clock ? isFramed(other) : explains(other, clock)));
  const i2c = (allows("i2c") ? i2cReadings(search) : []).filter((reading) => !isSerial(reading));
  const parallel = allows("8080", "6800") ? parallelReadings(search) : [];
  // The lines of an I2C or a parallel bus would pass for a serial bus too.
  const claims = (owner: Reading, reading: Reading): boolean =>
    [reading.clock, reading.signals.data ?? reading.clock].some((signal) =>
      Object.values(owner.signals).includes(signal),
    ) &&
    (owner.interface === "i2c" || scoreOf(owner) + POINTS.fullyNamed > scoreOf(reading));
  const unclaimed = serial.filter(
    (reading) => ![...i2c, ...parallel].some((owner) => claims(owner, reading)),
  );
  const offered = ({ interface: name }: Reading): number =>
    Number(search.spec?.interfaces[name] !== undefined);
  return [...i2c, ...parallel, ...unclaimed].sort(
    (a, b) => offered(b) - offered(a) || scoreOf(b) - scoreOf(a),
  );
}

/** What is uncertain about the best reading, other buses in the same file included. */
export function doubtsAbout(search: Search, [best, ...others]: readonly Reading[]): Doubt[] {
  if (!best) return [];
  const isForDisplay = ({ clock }: Reading): boolean => search.isNamed(clock, "display");
  const used = Object.values(best.signals);
  const rival = others.find((other) => {
    if (search.spec && !search.spec.interfaces[other.interface]) return false;
    if (other.refusal || (areTwins(other.clock, best.clock) && other.interface === best.interface))
      return false;
    const isSecondBus =
      other.behaves && !used.includes(other.clock) && !(isForDisplay(best) && !isForDisplay(other));
    return (
      scoreOf(best) - scoreOf(other) < CLOSE || (isSecondBus && scoreOf(other) > POINTS.behaviour - CLOSE)
    );
  });
  const doubts = [...best.doubts];
  if (rival) {
    const [one, two] = [best, rival].map(
      ({ interface: name, clock }) => `${name} clocked by ${search.nameOf(clock)}`,
    );
    doubts.push({ reason: `the display could be on ${one}, or on ${two}`, other: rival });
  }
  const waiting = search
    .named("cs")
    .find((signal) => search.isNamed(signal, "display") && !used.includes(signal));
  if (
    waiting &&
    best.signals.cs &&
    !search.isNamed(best.signals.cs, "display") &&
    !areTwins(waiting, best.signals.cs)
  )
    doubts.push({
      reason: `${search.nameOf(waiting)} is named as the display's chip select, but it selects none of the traffic that was studied`,
      other: { ...best, signals: { ...best.signals, cs: waiting } },
    });
  return doubts;
}
