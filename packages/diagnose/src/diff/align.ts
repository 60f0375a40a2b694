import type { Run } from "../run/run.js";
import { dataOf, isDrawing, isWrite, type Sent } from "../run/sent.js";

/** One line of a run: a command, a reset pulse, or the rest of a stretch of drawing. */
export interface Line {
  readonly kind: "command" | "reset" | "drawing";
  /** For a reset pulse, the command after it. */
  readonly commands: readonly [Sent, ...Sent[]];
}

export interface AlignedLines {
  readonly change: "same" | "changed" | "missing" | "extra";
  readonly good?: Line;
  readonly bad?: Line;
}

/** Lining up takes time and memory by the square of this. */
export const MOST_LINES = 1000;

/** Drawing is summed up after its first write, because two libraries never draw with the same commands. */
export function linesOf({ commands }: Run): Line[] {
  const lines: { kind: Line["kind"]; commands: [Sent, ...Sent[]] }[] = [];
  for (const sent of commands) {
    if (sent.followsResetPulse) lines.push({ kind: "reset", commands: [sent] });
    const last = lines.at(-1);
    if (isDrawing(sent) && last?.kind === "drawing") last.commands.push(sent);
    else {
      const followsWrite = last?.kind === "command" && isWrite(last.commands[0]);
      lines.push({ kind: isDrawing(sent) && followsWrite ? "drawing" : "command", commands: [sent] });
    }
  }
  return lines;
}

interface Fingerprint {
  readonly name: string;
  readonly content: number;
}

function fingerprintOf({ kind, commands }: Line): Fingerprint {
  let content = 0;
  const add = (byte: number): void => {
    content = Math.imul(content ^ (byte + 1), 0x01000193);
  };
  for (const sent of kind === "reset" ? [] : commands) {
    sent.bytes.forEach(add);
    dataOf(sent).forEach(add);
  }
  return { name: kind === "command" ? commands[0].command.name : kind, content };
}

/** The longest common subsequence, in which equal lines count for more than lines that are only alike. */
export function align(good: readonly Line[], bad: readonly Line[]): AlignedLines[] {
  const [goodPrints, badPrints] = [good.map(fingerprintOf), bad.map(fingerprintOf)];
  const gain = (g: number, b: number): number => {
    const [ours, theirs] = [goodPrints[g], badPrints[b]];
    if (!ours || !theirs) return 0;
    // The same bytes can be another command, on another instruction page.
    const likenesses = Number(ours.name === theirs.name) + Number(ours.content === theirs.content);
    return likenesses > 0 ? likenesses + 1 : 0;
  };
  const scores = new Uint16Array((good.length + 1) * (bad.length + 1));
  const score = (g: number, b: number): number => scores[g * (bad.length + 1) + b] ?? 0;
  for (let g = good.length - 1; g >= 0; g--) {
    for (let b = bad.length - 1; b >= 0; b--)
      scores[g * (bad.length + 1) + b] = Math.max(
        gain(g, b) + score(g + 1, b + 1),
        score(g + 1, b),
        score(g, b + 1),
      );
  }
  const rows: AlignedLines[] = [];
  for (let [g, b] = [0, 0]; g < good.length || b < bad.length; ) {
    const match = gain(g, b);
    if (match > 0 && score(g, b) === match + score(g + 1, b + 1))
      rows.push({ change: match === 3 ? "same" : "changed", good: good[g++], bad: bad[b++] });
    else if (g < good.length && score(g, b) === score(g + 1, b))
      rows.push({ change: "missing", good: good[g++] });
    else rows.push({ change: "extra", bad: bad[b++] });
  }
  return rows;
}
