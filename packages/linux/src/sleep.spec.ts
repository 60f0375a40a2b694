import { afterEach, expect, it, vi } from "vitest";
import { sleep } from "./sleep.js";

afterEach(() => vi.restoreAllMocks());

it("waits on when a timer fires early", async () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const timer = vi.spyOn(globalThis, "setTimeout").mockImplementation((done, delay) => {
    now += delay - 0.6;
    done();
  });
  await sleep(0.005);
  expect(timer.mock.calls.map(([, delay]) => delay)).toEqual([5, 1, 1]);
  expect(now).toBeGreaterThanOrEqual(5);
});
