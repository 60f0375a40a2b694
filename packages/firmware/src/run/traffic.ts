import type { PlayOptions, Traffic } from "@lcdkit/capture";
import type { BusSink, Chip, Finding, Place } from "@lcdkit/core";
import { miswiringFault, playAsWired } from "../display/as-wired.js";
import { lowPinDoubts } from "../display/low-pins.js";
import { guessedOrderFinding } from "../display/parallel-bus.js";
import { undrivenPinFindings } from "../display/undriven-pins.js";
import { PictureWatch } from "./picture-watch.js";
import { lastTrafficOf, type Run } from "./run.js";
import { lastStretchOf, type RunSummary, restartFindings, summaryOf } from "./summary.js";

/** What firmware sent to its display. The channels are the board's pins, and events carry their source lines. */
export interface FirmwareTraffic extends Traffic {
  readonly format: "firmware";
  readonly run: RunSummary;
  /** What had to be guessed about the wiring. `play` gives these findings too. */
  readonly doubts: readonly Finding[];
  /**
   * The traffic with a chip connected, which acknowledges and answers reads. The firmware is run again
   * only if it could notice the difference. `createChip` must give a fresh model each time.
   */
  connectedTo(createChip: () => Chip): Promise<FirmwareTraffic>;
}

export function trafficOf(
  run: Run,
  connect: (createChip: () => Chip) => Promise<FirmwareTraffic>,
): FirmwareTraffic {
  const { machine, traffic } = run;
  const { firmware, board, recorder } = machine;
  const lastTraffic = lastTrafficOf(run);
  const miswiring = miswiringFault(run);
  const channels = traffic.wiring?.channels ?? {};
  const doubts = run.isOrderGuessed ? [guessedOrderFinding(machine, traffic)] : [];
  const known = [
    ...doubts,
    ...lowPinDoubts(machine, channels),
    ...undrivenPinFindings(machine, channels),
    ...restartFindings(machine),
  ];
  let summary = summaryOf(run, lastTraffic);

  /** The decoder makes each place anew, so the line can be added to it. */
  const addSource = (at: { -readonly [Key in keyof Place]: Place[Key] }, time: number): void => {
    const source = machine.sourceOf(recorder.log.siteAt(Math.round(time * board.clock)));
    if (source) at.source = source;
  };

  const play = async (sink: BusSink, playing: PlayOptions = {}): Promise<Finding[]> => {
    const { chip, change } = playing;
    const isFirstLook = chip && summary.stillSending && summary.stillChanging === undefined;
    const watch = isFirstLook ? new PictureWatch(chip, lastStretchOf(machine), machine.seconds) : undefined;
    const onEvent: BusSink = (event) => {
      if (event.at?.time !== undefined && event.kind !== "wait") {
        watch?.before(event.at.time);
        if (firmware.sources) addSource(event.at, event.at.time);
      }
      return sink(event);
    };
    const isMiswired = miswiring && !change?.crossed;
    if (isMiswired) sink({ kind: "fault", fault: miswiring, at: { file: firmware.file, time: 0 } });
    // With no chip to be true to, the firmware's bytes are worth more than what wrong wires would leave of them.
    const findings =
      isMiswired && chip
        ? await playAsWired(machine, run, onEvent, playing)
        : await traffic.play(onEvent, playing);
    if (watch && !playing.stopped?.()) summary = summaryOf(run, lastTraffic, watch.hasChanged());
    return [...(findings ?? []), ...known];
  };

  return {
    ...traffic,
    format: "firmware",
    get run() {
      return summary;
    },
    doubts,
    play,
    connectedTo: connect,
  };
}
