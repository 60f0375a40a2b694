import { openTraffic } from "@lcdkit/capture";
import { definitionOf } from "@lcdkit/chips";
import { expect, it } from "vitest";
import { judgeReadings } from "./judge-readings.js";
import { nokiaFrame, nokiaStart, trace } from "./traces.fixture.js";

const readingsOf = (...texts) => Promise.all(texts.map((text) => openTraffic(trace(text))));
const sensorRequests = "spi F2 00 00 00 / spi F2 00 00 00";
/** A sensor's answers, which happen to be commands of the PCF8814. */
const sensorAnswers =
  "spi 7D BB AC 6F DE 84 F2 / spi 45 3F 5E 8F 6E D9 68 / spi B5 A1 97 B0 C7 04 16 / spi 37 58 2E 9F EB 2C 27";

it("takes the reading that starts a display and draws on it", async () => {
  const readings = await readingsOf("cmd F2 00 00 00", `${nokiaStart} / ${nokiaFrame}`);
  expect(await judgeReadings(readings)).toBe(readings[1]);
});

it("leaves the choice open where a chip fits only by chance", async () => {
  expect(await judgeReadings(await readingsOf(sensorRequests, sensorAnswers))).toBeUndefined();
});

it("decides on the same evidence once the user has named that chip", async () => {
  const readings = await readingsOf(sensorRequests, sensorAnswers);
  expect(await judgeReadings(readings, definitionOf("pcf8814").spec)).toBe(readings[1]);
});
