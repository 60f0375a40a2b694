import fc from "fast-check";
import { expect, it } from "vitest";
import { PinStore } from "./pin-store.js";

it("shows in each column the channels that a look at every change finds there", () => {
  const anyView = fc.record({
    seed: fc.nat(),
    from: fc.integer({ min: -50, max: 3000 }),
    width: fc.integer({ min: 1, max: 900 }),
  });
  const agrees = fc.property(anyView, ({ seed, from, width }) => {
    // A busy clock in bit 0, and rare single spikes in bit 9, which a summary must not lose.
    const levels = Int32Array.from(
      { length: 3000 },
      (_, at) => (at & 1) | ((at + seed) % 701 === 0 ? 512 : 0),
    );
    const store = new PinStore(513);
    store.add({ levels, times: Float64Array.from(levels.keys()), count: levels.length }, 1);
    const view = store.columns(from, from + 8 * width, 8);
    for (let column = 0; column < 8; column++) {
      const start = from + column * width;
      let changed = 0;
      for (let at = Math.max(1, start); at < Math.min(3000, start + width); at++)
        changed |= levels[at] ^ levels[at - 1];
      expect(view.changed[column]).toBe(changed);
      expect(view.levels[column]).toBe(levels[Math.min(2999, Math.max(0, start - 1))]);
    }
  });
  fc.assert(agrees);
});
