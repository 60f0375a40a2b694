import { Clocking } from "./clocking.js";
import { findReset } from "./control-lines.js";
import type { Probe, Signal } from "./probe.js";
import { activeCandidates, isCalled, type Reading, type Search } from "./search.js";

interface Tally {
  /** Transfers of whole bytes to addresses that a device may have, and all others. */
  good: number;
  bad: number;
  /** Clocks in the good ones. */
  clocks: number;
  readonly addresses: Set<number>;
}

/** The ways to read the capture as I2C: pairs of signals on which transfers are well formed. */
export function i2cReadings(search: Search): Reading[] {
  const { probe, spec } = search;
  return activeCandidates(search, "scl", 18).flatMap((scl) =>
    activeCandidates(search, "sda", 3).flatMap((sda): Reading[] => {
      if (scl === sda) return [];
      const names = [isCalled(search, scl, "scl"), isCalled(search, sda, "sda")].filter(Boolean).length;
      const chosen = Boolean(search.given("scl") && search.given("sda"));
      if (names < 2 && sda.changes.length > 2 * scl.changes.length) return [];
      const { good, bad, clocks, addresses } = tally(probe, scl, sda);
      const share = good / (good + bad || 1);
      const coverage = (2 * clocks) / scl.changes.length;
      const convincing = share >= 0.6 && coverage >= 0.3;
      const possible = names === 2 && good > 0 && (search.asked === "i2c" || share >= 0.3);
      if (!chosen && !convincing && !possible) return [];
      const own = spec?.interfaces.i2c?.address;
      const addressed =
        own === undefined ? 0 : [...addresses].some((address) => address >> 2 === own >> 2) ? 2 : -2;
      const reset =
        spec && !spec.resetPin ? undefined : findReset(search, new Clocking(probe, scl), sda, [scl, sda]);
      const score = (convincing ? 3 : 0) + 2.5 * share + names + addressed;
      return [
        {
          interface: "i2c",
          signals: { scl, sda, reset },
          score,
          provisional: addressed < 0 && probe.signals.length > 3,
        },
      ];
    }),
  );
}

function tally({ levels }: Probe, scl: Signal, sda: Signal): Tally {
  const result: Tally = { good: 0, bad: 0, clocks: 0, addresses: new Set() };
  let [bits, address, refusals] = [-1, 0, 0];
  const close = (whole: boolean): void => {
    // Reserved addresses are what idle lines and other buses spell by accident.
    const reserved = address < 8 || address >= 0x78;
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
      // The STOP or repeated START brings one more rising edge.
      if (bits > 1) close(bits % 9 === 1);
      [bits, address, refusals] = [now & sda.mask ? -1 : 0, 0, 0];
    }
  }
  const bytes = Math.floor(bits / 9);
  if (bytes >= 2 && (refusals === 0 || (refusals === bytes && result.good > 0))) close(true);
  return result;
}
