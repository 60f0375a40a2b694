import type { Recording } from "../pins/recording.js";
import { roles } from "../roles.js";
import type { Wiring } from "../traffic.js";
import { labelOf } from "./capture-writer.js";
import { SigrokWriter } from "./sigrok-writer.js";
import { VcdWriter } from "./vcd-writer.js";

/** The rest after the last change that is kept, so that a viewer shows that change. */
const TAIL_SECONDS = 1e-3;

/** Writes the channels of a bus with their own timing, one sample a tick. Each is named as in `SCLK_D13`. */
export async function writeRecording(
  format: "vcd" | "sr",
  write: (bytes: Uint8Array) => void,
  recording: Recording,
  { channels }: Wiring,
): Promise<void> {
  const wired = roles.filter((role) => channels[role] !== undefined);
  const { masks, blocks } = recording.tap(wired.map((role) => recording.names.indexOf(channels[role] ?? "")));
  const names = wired.map((role) => `${labelOf(role)}_${channels[role]}`);
  const rate = Math.round(1 / recording.tick);
  const file = new (format === "vcd" ? VcdWriter : SigrokWriter)(write, names, rate);
  let last = 0;
  for await (const { levels, times, count } of blocks) {
    for (let index = 0; index < count; index++) {
      const now = levels[index] ?? 0;
      last = times[index] ?? 0;
      file.change(
        masks.reduce((packed, mask, bit) => (now & mask ? packed | (1 << bit) : packed), 0),
        last,
      );
    }
  }
  file.end(last + Math.ceil(TAIL_SECONDS * rate));
}
