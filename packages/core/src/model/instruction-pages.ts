import type { Message } from "../bus.js";

/** The commands of a chip with several instruction pages, with the changes of page that they need. */
export function turnPages<Page>(
  selectPage: (page: Page) => Message,
  first: Page,
  commands: readonly (readonly [page: Page, message: Message])[],
  last: Page = first,
): Message[] {
  let page = first;
  const turnTo = (next: Page): Message[] => {
    const turn = next === page ? [] : [selectPage(next)];
    page = next;
    return turn;
  };
  return [...commands.flatMap(([needed, message]) => [...turnTo(needed), message]), ...turnTo(last)];
}
