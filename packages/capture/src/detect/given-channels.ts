import { InputError } from "@lcdkit/core";
import type { Recording } from "../pins/recording.js";
import { type Channels, type Role, roles } from "../roles.js";
import { quote } from "../text-blocks.js";
import { WiringError } from "../traffic.js";

/** The number of a channel for each role, or `null` where the user said that there is none. */
export type Given = ReadonlyMap<Role, number | null>;

export function resolveChannels(recording: Recording, channels: Channels): Given {
  const { names, aliases = [], source } = recording;
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_]/g, "");
  const given = new Map<Role, number | null>();
  for (const role of roles) {
    const wanted = channels[role];
    if (wanted === undefined) continue;
    const tests: ((name: string, channel: number) => boolean)[] = [
      (name) => name === wanted,
      (name, channel) => [name, ...(aliases[channel] ?? [])].some((other) => plain(other) === plain(wanted)),
      (name) => /^(?:d|ch|channel)(\d+)$/.exec(plain(name))?.[1] === wanted,
    ];
    const channel = tests.map((test) => names.findIndex(test)).find((index) => index >= 0);
    if (channel === undefined && plain(wanted) !== "none") {
      const reason = `there is no channel ${quote(wanted)} for ${role}; the channels are ${listOf(names)}`;
      throw new WiringError(reason, { file: source.name }, names, undefined, recording);
    }
    const [rival] = [...given].find(([, other]) => other === channel) ?? [];
    if (rival)
      throw new InputError(`--channels gives ${quote(wanted)} to both ${rival} and ${role}`, {
        file: source.name,
      });
    given.set(role, channel ?? null);
  }
  return given;
}

export function listOf(names: readonly string[]): string {
  return names.length > 40
    ? `${names.slice(0, 40).join(", ")} and ${names.length - 40} more`
    : names.join(", ");
}
