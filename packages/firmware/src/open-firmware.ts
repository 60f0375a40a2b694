import type { ByteSource, OpenOptions, Traffic } from "@lcdkit/capture";
import { type Chip, InputError, type Place } from "@lcdkit/core";
import { boardFor } from "./board/boards.js";
import { withBoardNames } from "./display/pin-names.js";
import { wiringFindings } from "./display/wiring-findings.js";
import { loadFirmware } from "./file/load.js";
import { otherProcessor } from "./file/other-processors.js";
import { lastTrafficOf, type Run, runAlone, runWith } from "./run/run.js";
import { LONGEST_SECONDS, type Pace } from "./run/stop-rule.js";
import { type RunSummary, restartFindings, summaryOf } from "./run/summary.js";

export interface FirmwareOptions extends Pace {
  /** One of `boards`. By default the Mega for firmware that was built for one, and else the Uno. */
  readonly board?: string;
}

/** What firmware sent to its display. The channels are the board's pins, and events carry their source lines. */
export interface FirmwareTraffic extends Traffic {
  readonly format: "firmware";
  readonly run: RunSummary;
  /**
   * The traffic with a chip connected, which acknowledges and answers reads. The firmware is run again
   * only if it could notice the difference. `createChip` must give a fresh model each time.
   */
  connectedTo(createChip: () => Chip): Promise<FirmwareTraffic>;
}

const LARGEST_FILE = 32 * 2 ** 20;

/** Runs a `.hex` or `.elf` file on a simulated board, and finds the display on its pins. */
export async function openFirmware(
  source: ByteSource,
  options: OpenOptions & FirmwareOptions = {},
): Promise<FirmwareTraffic> {
  const { name: file } = source;
  const { seconds } = options;
  if (seconds !== undefined && !(seconds > 0 && seconds <= LONGEST_SECONDS))
    throw new InputError(`The time to run for must be more than 0 and at most ${LONGEST_SECONDS} seconds.`);
  const bytes = await source.read(0, LARGEST_FILE + 1);
  if (bytes.length > LARGEST_FILE)
    throw otherProcessor("a larger processor: it is over the limit of 32 MiB", file);
  const firmware = loadFirmware(bytes, file);
  const board = boardFor(firmware, options.board);
  const settings = { ...options, channels: withBoardNames(options.channels ?? {}, board, file) };

  const trafficOf = (run: Run): FirmwareTraffic => {
    const { machine, traffic, miswired, ending } = run;
    const known = [
      ...wiringFindings(machine, traffic.wiring?.channels ?? {}, miswired),
      ...restartFindings(machine),
    ];
    /** The decoder makes each place anew, so the line can be added to it. */
    const addSource = (at: { -readonly [Key in keyof Place]: Place[Key] } | undefined): void => {
      if (at?.time === undefined || !firmware.sources) return;
      const source = machine.sourceOf(machine.recorder.log.siteAt(Math.round(at.time * board.clock)));
      if (source) at.source = source;
    };
    const result: FirmwareTraffic = {
      ...traffic,
      format: "firmware",
      run: summaryOf(machine, ending, lastTrafficOf(run)),
      async play(sink, playing) {
        const findings = await traffic.play((event) => {
          if (event.kind !== "wait") addSource(event.at);
          return sink(event);
        }, playing);
        return [...findings, ...known];
      },
      async connectedTo(createChip) {
        const connected = await runWith(createChip, run, settings);
        return connected === run ? result : trafficOf(connected);
      },
    };
    return result;
  };
  return trafficOf(await runAlone(firmware, board, settings));
}
