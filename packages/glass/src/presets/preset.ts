import type { Module } from "../module.js";

/** A module, without the keys that all presets of its chip share. */
export type Preset = Omit<Module, "name" | "chip" | "kind">;

/** The well-known modules that have one chip. None names a liquid crystal, because their makers publish none. */
export interface ChipPresets extends Required<Pick<Module, "chip" | "kind">> {
  /** The preset that is used when none is given. Without one, that is the plain module. */
  readonly usual?: string;
  /** A function stands for a preset that takes time to build. */
  readonly modules: Readonly<Record<string, Preset | (() => Preset)>>;
}
