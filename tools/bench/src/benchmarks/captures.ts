import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodePng } from "@lcdkit/glass/png";
import { writeDsl, writeSal, writeSigrok } from "../captures/binary-files.js";
import { hasSigrok, measureReplay, runBareLoop, runLcdkit, runSigrok } from "../captures/processes.js";
import { startTextFile, textFormats } from "../captures/text-files.js";
import { AT_REST, noisePicture, noiseSamples } from "../captures/traffic.js";
import { type Figure, race } from "../measure.js";

/** Whole processes, on PCF8833 frames of noise. The longest file takes about 4 GB of temporary space. */
export async function run(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-bench-"));
  try {
    return [...(await binaryFiles(folder)), await idleFile(folder), ...textFiles(folder)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function rate(samples: number, milliseconds: number): string {
  return `${(samples / milliseconds / 1000).toPrecision(3)} M samples/s`;
}

function timeAgainst(name: string, time: number, other: number, atMost?: number): Figure {
  return {
    name,
    value: time / other,
    unit: "times",
    atMost,
    detail: `${time.toFixed(0)} ms, ${other.toFixed(0)} ms`,
  };
}

async function binaryFiles(folder: string): Promise<Figure[]> {
  const at = (name: string): string => join(folder, name);
  const samples = noiseSamples(40);
  for (const [ending, write] of Object.entries({ sr: writeSigrok, sal: writeSal, dsl: writeDsl })) {
    write(at(`40.${ending}`), samples, 1);
    write(at(`400.${ending}`), samples, 10);
  }
  writeFileSync(at("last.png"), encodePng(noisePicture(39)));
  // A run ends with an error unless its picture is the last frame's.
  const replay = (name: string) => (): void =>
    runLcdkit("replay", at(name), "--chip", "pcf8833", "--look", "raw", "--expect", at("last.png"));
  const best = await race(
    {
      sr: replay("400.sr"),
      inflate: () => runBareLoop(at("400.sr")),
      sal: replay("400.sal"),
      dsl: replay("400.dsl"),
      short: replay("40.sr"),
      bare: () => runBareLoop(at("40.sr"), "--count"),
    },
    7,
  );
  const figures = [
    timeAgainst(".sr, 400 frames, time against inflating it", best.sr, best.inflate, 1.5),
    timeAgainst(".sr, 40 frames, time against a bare loop", best.short, best.bare, 1.5),
    timeAgainst(".sal, 400 frames, time against the .sr", best.sal, best.sr, 2),
    timeAgainst(".dsl, 400 frames, time against the .sr", best.dsl, best.sr, 2),
    ...[".sr", ".sal", ".dsl"].flatMap((ending) =>
      growth(ending, measureReplay(at(`40${ending}`)), measureReplay(at(`400${ending}`))),
    ),
  ];
  if (!hasSigrok()) {
    console.error("  sigrok-cli is not installed, so it is left out.");
    return figures;
  }
  // sigrok-cli would need many minutes for the long file.
  const oneFrame = noiseSamples(1);
  writeSigrok(at("1.sr"), oneFrame, 1);
  const { sigrok } = await race({ sigrok: () => runSigrok(at("1.sr")) }, 3);
  const against = (frames: number, milliseconds: number, atLeast: number): Figure => {
    const count = (samples.length * frames) / 40;
    return {
      name: `.sr, ${frames} frames, speed against sigrok-cli`,
      value: count / milliseconds / (oneFrame.length / sigrok),
      unit: "times",
      atLeast,
      detail: `${rate(count, milliseconds)}, ${rate(oneFrame.length, sigrok)}`,
    };
  };
  return [against(400, best.sr, 500), against(40, best.short, 200), ...figures];
}

/** One frame in every 42 million samples. */
async function idleFile(folder: string): Promise<Figure> {
  const path = join(folder, "idle.sr");
  const samples = new Uint8Array(40 * 2 ** 20).fill(AT_REST);
  samples.set(noiseSamples(1));
  writeSigrok(path, samples, 10);
  const best = await race(
    {
      lcdkit: () => runLcdkit("replay", path, "--chip", "pcf8833"),
      bare: () => runBareLoop(path, "--count"),
    },
    2,
  );
  return timeAgainst(".sr, idle, time against a bare loop", best.lcdkit, best.bare);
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
