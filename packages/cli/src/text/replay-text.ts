import { countOf } from "@lcdkit/core";
import { drawInTerminal, type Look, render } from "@lcdkit/glass";
import { foldFindings, type Session } from "@lcdkit/replay";
import { standardOutput } from "../io/streams.js";
import { describeChoices, describeWiring, formatFinding, formatFolded, paragraph } from "./findings.js";
import { isPlain } from "./picture.js";
import { describeReads, describeState } from "./run-facts.js";
import { formatSerialOutput } from "./serial-output.js";
import { colourDepth, columns, style } from "./style.js";

export interface TextFlags {
  readonly look: Look;
  readonly picture: boolean;
  readonly all?: boolean;
}

const PIPE_COLUMNS = 100;
/** A picture in fewer rows than this shows nothing, and one in more rows than this can give way to other text. */
const [FEWEST_PICTURE_ROWS, ENOUGH_PICTURE_ROWS] = [4, 16];

/** Some lines of the output. The parts with the lowest `rank` are the last to be folded away. */
interface Part {
  readonly text: string;
  readonly rank: "always" | "wiring" | "serial" | "finding" | "detail";
}

const foldingOrder = ["wiring", "serial", "finding", "detail"] as const;

function heightOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + text.split("\n").length, 0);
}

function partsOf(session: Session, all: boolean): Part[] {
  const { bold, dim, green, red } = style();
  const findings = session.findings();
  const groups = all ? findings.map(formatFinding) : foldFindings(findings).map(formatFolded);
  const wirings = session.inputs.map(describeWiring);
  const serial = formatSerialOutput(session.inputs).join("\n");
  const state = paragraph(describeState(session))
    .replace(/^[^:]+/, bold)
    .replace(/display (not )?on/, session.chip.display().on ? green : red);
  const parts: Part[] = [
    { text: state, rank: "always" },
    ...describeChoices(session).map(
      (text): Part => ({ text: dim(paragraph(text)), rank: wirings.includes(text) ? "wiring" : "detail" }),
    ),
    ...describeReads(session).map((text): Part => ({ text: paragraph(text), rank: "detail" })),
    { text: serial, rank: "serial" },
    ...groups.map((text, index): Part => ({ text: `\n${text}`, rank: index === 0 ? "always" : "finding" })),
    { text: groups.length === 0 ? "No findings." : "", rank: "detail" },
  ];
  return parts.filter(({ text }) => text !== "");
}

function foldedNote(folded: readonly Part[]): string[] {
  const findings = folded.filter(({ rank }) => rank === "finding").length;
  const subjects = [
    findings > 0 && countOf(findings, "more finding"),
    folded.some(({ rank }) => rank === "serial") && "the serial output",
    folded.some(({ rank }) => rank === "wiring" || rank === "detail") && "details",
  ].filter(Boolean);
  return subjects.length === 0
    ? []
    : [style().dim(paragraph(`Add --all to see ${subjects.join(", ").replace(/, ([^,]*)$/, " and $1")}.`))];
}

/** Draws the picture in at most so many rows. A picture with nothing on it is left out: the verdict says what it is. */
function painterOf(
  { chip, module }: Session,
  { look, picture: isWanted }: TextFlags,
): ((rows: number) => string) | undefined {
  if (!isWanted || (look !== "ram" && !chip.display().on)) return undefined;
  const picture = render(chip, { look, module });
  if (isPlain(picture)) return undefined;
  return (rows) =>
    drawInTerminal(picture, { colour: colourDepth(), columns: columns() ?? PIPE_COLUMNS, rows });
}

/** The picture, the state, the findings and last the verdict. On a terminal it all fits on one screen. */
export function formatReplay(session: Session, flags: TextFlags): string {
  const parts = partsOf(session, flags.all ?? false);
  const verdict = `\n${style().bold(paragraph(session.verdict()))}`;
  const paint = painterOf(session, flags);
  // The shell's prompt takes the last row.
  const height = (flags.all ? 0 : (standardOutput.terminal?.rows ?? 0)) - 1;
  if (height < 1)
    return [
      ...(paint ? [paint(Number.POSITIVE_INFINITY)] : []),
      ...parts.map(({ text }) => text),
      verdict,
    ].join("\n");

  const shown = new Set(parts.filter(({ rank }) => rank === "always"));
  const textOf = (): string[] => [
    ...parts.filter((part) => shown.has(part)).map(({ text }) => text),
    ...foldedNote(parts.filter((part) => !shown.has(part))),
    verdict,
  ];
  const forPicture = paint ? heightOf([paint(ENOUGH_PICTURE_ROWS)]) : 0;
  const optional = foldingOrder.flatMap((rank) => parts.filter((part) => part.rank === rank));
  let isOutOfOrder = false;
  for (const part of optional) {
    shown.add(part);
    const fits: boolean =
      heightOf(textOf()) + forPicture <= height && !(isOutOfOrder && part.rank === "finding");
    if (!fits) shown.delete(part);
    // A later finding must not stand in for an earlier one that was folded.
    isOutOfOrder ||= !fits && part.rank === "finding";
  }
  const text = textOf();
  const room = height - heightOf(text);
  return [...(paint && room >= FEWEST_PICTURE_ROWS ? [paint(room)] : []), ...text].join("\n");
}
