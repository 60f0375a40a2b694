import { tablesToMarkdown } from "@lcdkit/compare";
import { drawInTerminal } from "@lcdkit/glass";
import { isPlain } from "../text/picture.js";
import type { Report, ReportedFinding } from "./content.js";

/** About as wide as a forum shows a code block. */
const COLUMNS = 88;

/** One line on which nothing is markup. Forums also take @ and # as the start of a link. */
function escaped(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]<>|&~#@$]/g, "\\$&")
    .replace(/^ ?(\d*)([-+=.)])/, "$1\\$2");
}

function fenced(text: string): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}`;
}

function list(items: readonly string[]): string {
  return items.map((item) => `- ${escaped(item)}`).join("\n");
}

function section({
  severity,
  code,
  details,
  message,
  hint,
  source,
  consequences,
}: ReportedFinding): string[] {
  return [
    `### ${escaped(`${severity} ${code} (${details})`)}`,
    escaped(message),
    ...(source ? [fenced(source)] : []),
    `**What to do:** ${escaped(hint)}`,
    ...(consequences.length > 0 ? ["What follows from it:", list(consequences)] : []),
  ];
}

/** Many sites drop an embedded image, so the picture is there in characters too. */
export function markdownOf({
  title,
  verdict,
  picture,
  png,
  facts,
  findings,
  commands,
  footer,
}: Report): string {
  const parts = [
    `# ${escaped(title)}`,
    `**${escaped(verdict)}**`,
    "![What the display shows][picture]",
    ...(isPlain(picture) ? [] : [fenced(drawInTerminal(picture, { colour: "none", columns: COLUMNS }))]),
    list(facts),
    "## Findings",
    ...(findings.length > 0 ? findings.flatMap(section) : ["There are none."]),
    tablesToMarkdown([commands]).trimEnd(),
    escaped(footer),
    `[picture]: ${png}`,
  ];
  return `${parts.join("\n\n")}\n`;
}
