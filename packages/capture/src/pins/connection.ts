import type { InterfaceName, WireChange } from "@lcdkit/core";
import type { Role } from "../roles.js";

/** Which channel reaches which pin of the chip. */
export interface Connection {
  readonly interface: InterfaceName;
  readonly channels: Readonly<Partial<Record<Role, number>>>;
  /** The pins whose levels are turned over on the way. */
  readonly inverted: readonly Role[];
}

/** The connection that the host meant. What concerns single words is left to the wire decoder. */
export function changed(connection: Connection, change: WireChange): Connection {
  const { clockEdge, wordBits, select, reset, crossed = {} } = change;
  const channels = { ...connection.channels };
  for (const [pin, other] of Object.entries(crossed)) channels[pin as Role] = connection.channels[other];
  if (select === "ignored") channels.cs = undefined;
  if (reset === "ignored") channels.reset = undefined;
  const inverted = [...connection.inverted];
  if (clockEdge) inverted.push("clk");
  if (select === "inverted") inverted.push("cs");
  if (reset === "inverted") inverted.push("reset");
  const bytewise = channels.dc === undefined ? "spi3" : "spi4";
  const resized = wordBits && channels.clk !== undefined && (wordBits === 9 ? "serial9" : bytewise);
  return { interface: resized || connection.interface, channels, inverted };
}
