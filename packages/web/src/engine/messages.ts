// What passes between the page and its worker.
import type { Role, Wiring } from "@lcdkit/capture";
import type { Identification } from "@lcdkit/compare";
import type {
  ChipOptions,
  ChipSpec,
  DisplayState,
  FieldValue,
  Finding,
  OtpContents,
  Picture,
} from "@lcdkit/core";
import type { Look, Module } from "@lcdkit/glass";
import type { Difference, InputSummary, ListingEntry } from "@lcdkit/replay";
import type { PinColumns } from "./pin-store.js";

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
  /** That of the module's variant, where the chip has variants. */
  readonly spec: ChipSpec;
  readonly options: ChipOptions;
  readonly module: Module;
  /** Why the chosen module is not the one in use. */
  readonly moduleProblem?: string;
  readonly inputs: readonly InputSummary[];
  readonly identification: Identification;
  readonly verdict: string;
  readonly findings: readonly PlacedFinding[];
  /** The rows of the listing, which is also the last step. */
  readonly steps: number;
  readonly hasPins: boolean;
  readonly hasDrive: boolean;
}

export interface Problem {
  readonly message: string;
  readonly line?: number;
  /** Given where the bus was not found in a capture. */
  readonly wiring?: { readonly channels: readonly string[]; readonly suggestion?: Wiring };
  /** The traffic was read, but does not tell its chip. */
  readonly needsChip?: boolean;
  /** What is wrong whatever the chip is. */
  readonly findings?: readonly Finding[];
  /** What can be shown all the same. */
  readonly hasPins?: boolean;
  readonly hasBytes?: boolean;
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
  /** The number of a finding: the chip is shown as it ends after that finding's cure. */
  readonly cureOf?: number;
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
  readonly otp?: OtpContents;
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

export interface PixelWaveform {
  readonly row: number;
  readonly column: number;
  readonly rms: number;
  /** The RMS voltages of a pixel that is off, and of one that is fully on. */
  readonly offRms: number;
  readonly onRms: number;
  readonly svg: string;
}

export interface Probe {
  /** Left out on a chip that has no LCD drive. */
  readonly waveform?: PixelWaveform;
  readonly lastWrite?: { readonly step: number; readonly entry: ListingEntry };
}

/** What chips are compared on. */
export type Subject = "summary" | "commands" | "opcodes";

export interface RowFilter {
  readonly text: string;
  readonly kind: "all" | "settings" | "findings";
}

export interface PinChannel {
  readonly name: string;
  readonly role?: Role;
  /** Its bit in a word of levels. */
  readonly mask: number;
}

/** A capture's channels, and its first and last second. */
export interface PinOverview {
  readonly file: string;
  readonly channels: readonly PinChannel[];
  readonly from: number;
  readonly to: number;
  readonly isCut: boolean;
}

export interface PinRequest {
  readonly from: number;
  readonly to: number;
  readonly columns: number;
}

/** A byte or a command, over the stretch of time that it took. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  readonly kind: "command" | "data" | "answer" | "fault";
  readonly step?: number;
}

export interface PinFrame extends PinRequest, PinColumns {
  /** Left out where there are too many to draw. */
  readonly bytes?: readonly Mark[];
  readonly commands: readonly Mark[];
}

export interface DifferenceOutcome {
  readonly result?: { readonly difference: Difference; readonly good: Picture; readonly bad: Picture };
  readonly problem?: Problem;
}
