import { Clocking } from "./clocking.js";
import type { Probe, Signal } from "./probe.js";
import { nameEvidence, POINTS, percent, type Reading } from "./reading.js";
import { findReset } from "./reset.js";
import { activeCandidates, isCalled, type Search } from "./search.js";

/** How the points for behaviour are shared out. */
const SHARES = { wellFormed: 4, coverage: 2 };
/** The share of the transfers that must be well formed, and of the clocks that must be in those. */
const CONVINCING = { wellFormed: 0.6, coverage: 0.3 };
const WITH_NAMES = { wellFormed: 0.15, coverage: 0.1 };
/** The changes of SCL and of SDA in the shortest transfer. */
const FEWEST_CHANGES = { scl: 18, sda: 3 };
/** Reserved addresses are what idle lines and other buses spell by accident. These two are 0x3C and 0x3D given in 8 bits. */
const MISTAKEN_ADDRESSES = [0x78, 0x7a];

interface Tally {
  /** Transfers of whole bytes to addresses that a device may have, and transfers that end inside a byte. */
  good: number;
  bad: number;
  /** Clocks in the good ones. */
  clocks: number;
  readonly addresses: Set<number>;
}

/** The ways to read the capture as I2C: pairs of signals on which transfers are well formed. */
export function i2cReadings(search: Search): Reading[] {
  return activeCandidates(search, "scl", FEWEST_CHANGES.scl).flatMap((scl) =>
    activeCandidates(search, "sda", FEWEST_CHANGES.sda).flatMap(
      (sda) => (scl !== sda && readWith(search, scl, sda)) || [],
    ),
  );
}

function readWith(search: Search, scl: Signal, sda: Signal): Reading | undefined {
  const { probe, spec, brief } = search;
  const isNamed = isCalled(search, scl, "scl") && isCalled(search, sda, "sda");
  if (!isNamed && sda.changes.length > scl.changes.length) return undefined;
  const { good, bad, clocks, addresses } = tally(probe, scl, sda);
  const wellFormed = good / (good + bad || 1);
  const coverage = Math.min(1, (2 * clocks) / scl.changes.length);
  const needed = isNamed ? WITH_NAMES : CONVINCING;
  const behaves = wellFormed >= needed.wellFormed && coverage >= needed.coverage;
  const { hints } = brief.recording;
  const isChosen =
    (search.given("scl") && search.given("sda")) || (hints?.scl === scl.channel && hints.sda === sda.channel);
  if (!behaves && !isChosen && !(isNamed && good > 0 && search.asked === "i2c")) return undefined;

  const evidence = [
    {
      points: SHARES.wellFormed * wellFormed,
      reason: `${percent(wellFormed)} of the transfers hold whole bytes.`,
    },
    {
      points: SHARES.coverage * coverage,
      reason: `${percent(coverage)} of the clocks are in those transfers.`,
    },
    ...nameEvidence(
      search,
      [
        ["scl", scl],
        ["sda", sda],
      ],
      behaves,
    ),
  ];
  const own = spec?.interfaces.i2c?.address;
  // The two lowest bits depend on the address pins.
  const isAddressed = own === undefined || [...addresses].some((address) => address >> 2 === own >> 2);
  if (own !== undefined)
    evidence.push({
      points: isAddressed ? POINTS.chipAddress : -POINTS.chipAddress,
      reason: `${isAddressed ? "Some" : "No"} transfers go to the chip's address.`,
    });
  const reset =
    spec && !spec.resetPin ? undefined : findReset(search, new Clocking(probe, scl), sda, [scl, sda]);
  return {
    interface: "i2c",
    signals: { scl, sda, reset },
    clock: scl,
    behaves,
    evidence,
    doubts: [],
    provisional: !isAddressed && probe.signals.length > 3,
  };
}

function tally({ levels }: Probe, scl: Signal, sda: Signal): Tally {
  const result: Tally = { good: 0, bad: 0, clocks: 0, addresses: new Set() };
  let [bits, address, refusals] = [-1, 0, 0];
  const close = (whole: boolean): void => {
    const reserved = (address < 0x08 || address >= 0x78) && !MISTAKEN_ADDRESSES.includes(address);
    if (!whole) result.bad++;
    if (!whole || reserved) return;
    result.good++;
    result.clocks += bits;
    result.addresses.add(address);
  };
  for (let entry = 1; entry < levels.length; entry++) {
    const now = levels[entry] ?? 0;
    const changed = now ^ (levels[entry - 1] ?? 0);
    if (!(now & scl.mask)) continue;
    if (changed & scl.mask && bits >= 0) {
      if (++bits <= 7) address = (address << 1) | (now & sda.mask ? 1 : 0);
      if (bits % 9 === 0 && now & sda.mask) refusals++;
    } else if (changed & sda.mask) {
      // A STOP or repeated START brings one more rising edge. Some hosts use that of the acknowledge, and some add another.
      if (bits > 1) close(bits > 9 && bits % 9 <= 2);
      [bits, address, refusals] = [now & sda.mask ? -1 : 0, 0, 0];
    }
  }
  const bytes = Math.floor(bits / 9);
  if (bytes >= 2 && (refusals === 0 || (refusals === bytes && result.good > 0))) close(true);
  return result;
}
