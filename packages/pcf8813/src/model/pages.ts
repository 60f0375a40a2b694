import type { Message } from "@lcdkit/core";
import { setFunction } from "../generated/commands.js";
import type { Registers } from "../generated/registers.js";

type Page = Registers["page"];

/** The bits that one command sets together, so that a change of page has to repeat them all. */
export type FunctionBits = Readonly<Pick<Registers, "asleep" | "mirrorX" | "mirrorY" | "vertical" | "page">>;

/** A command, and the table in which it stands. */
export type PagedMessage = readonly [page: Page, message: Message];

/** The commands, with the changes of page that they need. The chip ends on the page `last`. */
export function acrossPages(
  from: FunctionBits,
  commands: readonly PagedMessage[],
  last: Page = from.page,
): Message[] {
  const messages: Message[] = [];
  let { page } = from;
  const turnTo = (next: Page): void => {
    if (next !== page) messages.push(setFunction({ ...from, page: next }));
    page = next;
  };
  for (const [needed, message] of commands) {
    turnTo(needed);
    messages.push(message);
  }
  turnTo(last);
  return messages;
}
