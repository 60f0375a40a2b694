import { formatSeconds, type InterfaceName, type Place, type Source } from "@lcdkit/core";

/** Advice that names an option of the command line, and what stands for it on the page. */
const rewordings: readonly (readonly [RegExp, string])[] = [
  [/Name one with --chip: .*/, "Choose the chip to replay it on."],
  [/use --reading ([\w-]+)=([\w-]+)/, 'set the reading $1 to "$2" under Set-up'],
  [/add --interface \w+/, "choose that interface under Input"],
  [/Choose with --(chip|pin)\./, "Choose under Set-up."],
  [/Replay it with --chip (\w+)/, "Choose $1 under Set-up"],
  [
    /with --look ram, or play a start-up trace first: .*/,
    "in the RAM look, or open a start-up trace together with the capture.",
  ],
  [/Check --chip, or give --interface and --channels/, "Check the chip, or choose the channels."],
  [/ (Try|If a bus is there, say where, as in): --interface .*/s, ""],
  [/--channels gives/, "the choice of channels gives"],
  [/use --(?:module|chip) ([\w-]+)/g, "choose $1 under Set-up"],
  [/replay with --pin (\w+)=(\d)/, "set the pin $1 to $2 under Set-up"],
  [/with --(module|vlcd|vdd|chip)\b/g, "under Set-up"],
  [/or --module /g, "or "],
  [/with --channels(?=[.,])/g, "under Input"],
  [/use --(interface|channels) [^.]*(?=\.)/g, "change the channels under Input"],
];

export function forThePage(message: string): string {
  return rewordings.reduce((text, [option, words]) => text.replace(option, words), message);
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-GB");
}

/** `line 12` or `at 1.25 ms`, with the file if that is asked for. */
export function placeText({ file, line, time }: Place, withFile: boolean = false): string {
  const place = line === undefined ? `at ${formatSeconds(time ?? 0)}` : `line ${line}`;
  return withFile && file ? `${file}, ${place}` : place;
}

export function fileNameOf(path: string): string {
  return path.replace(/.*[/\\]/, "");
}

/** `sketch.ino:12, called from sketch.ino:40`. */
export function sourceText(source: Source): string {
  const lines = [source, ...source.callers].map(({ file, line }) => `${fileNameOf(file)}:${line}`);
  return lines.join(", called from ");
}

export const interfaceTitles: Readonly<Record<InterfaceName, string>> = {
  serial9: "9-bit serial",
  spi4: "4-line SPI",
  spi3: "3-line SPI",
  i2c: "I2C",
  "8080": "8080 parallel",
  "6800": "6800 parallel",
};
