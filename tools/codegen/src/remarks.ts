import type { Wait } from "@lcdkit/core";
import type { CommandEntry } from "./schema.js";

export function waitText({ advised, needed }: Wait): string {
  const least = needed === undefined || needed === advised ? "" : ` Less than ${needed} ms is a fault.`;
  return `Wait ${advised} ms before the next command.${least}`;
}

/** What a user of a command must know beside its summary, for the TypeScript, the C header and the page. */
export function remarksOn({
  when = {},
  variants,
  since,
  varying,
  wait,
}: Partial<CommandEntry> = {}): string[] {
  const condition = Object.entries(when).map(([name, value]) => `${name} is ${value}`);
  return [
    condition.length > 0 && `Only while ${condition.join(" and ")}.`,
    variants && `Only in these variants: ${variants.join(", ")}.`,
    since && `Only on the ${since} and later.`,
    varying && "Takes any number of parameters.",
    wait && waitText(wait),
  ].filter((remark) => typeof remark === "string");
}
