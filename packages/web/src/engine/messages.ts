// What passes between the page and its worker.
import type { Wiring } from "@lcdkit/capture";
import type { Identification } from "@lcdkit/compare";
import type { ChipOptions, DisplayState, FieldValue, Finding, Picture } from "@lcdkit/core";
import type { Look, Module } from "@lcdkit/glass";
import type { InputSummary, ListingEntry } from "@lcdkit/replay";

/** What the user has chosen. Whatever is left out is found from the files, or has its default. */
export interface Settings extends Pick<ChipOptions, "pins" | "readings" | "temperature" | "vdd" | "vlcd"> {
  readonly chip?: string;
  /** A glass, or a module file. */
  readonly module?: Module | File;
  readonly wiring?: Partial<Pick<Wiring, "interface" | "channels">>;
}

export interface PlacedFinding extends Finding {
  /** The step that shows its command. */
  readonly step: number;
}

/** Traffic that has been played to its end. */
export interface Replay {
  /** Counts up, so that the page can tell an answer about an earlier replay. */
  readonly id: number;
  readonly chip: string;
  readonly options: ChipOptions;
  readonly module: Module;
  /** Why the chosen module is not the one in use. */
  readonly moduleProblem?: string;
  readonly inputs: readonly InputSummary[];
  readonly identification: Identification;
  readonly findings: readonly PlacedFinding[];
  /** The rows of the listing, which is also the last step. */
  readonly steps: number;
}

export interface Problem {
  readonly message: string;
  readonly line?: number;
  /** Given where the bus was not found in a capture. */
  readonly wiring?: { readonly channels: readonly string[]; readonly suggestion?: Wiring };
}

/** With neither, the work was cancelled. */
export interface Outcome {
  readonly replay?: Replay;
  readonly problem?: Problem;
}

export interface ViewRequest {
  readonly step: number;
  readonly look: Look;
  readonly scale: number;
}

/** The chip at one step. */
export interface View extends ViewRequest {
  readonly id: number;
  readonly picture: Picture;
  readonly display: DisplayState;
  /** What a segment glass reads. */
  readonly text?: string;
  /** The row that led to this step. */
  readonly entry?: ListingEntry;
  readonly registers: Readonly<Record<string, FieldValue | null>>;
  /** What the registers that this step changed held before it. */
  readonly before: Readonly<Record<string, FieldValue | null>>;
}

/** A pixel by the chip's outputs, and on a colour chip one of its three columns. */
export interface Pixel {
  readonly x: number;
  readonly y: number;
  readonly channel: number;
}

export interface ProbeRequest {
  readonly step: number;
  readonly pixel: Pixel;
  /** How many frames to plot, from the first. */
  readonly frames: number;
}

export interface Probe {
  readonly row: number;
  readonly column: number;
  readonly rms: number;
  /** The RMS voltages of a pixel that is off, and of one that is fully on. */
  readonly offRms: number;
  readonly onRms: number;
  readonly svg: string;
  readonly lastWrite?: { readonly step: number; readonly entry: ListingEntry };
}

/** What chips are compared on. */
export type Subject = "summary" | "commands" | "opcodes";
