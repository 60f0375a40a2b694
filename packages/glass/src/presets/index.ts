import type { ChipSpec } from "@lcdkit/core";
import { type Module, plainModule } from "../module.js";
import { pcd8544 } from "./pcd8544.js";
import { pce85133aug } from "./pce85133aug.js";
import { pcf8814 } from "./pcf8814.js";
import { pcf8833 } from "./pcf8833.js";
import type { ChipPresets } from "./preset.js";
import { sh1106 } from "./sh1106.js";
import { ssd1306 } from "./ssd1306.js";
import { st7565 } from "./st7565.js";
import { st7735 } from "./st7735.js";

const families: readonly ChipPresets[] = [
  pcf8833,
  pce85133aug,
  pcd8544,
  pcf8814,
  ssd1306,
  sh1106,
  st7565,
  st7735,
];

function listPresets(): Record<string, Module> {
  const presets: Record<string, Module> = {};
  for (const { chip, kind, modules } of families) {
    for (const [name, preset] of Object.entries(modules)) {
      let module: Module | undefined;
      const get = (): Module => {
        module ??= { name, chip, kind, ...(typeof preset === "function" ? preset() : preset) };
        return module;
      };
      Object.defineProperty(presets, name, { get, enumerable: true });
    }
  }
  return presets;
}

/** Well-known modules, by name. */
export const modulePresets: Readonly<Record<string, Module>> = listPresets();

/** The presets that have this chip. */
export function presetsFor({ name }: ChipSpec): Module[] {
  const { modules = {} } = families.find(({ chip }) => chip === name) ?? {};
  return Object.keys(modules).flatMap((preset) => modulePresets[preset] ?? []);
}

/** The module that is used when none is given: the chip's commonest one, or else the plain one. */
export function defaultModule(spec: ChipSpec): Module {
  const { usual = "" } = families.find(({ chip }) => chip === spec.name) ?? {};
  const module = modulePresets[usual];
  if (!module) return plainModule(spec);
  const [usualVariant] = Object.keys(spec.variants ?? {});
  const suits = ({ variant = usualVariant }: Module): boolean => variant === (spec.variant ?? variant);
  return [module, ...presetsFor(spec)].find(suits) ?? plainModule(spec);
}
