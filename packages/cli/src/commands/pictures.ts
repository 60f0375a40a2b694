import { type BusSink, type Chip, InputError, type Picture } from "@lcdkit/core";
import { type Comparison, comparePictures, type Look, type Module, pictureSize, render } from "@lcdkit/glass";
import { watchFrames } from "@lcdkit/replay";
import { readPicture } from "../io/inputs.js";
import type { OutputFiles } from "../io/output-files.js";
import { note, standardOutput } from "../io/streams.js";
import { printable } from "../text/printable.js";
import { describeComparison, scaleOf } from "./expectation.js";

export interface PictureFlags {
  readonly look: Look;
  readonly png?: string;
  readonly gif?: string;
  readonly scale?: number;
  readonly expect?: string;
  readonly diff?: string;
}

/** How the picture compares with the one that `--expect` gave. */
export interface Expectation {
  readonly comparison: Comparison;
  readonly words: string;
}

/** Has the traffic played into a chip, and writes the pictures that were asked for. */
export type PictureTaker = (
  chip: Chip,
  module: Module,
  play: (onEvent: BusSink | undefined) => Promise<void>,
) => Promise<Expectation | undefined>;

/** Opens the picture files first, so that a bad name is refused before a long capture is read. */
export async function openPictures(flags: PictureFlags, files: OutputFiles): Promise<PictureTaker> {
  if (flags.diff && !flags.expect) throw new InputError("--diff needs --expect.");
  const [writePng, writeGif] = [files.open(flags.png, "png"), files.open(flags.gif, "gif")];
  const expected = flags.expect === undefined ? undefined : await readPicture(flags.expect);
  return async (chip, module, play) => {
    const view = { look: flags.look, module };
    const pictureAt = (scale: number | undefined): Picture => render(chip, { ...view, scale });
    const film = writeGif && new (await import("@lcdkit/glass/gif")).GifRecorder();
    film?.add(pictureAt(flags.scale), 0);
    await play(film && watchFrames(chip, (seconds) => film.add(pictureAt(flags.scale), seconds)));
    film?.add(pictureAt(flags.scale), chip.time);
    if (film) writeGif(film.finish());
    if (writePng) writePng((await import("@lcdkit/glass/png")).encodePng(pictureAt(flags.scale)));
    if (!expected) return undefined;

    const actual = pictureAt(flags.scale ?? scaleOf(expected, pictureSize(chip.spec, view)));
    const comparison = comparePictures(actual, expected, { opacity: true });
    if (comparison.picture)
      files.open(flags.diff, "png")?.((await import("@lcdkit/glass/png")).encodePng(comparison.picture));
    return { comparison, words: describeComparison(flags.expect ?? "", comparison, actual, expected) };
  };
}

/** A difference goes to standard error and sets the exit status. Agreement is told only where text is printed. */
export function reportExpectation(expectation: Expectation | undefined, printsText: boolean): void {
  if (expectation?.comparison.differing) {
    process.exitCode = 1;
    standardOutput.flush();
    note(printable(expectation.words));
  } else if (expectation && printsText) standardOutput.line(`\n${printable(expectation.words)}`);
}
