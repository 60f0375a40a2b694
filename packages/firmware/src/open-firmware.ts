import type { ByteSource, OpenOptions } from "@lcdkit/capture";
import { InputError } from "@lcdkit/core";
import { boardFor } from "./board/boards.js";
import { withBoardNames } from "./display/pin-names.js";
import { loadFirmware } from "./file/load.js";
import { otherProcessor } from "./file/other-processors.js";
import { type Run, runAlone, runWith } from "./run/run.js";
import { LONGEST_SECONDS, type Pace } from "./run/stop-rule.js";
import { type FirmwareTraffic, trafficOf } from "./run/traffic.js";

export interface FirmwareOptions extends Pace {
  /** One of `boards`. By default the Mega for firmware that was built for one, and else the Uno. */
  readonly board?: string;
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

  const open = (run: Run): FirmwareTraffic =>
    trafficOf(run, async (createChip) => open(await runWith(createChip, run, settings)));
  return open(await runAlone(firmware, board, settings));
}
