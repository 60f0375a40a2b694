import { type BusEvent, hex, hexBytes, type InterfaceName } from "@lcdkit/core";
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
  /** One of our chips that runs this controller's traffic. */
  readonly subsetOf?: string;
  readonly interfaces?: readonly string[];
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
  /** One of our chips that runs this controller's traffic. */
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
    if (commands.length > COMMANDS_SEARCHED) break;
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

/** The look-alikes whose signs are in the traffic, the one with most signs first. */
export function findLookAlikes(
  events: readonly BusEvent[],
  interfaceName: InterfaceName | undefined,
  needsProof: boolean,
): LookAlike[] {
  const words = wordsOf(events);
  const has = (text: string, pattern: string | undefined): boolean =>
    pattern !== undefined && new RegExp(` (${pattern}) `).test(` ${text} `);
  return (entries as readonly Entry[])
    .flatMap(
      ({
        name,
        soldAs,
        subsetOf,
        interfaces,
        only,
        unless,
        needs,
        proves = Number.POSITIVE_INFINITY,
        signs,
      }) => {
        const reasons = signs
          .filter(
            ({ commands, transfers, parameters }) =>
              has(words.commands, commands) ||
              has(words.transfers, transfers) ||
              has(words.parameters, parameters),
          )
          .map(({ says }) => says);
        const ruledOut =
          (interfaceName && interfaces?.includes(interfaceName) === false) ||
          (only && !has(words.commands, only)) ||
          has(words.commands, unless);
        return reasons.length >= (needsProof && !subsetOf ? proves : needs) && !ruledOut
          ? [{ name, soldAs, reasons, ...(subsetOf && { subsetOf }) }]
          : [];
      },
    )
    .sort((a, b) => b.reasons.length - a.reasons.length);
}
