import { styleText } from "node:util";
import { standardOutput } from "../io/streams.js";

export type ColourDepth = "truecolor" | "256" | "none";

/** No colour in a pipe or under NO_COLOR, unless FORCE_COLOR asks for it. */
export function colourDepth(): ColourDepth {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR || FORCE_COLOR === "0") return "none";
  const bits = FORCE_COLOR === "3" ? 24 : (standardOutput.terminal?.getColorDepth() ?? (FORCE_COLOR ? 8 : 1));
  return bits >= 24 ? "truecolor" : bits >= 4 ? "256" : "none";
}

const styles = ["bold", "dim", "red", "green", "yellow", "cyan"] as const;
type Styles = Record<(typeof styles)[number], (text: string) => string>;

export function style(): Styles {
  const isPlain = colourDepth() === "none";
  const entries = styles.map((name) => [
    name,
    (text: string) => (isPlain ? text : styleText(name, text, { validateStream: false })),
  ]);
  return Object.fromEntries(entries);
}

/** The width to fill; a pipe has none. */
export function columns(): number | undefined {
  return standardOutput.terminal?.columns || undefined;
}

/** Breaks text at spaces, and words that are too long where they must. */
export function wrap(text: string, width: number): string[] {
  return text
    .split("\n")
    .flatMap((line) =>
      line.length <= width
        ? line
        : (line.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, "g")) ?? ""),
    );
}
