import { formatChannels } from "@lcdkit/capture";
import { type Finding, formatHertz, formatPlace, formatSection } from "@lcdkit/core";
import type { FoldedFinding, InputSummary, Session } from "@lcdkit/replay";
import { printable } from "./printable.js";
import { formatSource } from "./source.js";
import { columns, style, wrap } from "./style.js";

const NARROWEST = 20;

/** A finding's place, command and section, and how often it happened. */
export function describePlace(finding: Finding): string {
  const { command, section, count } = finding;
  return [formatPlace(finding), command, section && formatSection(section), count > 1 && `${count} times`]
    .filter(Boolean)
    .join(", ");
}

/** A heading with the place; then what happened; then what to do. */
export function formatFinding(finding: Finding): string {
  const { red, yellow, cyan, bold, dim } = style();
  const { severity, code, message, hint } = finding;
  const paint = { error: red, warning: yellow, info: cyan }[severity];
  const lead = `${severity} ${code}  `;
  const details = paragraph(describePlace(finding), lead).slice(lead.length);
  return [
    `${bold(paint(severity))} ${bold(code)}  ${dim(details)}`.trimEnd(),
    paragraph(message, "  "),
    ...(finding.source ? formatSource(finding.source).map((line) => `    ${line}`) : []),
    paragraph(`Hint: ${hint}`, "  "),
  ].join("\n");
}

/** A finding, with those that only follow from it on one line below. */
export function formatFolded({ finding, consequences }: FoldedFinding): string {
  const codes = consequences.map(({ code }) => code);
  const named = [...new Set(codes)].map((code) => {
    const count = codes.filter((other) => other === code).length;
    return count > 1 ? `${code} (${count})` : code;
  });
  const folded =
    named.length > 0 ? [style().dim(paragraph(`This also causes: ${named.join(", ")}.`, "  "))] : [];
  return [formatFinding(finding), ...folded].join("\n");
}

/** Text wrapped to the terminal. Its later lines are indented as far as the `lead` of the first. */
export function paragraph(text: string, lead: string = ""): string {
  return wrap(printable(text), Math.max(NARROWEST, (columns() ?? Number.POSITIVE_INFINITY) - lead.length))
    .map((line, index) => (index === 0 ? lead : " ".repeat(lead.length)) + line)
    .join("\n");
}

/** What was taken for a capture's bus, as the options that would say the same. */
export function describeWiring({
  file,
  interface: name,
  channels = {},
  sampleRate,
}: InputSummary): string | undefined {
  if (!name) return undefined;
  const roles = formatChannels(channels);
  return printable(
    `${file}: read as ${name}${roles ? ` with ${roles}` : ""}${sampleRate ? `, sampled at ${formatHertz(sampleRate)}` : ""}`,
  );
}

/** The choices that were made for the user: channels, and the chip. */
export function describeChoices({ inputs, identification }: Session): string[] {
  return [
    ...inputs.flatMap((input) => [describeWiring(input) ?? [], input.run?.description ?? []].flat()),
    ...(identification
      ? [`${identification.verdict} If your display has another chip, name it with --chip.`]
      : []),
  ];
}
