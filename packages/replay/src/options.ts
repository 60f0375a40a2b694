import type { Channels, Inflate } from "@lcdkit/capture";
import type { ChipChoice } from "@lcdkit/chips";
import type { ChipOptions, ChipSpec } from "@lcdkit/core";
import type { FirmwareOptions } from "@lcdkit/firmware";
import type { Module } from "@lcdkit/glass";

/** Gives the module once the chip is known. */
export interface ModuleSource {
  (spec: ChipSpec): Module | Promise<Module>;
  /** The chip that the module implies. */
  readonly chip?: string;
  /** The module file, for messages. */
  readonly file?: string;
}

export interface ReplayOptions extends Omit<ChipOptions, "visible"> {
  /**
   * A chip's name, or a module of your own that exports `definition`. By default the chip that a trace names,
   * else the module's chip, else the one that the traffic clearly fits.
   */
  readonly chip?: ChipChoice;
  /** The module, or a function that gives it once the chip is known. By default the chip's usual one. */
  readonly module?: Module | ModuleSource;
  /** The channels of captures, where they are not to be found from the file. */
  readonly channels?: Channels;
  /** The board and the time, for inputs that are firmware. */
  readonly firmware?: FirmwareOptions;
  /** A faster way to unpack sigrok files. */
  readonly inflate?: Inflate;
}
