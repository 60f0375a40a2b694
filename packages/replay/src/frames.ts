import { type BusEvent, type Chip, channelsOf } from "@lcdkit/core";

/** Waits shorter than this are not seen as pauses. */
const VISIBLE_SECONDS = 0.005;
const FRAMES_BEFORE_THINNING = 200;
const STEPS_IN_A_PICTURE = 12;

/**
 * Picks the moments of some traffic that are worth a frame of a film: pauses, changed settings, and
 * steps of a redraw. They thin out as the traffic goes on, so a long capture costs few pictures.
 * Pass the result as the session's `onEvent`.
 */
export function watchFrames(chip: Chip, onFrame: (seconds: number) => void): (event: BusEvent) => void {
  const { geometry } = chip.spec;
  const step =
    (geometry.width * geometry.height * channelsOf(geometry) * Math.log2(geometry.levels)) /
    8 /
    STEPS_IN_A_PICTURE;
  let [frames, work] = [0, 0];
  chip.listen(({ definition }) => {
    if (definition?.purposes.some((purpose) => purpose !== "write-ram" && !purpose.endsWith("-address")))
      work += step;
  });
  return (event) => {
    const waited = event.kind === "wait" ? event.seconds : 0;
    if ("bytes" in event) work += event.bytes.length;
    else if (event.kind === "reset" || (waited >= VISIBLE_SECONDS && work > 0)) work += step;
    if (work < step * 2 ** Math.floor(frames / FRAMES_BEFORE_THINNING)) return;
    [frames, work] = [frames + 1, 0];
    onFrame(chip.time - waited);
  };
}
