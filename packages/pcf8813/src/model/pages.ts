import type { Message } from "@lcdkit/core";
import { turnPages } from "@lcdkit/core/model";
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
  return turnPages((page) => setFunction({ ...from, page }), from.page, commands, last);
}
