import { formatVolts, hexBytes } from "@lcdkit/core";
import { readSegments } from "@lcdkit/glass";
import type { Session } from "@lcdkit/replay";

const READS_SHOWN = 32;

/** `PCF8833: display on, VLCD 13.72 V, 129.9 frames a second`. */
export function describeState({ chip, module }: Session): string {
  const { on, vlcd, frameRate } = chip.display();
  const text = readSegments(chip, module);
  const parts = [
    on ? "display on" : "display not on",
    chip.hasDrive !== false && `VLCD ${formatVolts(vlcd)}`,
    frameRate > 0 && `${Number(frameRate.toFixed(1))} frames a second`,
    text !== undefined && `reads "${text}"`,
  ];
  return `${chip.spec.title}: ${parts.filter(Boolean).join(", ")}`;
}

/** The chip's answers, and whether they were seen on the wire. There is no line if the host read nothing. */
export function describeReads({ reads, readsFrom, traffics }: Session): string[] {
  if (reads.length === 0) return [];
  const bytes = `${hexBytes(reads.subarray(0, READS_SHOWN))}${reads.length > READS_SHOWN ? ` ... (${reads.length} bytes)` : ""}`;
  const isCapture = traffics.some(({ wiring, recording }) => wiring && !recording?.simulated);
  if (!isCapture || readsFrom === "wire") return [`It answered ${bytes}`];
  return [
    readsFrom === "model"
      ? `The model would answer ${bytes}. The chip's own answer is not in the capture.`
      : `It answered ${bytes}. Some of these bytes are the model's, because they are not in the capture.`,
  ];
}
