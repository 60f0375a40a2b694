import { definition as pce85133aug } from "@lcdkit/pce85133aug/definition";
import { definition as pcf8811 } from "@lcdkit/pcf8811/definition";
import { definition as pcf8813 } from "@lcdkit/pcf8813/definition";
import { definition as pcf8832 } from "@lcdkit/pcf8832/definition";
import { definition as pcf8833 } from "@lcdkit/pcf8833/definition";

export const definitions = { pcf8833, pcf8832, pcf8813, pcf8811, pce85133aug };

/** A chip that its own driver has started, showing a raw picture. */
export async function started(definition, raw, options = {}) {
  const chip = definition.create(options);
  await definition.createDriver(chip, { pixelOn: "bright" }).start(raw, { dither: false });
  return chip;
}

/** A PCE85133AUG after a mode-set, with these bytes in its RAM from S0 on. */
export function segmentDriver(modeSet, bytes, options = {}) {
  const chip = pce85133aug.create(options);
  chip.send({ command: Uint8Array.of(modeSet, 0xf8, 0xe0, 0x00), data: Uint8Array.from(bytes) });
  return chip;
}
