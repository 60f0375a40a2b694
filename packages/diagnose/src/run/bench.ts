import type { BusSink, Chip, ChipDefinition, ChipOptions, ChipSpec, Finding, WireChange } from "@lcdkit/core";
import type { Module } from "@lcdkit/glass";

/** What stays the same in every experiment. */
export interface Bench {
  readonly definition: ChipDefinition;
  /** The spec of the variant that is in use. */
  readonly spec: ChipSpec;
  readonly options: ChipOptions;
  readonly module: Module;
  /** The chip's other modules, each with the options that it needs. There are none if the user gave the module. */
  otherModules?(): readonly Pick<Bench, "module" | "options">[];
  /** A capture may begin after the start-up. A trace begins at power-up. */
  readonly mayBeginLate: boolean;
  /** False where a reset pulse could not have been seen. */
  readonly showsReset: boolean;
  /** A capture has a channel that got no role. It may be a line that is stuck. */
  readonly hasSpareChannel?: boolean;
  /** When a run of firmware was stopped, if it was still sending then. */
  readonly stoppedAt?: number;
}

export interface PlayerOptions {
  /** The chip that the sink feeds. */
  readonly chip?: Chip;
  readonly change?: WireChange;
  stopped?(): boolean;
}

/** Plays the host's traffic from its start, as often as it is called. It gives the findings about the files. */
export type Player = (sink: BusSink, options: PlayerOptions) => Promise<Finding[]>;
