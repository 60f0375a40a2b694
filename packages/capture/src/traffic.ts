import {
  type BusSink,
  type Chip,
  type ChipSpec,
  type Finding,
  InputError,
  type InterfaceName,
  type Place,
  type WireChange,
} from "@lcdkit/core";
import type { Recording } from "./pins/recording.js";
import type { Channels } from "./roles.js";
import type { ByteSource, Inflate } from "./source.js";

export interface OpenOptions {
  /** Found from the file if left out. */
  readonly interface?: InterfaceName;
  /** Roles that are left out are found from the file. */
  readonly channels?: Channels;
  /** The chip, if it is known: only its interfaces are candidates. */
  readonly spec?: ChipSpec;
  /** The interface that the chip's strap pins select. It is taken where the pins fit it as well as another. */
  readonly preferred?: InterfaceName;
  /** Chooses among readings of a capture that its pins cannot tell apart. It gives nothing if it cannot either. */
  judge?(readings: readonly Traffic[]): Promise<Traffic | undefined>;
  /** A faster way to unpack ZIP and gzip files, such as `nodeInflate`. */
  readonly inflate?: Inflate;
}

export interface PlayOptions {
  /** The chip that the sink feeds. It tells answers from words, and its spec gives the timing limits. */
  readonly chip?: Chip;
  /** Plays a capture of pins as the host meant it. Traffic without a `recording` ignores this. */
  readonly change?: WireChange;
  onProgress?(fraction: number): void;
  /** Asked between chunks; true ends the playing. */
  stopped?(): boolean;
  /** Awaited between chunks, for back-pressure. */
  pause?(): Promise<void> | void;
}

/** How a capture's channels were taken. */
export interface Wiring {
  readonly interface: InterfaceName;
  readonly channels: Channels;
  /** Samples a second, where the file states it or its times show it. */
  readonly sampleRate?: number;
  /** The usual rate of the clock or the strobe while it runs, in hertz. */
  readonly clockRate?: number;
  /** The SPI mode of a serial bus, from 0 to 3. */
  readonly mode?: number;
}

/** One reason for a reading of a capture. */
export interface Evidence {
  readonly points: number;
  readonly reason: string;
}

/** A way in which a capture could be read. Its score is the sum of the points. */
export interface ScoredWiring extends Wiring {
  readonly score: number;
  readonly evidence: readonly Evidence[];
}

export interface ChipLine {
  readonly name: string;
  readonly at: Place;
}

export interface PinLine {
  /** In upper case. */
  readonly name: string;
  readonly level: 0 | 1;
  readonly at: Place;
}

/** An opened trace or capture. */
export interface Traffic {
  readonly format:
    | "trace"
    | "log"
    | "sigrok"
    | "sal"
    | "logicdata"
    | "dsl"
    | "vcd"
    | "csv"
    | "analyser-export"
    | "firmware";
  /** A trace's `chip` line. */
  readonly chip?: ChipLine;
  /** A trace's `pin` lines. */
  readonly pins: readonly PinLine[];
  /** What was chosen, for a capture. */
  readonly wiring?: Wiring;
  /** All of the file's channels. */
  readonly channels: readonly string[];
  /** The buses that were found in a capture of pins, best first. */
  readonly candidates?: readonly ScoredWiring[];
  /** The pin levels, if the file has them. */
  readonly recording?: Recording;
  /** False where a reset pulse could not be seen: a capture with no reset channel, or an export. */
  readonly showsReset: boolean;
  /** Plays the traffic from its start, and gives the findings about the capture itself. */
  play(sink: BusSink, options?: PlayOptions): Promise<Finding[]>;
}

/** A capture's bus was not found, or cannot be read. */
export class WiringError extends InputError {
  /** All of the file's channels. */
  readonly channels: readonly string[];
  /** The best guess, if there is one. */
  readonly suggestion: Wiring | undefined;
  /** The pin levels, if the file has them. */
  readonly recording: Recording | undefined;

  constructor(
    reason: string,
    place: Place,
    channels: readonly string[],
    suggestion?: Wiring,
    recording?: Recording,
  ) {
    super(reason, place);
    this.channels = channels;
    this.suggestion = suggestion;
    this.recording = recording;
  }
}

/** Does what is due between two chunks, and says whether to go on. */
export async function carryOn(options: PlayOptions, source: ByteSource, offset: number): Promise<boolean> {
  if (source.size) options.onProgress?.(Math.min(1, offset / source.size));
  await options.pause?.();
  return !options.stopped?.();
}
