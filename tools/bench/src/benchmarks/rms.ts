import { rmsMap } from "@lcdkit/core";
import { Pcf8833 } from "@lcdkit/pcf8833";
import { Pcf8833Driver } from "@lcdkit/pcf8833/driver";
import { type Figure, noise, race } from "../measure.js";

export async function run(): Promise<Figure[]> {
  const chip = new Pcf8833();
  const driver = new Pcf8833Driver(chip);
  const { width, height } = driver;
  await driver.start({ width, height, data: noise(width * height * 3) });
  const { map } = await race({ map: () => rmsMap(chip.drive()) }, 5);
  const { frames, frameRate } = chip.drive();
  const period = (frames / frameRate) * 1000;
  const detail = `${map.toFixed(0)} ms for a period of ${period.toFixed(0)} ms`;
  return [
    {
      name: "RMS of every PCF8833 pixel, against real time",
      value: map / period,
      unit: "times",
      atMost: 1,
      detail,
    },
  ];
}
