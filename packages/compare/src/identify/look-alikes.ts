import { type BusEvent, hex, hexBytes } from "@lcdkit/core";
import { CONTINUATION, DATA } from "@lcdkit/core/codec";
import entries from "./look-alikes.json" with { type: "json" };

/**
 * An entry of look-alikes.json. Patterns are regular expressions over whole words. `commands` sees the
 * command bytes, each with the number of data bytes after it: `11 2A+4 2C+96`. `transfers` sees the start
 * of each I2C write: `38: C8 E0`. `parameters` sees each command with its first data bytes: `2A=000000EF`.
 */
interface Entry {
  readonly name: string;
  readonly soldAs: string;
  /** Commands that must be there, and that must not. */
  readonly only?: string;
  readonly unless?: string;
  /** How many of the signs make a match. */
  readonly needs: number;
  /** How many make one even where the traffic happens to light one of ours. */
  readonly proves?: number;
  readonly signs: readonly {
    readonly commands?: string;
    readonly transfers?: string;
    readonly parameters?: string;
    readonly says: string;
  }[];
}

/** A controller that gets mistaken for one of ours. */
export interface LookAlike {
  readonly name: string;
  readonly soldAs: string;
  /** What gave it away. */
  readonly reasons: readonly string[];
  /** @deprecated Never set: the controllers that had it now have models. */
  readonly subsetOf?: string;
}

/** Start-up comes first. Further on, addresses take every value, and would pass for signs. */
const COMMANDS_SEARCHED = 128;
const BYTES_OF_A_TRANSFER = 4;

function wordsOf(events: readonly BusEvent[]): { commands: string; transfers: string; parameters: string } {
  const commands: { byte: number; data: number; first: string }[] = [];
  const transfers: { address: number; bytes: number[] }[] = [];
  const take = (byte: number, isData: boolean): void => {
    const last = commands.at(-1);
    if (!isData) commands.push({ byte, data: 0, first: "" });
    else if (last && last.data++ < BYTES_OF_A_TRANSFER) last.first += hex(byte);
  };
  let control: number | undefined;
  for (const event of events) {
    if (Math.max(commands.length, transfers.length) > COMMANDS_SEARCHED) break;
    if (event.kind === "i2c-start") {
      transfers.push({ address: event.address, bytes: [] });
      control = undefined;
    } else if (event.kind === "i2c-write") {
      transfers.at(-1)?.bytes.push(...event.bytes.subarray(0, BYTES_OF_A_TRANSFER));
      for (const byte of event.bytes) {
        if (control !== undefined) take(byte, (control & DATA) !== 0);
        control = control === undefined ? byte : control & CONTINUATION ? undefined : control;
      }
    } else if ("bytes" in event) for (const byte of event.bytes) take(byte, event.kind === "data");
  }
  return {
    commands: commands
      .slice(0, COMMANDS_SEARCHED)
      .map(({ byte, data }) => hex(byte) + (data ? `+${data}` : ""))
      .join(" "),
    parameters: commands
      .slice(0, COMMANDS_SEARCHED)
      .map(({ byte, first }) => `${hex(byte)}=${first}`)
      .join(" "),
    transfers: transfers.map(({ address, bytes }) => `${hex(address)}: ${hexBytes(bytes)}`).join(" "),
  };
}

/** The look-alike that has the most of its signs in the traffic, if any has enough. */
export function findLookAlike(events: readonly BusEvent[], needsProof: boolean): LookAlike | undefined {
  const words = wordsOf(events);
  const has = (text: string, pattern: string | undefined): boolean =>
    pattern !== undefined && new RegExp(` (${pattern}) `).test(` ${text} `);
  const match = ({ name, soldAs, only, unless, needs, proves = Infinity, signs }: Entry): LookAlike[] => {
    if ((only && !has(words.commands, only)) || has(words.commands, unless)) return [];
    const reasons = signs
      .filter((sign) =>
        (["commands", "transfers", "parameters"] as const).some((kind) => has(words[kind], sign[kind])),
      )
      .map(({ says }) => says);
    return reasons.length >= (needsProof ? proves : needs) ? [{ name, soldAs, reasons }] : [];
  };
  return (entries as readonly Entry[]).flatMap(match).sort((a, b) => b.reasons.length - a.reasons.length)[0];
}
