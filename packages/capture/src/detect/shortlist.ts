import { TAP_WIDTH } from "../pins/recording.js";
import { type Role, roles } from "../roles.js";
import { type Hint, isVectorBit } from "./names.js";
import { type Probe, type Signal, timeBetween, typical } from "./probe.js";
import type { Search } from "./search.js";

/** A free-running clock has at least so many changes, and no level that lasts so many times as long as usual. */
const FREE_RUNNING = { changes: 64, longest: 4 };

/**
 * A simulator's dump of a whole design holds the display's pins among a system clock and registers.
 * This gives the channels with the best names for the pins, or nothing if the file is no such dump.
 */
export function shortlistOf(search: Search): number[] | undefined {
  const { hints, channels: given, recording } = search.brief;
  const { names } = recording;
  const all = new Set(names);
  const has = (channel: number, ...wanted: Hint[]): boolean =>
    wanted.some((hint) => hints[channel]?.has(hint));
  const systemClocks = search.named("clk").filter((signal) => isFreeRunning(search.probe, signal));
  const isCrowded = names.length > TAP_WIDTH || names.some((name) => isVectorBit(name, all));
  if (systemClocks.length === 0 && !isCrowded) return undefined;

  // A design's own reset is usually a plain, active-high `rst`.
  const pins = [...names.keys()].filter(
    (channel) =>
      !systemClocks.some((clock) => clock.channel === channel) &&
      !(has(channel, "reset") && has(channel, "vague")),
  );
  const standing = (channel: number): number =>
    2 * Number(has(channel, "display")) - Number(has(channel, "vague", "foreign"));
  const bestFor = (role: Role): number[] => {
    const named = pins.filter((channel) => has(channel, role));
    const highest = Math.max(...named.map(standing));
    return named.filter((channel) => standing(channel) === highest);
  };
  const isParallel = bestFor("d7").length > 0 && bestFor("wr").length + bestFor("e").length > 0;
  if (!isParallel && (bestFor("clk").length === 0 || bestFor("data").length === 0)) return undefined;
  const named = roles.filter((role) => isParallel || !/^d\d$/.test(role)).flatMap(bestFor);
  const unnamed =
    bestFor("dc").length > 0
      ? []
      : pins.filter(
          (channel) => !has(channel, ...roles, "unrelated") && !isVectorBit(names[channel] ?? "", all),
        );
  return [...new Set([...[...given.values()].filter((channel) => channel !== null), ...named, ...unnamed])];
}

function isFreeRunning(probe: Probe, { changes }: Signal): boolean {
  const bounds = [0, ...changes, probe.levels.length - 1];
  const lengthAt = (index: number): number => timeBetween(probe, bounds[index], bounds[index + 1]);
  const longest = FREE_RUNNING.longest * typical(changes.length, lengthAt);
  return (
    changes.length >= FREE_RUNNING.changes && bounds.slice(1).every((_, index) => lengthAt(index) <= longest)
  );
}
