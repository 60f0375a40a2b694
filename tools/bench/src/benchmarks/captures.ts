import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hasSigrok, measureReplay, runBareLoop, runLcdkit, runSigrok } from "../captures/processes.js";
import { idleChunk, noiseChunks, writeSigrok } from "../captures/sigrok-file.js";
import { startTextFile, textFormats } from "../captures/text-files.js";
import { type Figure, race } from "../measure.js";

/** Whole processes, on PCF8833 frames of noise. The longest file takes about 4 GB of temporary space. */
export async function run(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-bench-"));
  try {
    return [...(await sigrokFiles(folder)), ...textFiles(folder)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function sigrokFiles(folder: string): Promise<Figure[]> {
  const [one = "", forty = "", long = "", idle = ""] = ["1", "40", "400", "idle"].map((name) =>
    join(folder, `${name}.sr`),
  );
  const chunks = noiseChunks(40);
  const samples = writeSigrok(forty, chunks);
  writeSigrok(long, new Array(10).fill(chunks).flat());
  const firstFrame = noiseChunks(1);
  const idleSamples = writeSigrok(idle, [...firstFrame, ...new Array(100).fill(idleChunk())]);
  const replay = (path: string) => (): void => runLcdkit("replay", path, "--chip", "pcf8833");
  const best = await race({ lcdkit: replay(forty), bare: () => runBareLoop(forty) }, 9);
  const quiet = await race({ lcdkit: replay(idle), bare: () => runBareLoop(idle) }, 2);
  const rate = (count: number, milliseconds: number): string =>
    `${(count / milliseconds / 1000).toPrecision(3)} M samples/s`;
  const figures: Figure[] = [
    {
      name: ".sr, 40 frames, against a bare loop",
      value: best.lcdkit / best.bare,
      unit: "times",
      atMost: 1.5,
      detail: `${best.lcdkit.toFixed(0)} ms, ${best.bare.toFixed(0)} ms`,
    },
    {
      name: ".sr, idle, against a bare loop",
      value: quiet.lcdkit / quiet.bare,
      unit: "times",
      detail: rate(idleSamples, quiet.lcdkit),
    },
    ...growth(".sr", measureReplay(forty), measureReplay(long)),
  ];
  if (!hasSigrok()) {
    console.error("  sigrok-cli is not installed, so it is left out.");
    return figures;
  }
  const few = writeSigrok(one, firstFrame);
  // By default sigrok-cli prints every bit as well as every word, which takes about half of its time.
  const sigrok = await race(
    { plain: () => runSigrok(one), words: () => runSigrok(one, "-A", "spi=mosi-data") },
    2,
  );
  const against = (name: string, milliseconds: number): Figure => ({
    name: `.sr, speed against ${name}`,
    value: samples / best.lcdkit / (few / milliseconds),
    unit: "times",
    detail: `${rate(samples, best.lcdkit)}, ${rate(few, milliseconds)}`,
  });
  return [
    { ...against("sigrok-cli", sigrok.plain), atLeast: 200 },
    against("sigrok-cli printing words only", sigrok.words),
    ...figures,
  ];
}

function textFiles(folder: string): Figure[] {
  const path = join(folder, "frames.txt");
  return textFormats.flatMap((format) => {
    const lengthen = startTextFile(path, format);
    lengthen(40);
    const megabytes = statSync(path).size / 1e6;
    const short = measureReplay(path);
    lengthen(400);
    const detail = `${megabytes.toFixed(0)} MB in ${short.seconds.toFixed(2)} s`;
    const speed = {
      name: `${format.name}, 40 frames`,
      value: megabytes / short.seconds,
      unit: "MB/s",
      detail,
    };
    return [speed, ...growth(format.name, short, measureReplay(path))];
  });
}

type Replay = ReturnType<typeof measureReplay>;

function growth(name: string, forty: Replay, long: Replay): Figure[] {
  return [
    {
      name: `${name}, peak memory on 400 frames`,
      value: long.megabytes,
      unit: "MB",
      atMost: 200,
      detail: `${forty.megabytes} MB on 40`,
    },
    {
      name: `${name}, time of 400 frames against 40`,
      value: long.seconds / forty.seconds,
      unit: "times",
      atMost: 13,
      detail: `${long.seconds.toFixed(2)} s`,
    },
  ];
}
