import { formatMessages, InputError, type VoltageRequest } from "@lcdkit/core";
import { definition } from "@lcdkit/pce85133aug/definition";
import { expect, test } from "vitest";

const plan = (request: Partial<VoltageRequest>) =>
  definition.planVoltage({ temperature: 25, vdd: 3, ...request });

test("a voltage within the ratings is supplied as it is, in 1:4 drive at 1/3 bias", () => {
  const { messages, ...rest } = plan({ vlcd: 4.2 });
  expect(rest).toMatchObject({ vlcd: 4.2, step: 0, multiplex: 4, bias: "1/3" });
  expect(formatMessages(...messages)).toBe("cmd C8");
});

// Section 6.7 gives 3, 2.449 and 2.309 times the threshold.
test.each([
  [4, 1.2, "1/3", 3.6],
  [2, 1.2, "1/3", 3.6],
  [3, 2, "1/2", 4.899],
  [4, 2, "1/2", 4.619],
])("%i backplanes hold off segments at %d V with %s bias and %d V", (multiplex, threshold, bias, vlcd) => {
  const result = plan({ multiplex, threshold });
  expect(result.bias).toBe(bias);
  expect(result.vlcd).toBeCloseTo(vlcd, 3);
  const chip = definition.create({ vlcd: result.vlcd });
  chip.send(...result.messages);
  expect(chip.waveform(0, 0).rms).toBeCloseTo(threshold, 5);
});

test("static drive takes three times the threshold, and no less than the chip needs", () => {
  expect(plan({ multiplex: 1, threshold: 1.1 })).toMatchObject({ vlcd: 3.3, bias: "static" });
  expect(plan({ multiplex: 1, threshold: 0.5 }).vlcd).toBe(2.5);
});

test.each([{ vlcd: 2.4 }, { vlcd: 5.6 }, { threshold: 3 }])("%j is refused with the range", (request) => {
  expect(() => plan(request)).toThrow(InputError);
  expect(() => plan(request)).toThrow("2.50 V to 5.50 V");
});

test("a multiplex rate that the chip lacks is refused", () => {
  expect(() => plan({ vlcd: 3, multiplex: 8 })).toThrow("1 to 4 backplanes, not 8");
});

test("no command retunes an outside supply", () => {
  expect(definition.retune(definition.create(), 4)).toEqual([]);
});
