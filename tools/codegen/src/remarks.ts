import type { Spec } from "./schema.js";

type Wait = NonNullable<Spec["waits"]>[number];

/** The pauses that must follow a command, or the reset pulse if the name is `reset`. */
export function waitsAfter(spec: Spec, name: string): Wait[] {
  return spec.waits?.filter(({ after }) => after.includes(name)) ?? [];
}

export function waitText({ before, except, time, advised = time }: Wait): string {
  const next =
    before?.join(" or ") ?? `the next command${except ? `, unless that is ${except.join(" or ")}` : ""}`;
  return `Wait ${advised} ms before ${next}.${advised > time ? ` Less than ${time} ms is a fault.` : ""}`;
}

/** What a user of a command must know beside its summary, for the TypeScript, the C header and the page. */
export function remarksOn(spec: Spec, name: string): string[] {
  const { when = {}, variants, since, varying } = spec.commands[name] ?? {};
  const condition = Object.entries(when).map(([key, value]) => `${key} is ${value}`);
  return [
    condition.length > 0 && `Only while ${condition.join(" and ")}.`,
    variants && `Only in these variants: ${variants.join(", ")}.`,
    since && `Only on the ${since} and later.`,
    varying && "Takes any number of parameters.",
    ...waitsAfter(spec, name).map(waitText),
  ].filter((remark) => typeof remark === "string");
}
