import { type Chip, channelsOf, levelRms, waveformOf } from "@lcdkit/core";
import { waveformSvg } from "@lcdkit/glass/plot";
import type { PixelWaveform, Probe, ProbeRequest } from "./messages.js";
import type { Recording } from "./recording.js";

/** What wrote a pixel, and the voltages across it. */
export function probePixel(recording: Recording, request: ProbeRequest): Probe | undefined {
  const { step, pixel } = request;
  const chip = recording.chipAt(step);
  // The pixel may have been picked on the chip before this one.
  if (pixel.x >= chip.spec.geometry.width || pixel.y >= chip.spec.geometry.height) return undefined;
  const command = chip.lastWrite(pixel.x, pixel.y);
  const written = command === undefined ? undefined : recording.rows.rowOfCommand(command);
  return {
    waveform: chip.hasDrive === false ? undefined : waveformAt(chip, request),
    lastWrite:
      written === undefined ? undefined : { step: written + 1, entry: recording.rows.entry(written) },
  };
}

function waveformAt(chip: Chip, { pixel, frames }: ProbeRequest): PixelWaveform {
  const drive = chip.drive();
  const channels = channelsOf(chip.spec.geometry);
  const [row, column] = [pixel.y, pixel.x * channels + (pixel.channel % channels)];
  return {
    row,
    column,
    rms: waveformOf(drive, row, column).rms,
    offRms: levelRms(drive, 0),
    onRms: levelRms(drive, drive.greyLevels - 1),
    svg: waveformSvg(drive, { row, column, frames: [0, Math.min(frames, drive.frames) - 1] }),
  };
}
