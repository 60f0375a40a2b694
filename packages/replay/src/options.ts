import type { Channels, Inflate } from "@lcdkit/capture";
import type { ChipChoice } from "@lcdkit/chips";
import type { ChipOptions, ChipSpec } from "@lcdkit/core";
import type { Module } from "@lcdkit/glass";

export interface ReplayOptions extends Omit<ChipOptions, "visible"> {
  /**
   * A chip's name, or a module of your own that exports `definition`. By default the chip that a trace names,
   * or else the one that the traffic clearly fits.
   */
  readonly chip?: ChipChoice;
  /** The glass, or a function that gives it once the chip is known. */
  readonly module?: Module | ((spec: ChipSpec) => Module | Promise<Module>);
  /** The channels of captures, where they are not to be found from the file. */
  readonly channels?: Channels;
  /** A faster way to unpack sigrok files. */
  readonly inflate?: Inflate;
}
