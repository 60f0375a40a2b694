import type { BusEvent, InterfaceName } from "../bus.js";
import type { Chip } from "../chip.js";
import type { PinMasks } from "./pins.js";
import type { WireChange } from "./wire-change.js";

export interface WireOptions {
  readonly interface: InterfaceName;
  readonly masks: PinMasks;
  /** Takes each event. For the decoder to drive answers, it returns what `chip.send` returns. */
  readonly sink: (event: BusEvent) => unknown;
  /** The chip that the sink feeds. It tells answers from words, and its spec gives the timing limits. */
  readonly chip?: Chip;
  /** Fetch answers before their first bit and show them in `output`. Otherwise they are counted once read. */
  readonly drives?: boolean;
  /** The pins come from a real bus, so reads carry the bytes that stood on the wire as their `answer`. */
  readonly showsAnswers?: boolean;
  /** The bit of the line on which a serial chip answers, if that is not the data line. */
  readonly answerMask?: number;
  /** Pass each byte on as it ends. Otherwise runs of data wait for the next event, or for `flush`. */
  readonly eager?: boolean;
  /** Seconds in one tick; 1 by default. */
  readonly tick?: number;
  /** The seconds by which a measured interval may be short: the sample period. 0 by default. */
  readonly resolution?: number;
  /** Leading clocks that belong to a word which began before the first sample. */
  readonly skipClocks?: number;
  /** The reset pin is ignored after this tick. */
  readonly resetUntil?: number;
  /** Reads single words as the host meant them. */
  readonly change?: Pick<WireChange, "select" | "dataCommandAt" | "acknowledged">;
  /** For each event's place. */
  readonly file?: string;
}
