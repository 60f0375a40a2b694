import type { Message } from "@lcdkit/core";
import { turnPages } from "@lcdkit/core/model";
import { setFunction } from "../generated/commands.js";
import type { Registers } from "../generated/registers.js";

/** Commands of one instruction page, with the way there and back. */
export function onPage(
  from: Readonly<Registers>,
  needed: Registers["page"],
  ...messages: Message[]
): Message[] {
  const paged = messages.map((message) => [needed, message] as const);
  return turnPages((page) => setFunction({ ...from, page }), from.page, paged);
}
