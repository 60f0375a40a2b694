import { expect, it } from "vitest";
import { Engine } from "../engine/engine.js";
import { forThePage } from "./words.js";

const load = (trace: string) => new Engine().load([new File([trace], "test.trace")], {});

it("turns the advice to name a chip into words about the page", async () => {
  const { problem } = await load("reset\n");
  expect(forThePage(problem?.message ?? "")).toMatch(/Choose the chip to replay it on\.$/);
});

it("points at the page's own control for a reading", async () => {
  const { replay } = await load(
    "chip pcf8833\nreset\ncmd 11 29 36\ndata 20\ncmd 2A\ndata 0A 0A\ncmd 2C\ndata F0 00\n",
  );
  const hint = replay?.findings.find(({ code }) => code === "uncertain-reading")?.hint ?? "";
  expect(forThePage(hint)).toContain('set the reading vertical-swaps-axes to "yes" under Set-up');
});
