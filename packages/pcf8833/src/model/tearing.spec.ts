import { Pcf8833 } from "@lcdkit/pcf8833";
import { describe, expect, it } from "vitest";
import { awake as awakeAt, play } from "../chip.fixture.js";

const on = "cmd 35 / data 00";

function levelsAfter(chip: Pcf8833, ...waits: number[]): number[] {
  return waits.map((milliseconds) => {
    play(chip, `wait ${milliseconds}`);
    return chip.tearingEffect.level;
  });
}

/** At 40 C the divider is 30, so a super-frame lasts 16 x 132 x 30 / 600 kHz = 105.6 ms. */
const awake = (trace, options = {}) => awakeAt(trace, { temperature: 40, ...options });

describe("the tearing-effect output", () => {
  it("has a period of 16 frames", () => {
    expect(awake(on).tearingEffect.period).toBeCloseTo(0.1056, 9);
    expect(awake(on, { temperature: 0 }).tearingEffect.period).toBeCloseTo(0.1232, 9);
  });

  it("is high for 850 us after each super-frame", () => {
    expect(levelsAfter(awake(on), 0, 105.5, 0.1, 0.84, 0.02, 104.74)).toEqual([0, 0, 1, 1, 0, 1]);
  });

  it.each(["", `${on} / cmd 34`, `${on} / cmd 10`, `${on} / cmd C1`, `${on} / reset`])(
    "stays low after '%s'",
    (trace) => {
      expect(awake(`${trace} / wait 105.7`).tearingEffect).toEqual({ level: 0, period: undefined });
    },
  );

  it("counts from waking, not from TEON", () => {
    expect(levelsAfter(awake(`wait 30 / cmd 10 11 / wait 50 / ${on}`), 55.5, 0.2)).toEqual([0, 1]);
  });

  it("keeps its place in the super-frame when the frame rate changes", () => {
    // Half of 105.6 ms, and then half of 123.2 ms.
    expect(levelsAfter(awake(`${on} / wait 52.8 / cmd 39`), 61.5, 0.2)).toEqual([0, 1]);
  });

  it("carries on from a snapshot", () => {
    const copy = new Pcf8833();
    copy.restore(awake(`wait 20 / cmd 10 11 / wait 100 / ${on}`).snapshot());
    expect(levelsAfter(copy, 5.5, 0.2)).toEqual([0, 1]);
  });
});
