import type { Message } from "@lcdkit/core";
import { turnPages } from "@lcdkit/core/model";
import { setFunction } from "../generated/commands.js";
import type { Registers } from "../generated/registers.js";

/** The bits that one command sets together, so that a change of page has to repeat them all. */
export type FunctionBits = Readonly<Pick<Registers, "asleep" | "vertical" | "page">>;

/** Commands of one instruction page, with the way there and back. */
export function onPage(from: FunctionBits, needed: Registers["page"], ...messages: Message[]): Message[] {
  const paged = messages.map((message) => [needed, message] as const);
  return turnPages((page) => setFunction({ ...from, page }), from.page, paged);
}
