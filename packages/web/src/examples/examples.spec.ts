import { chips } from "@lcdkit/compare";
import { expect, it } from "vitest";
import { Engine } from "../engine/engine.js";
import { examples, OPENING_EXAMPLE } from "./examples.js";

/** What each title promises: the worst finding, if any. */
const lessons: Record<string, string | undefined> = {
  off: "display-off",
  address: "wrong-address",
  faint: "poor-contrast",
  asleep: "display-asleep",
  stranger: "wrong-chip",
  slips: "unknown-command",
};

it.each(examples.map((example) => [example.id, example] as const))(
  "%s shows what its title says",
  async (id, example) => {
    const { content, module } = await example.make();
    const engine = new Engine();
    const { replay } = await engine.load([new File([content], id)], { module });
    expect([replay?.chip, replay?.moduleProblem]).toEqual([example.chip.spec.name, undefined]);
    expect(replay?.findings[0]?.code).toBe(lessons[id.replace(/^\w+-/, "")]);
    const { display } = await engine.view({ step: replay?.steps ?? 0, look: "raw", scale: 1 });
    expect(display.on).toBe(!example.title.startsWith("Blank"));
  },
);

it("has a picture and a blank screen for every chip, and the example that the page opens on", () => {
  const wanted = chips.flatMap(({ spec }) => [`${spec.name}-picture`, `${spec.name}-off`]);
  expect(examples.map(({ id }) => id)).toEqual(expect.arrayContaining([...wanted, OPENING_EXAMPLE]));
});
