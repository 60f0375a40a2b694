import type { ChipDefinition } from "@lcdkit/core";
import { definition as pcd8544 } from "@lcdkit/pcd8544/definition";
import { definition as pce85133aug } from "@lcdkit/pce85133aug/definition";
import { definition as pcf8811 } from "@lcdkit/pcf8811/definition";
import { definition as pcf8813 } from "@lcdkit/pcf8813/definition";
import { definition as pcf8814 } from "@lcdkit/pcf8814/definition";
import { definition as pcf8832 } from "@lcdkit/pcf8832/definition";
import { definition as pcf8833 } from "@lcdkit/pcf8833/definition";
import { definition as sh1106 } from "@lcdkit/sh1106/definition";
import { definition as ssd1306 } from "@lcdkit/ssd1306/definition";
import { definition as st7565 } from "@lcdkit/st7565/definition";
import { definition as st7735 } from "@lcdkit/st7735/definition";

/** The keys give the names without a look at any chip, so the command can load only the chip that it uses. */
export const chipsByName: Readonly<Record<string, ChipDefinition>> = {
  pcf8833,
  pcf8832,
  pcf8813,
  pcf8811,
  pce85133aug,
  pcd8544,
  pcf8814,
  ssd1306,
  sh1106,
  st7565,
  st7735,
};

/** Every chip that the tools know, in the order of their tables. */
export const chips: readonly ChipDefinition[] = Object.values(chipsByName);
