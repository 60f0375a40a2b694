import { basename } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { BusEvent, Finding } from "@lcdkit/core";
import { type Look, render } from "@lcdkit/glass";
import { encodePng } from "@lcdkit/glass/png";
import { foldFindings, Listing, type Session } from "@lcdkit/replay";
import manifest from "../../package.json" with { type: "json" };
import { describeChoices, describePlace } from "../text/findings.js";
import { printable } from "../text/printable.js";
import { describeReads, describeState } from "../text/run-facts.js";
import { formatSource } from "../text/source.js";
import type { Report, ReportedFinding } from "./content.js";
import { htmlOf } from "./html.js";
import { markdownOf } from "./markdown.js";
import { StartUpCommands } from "./start-up-commands.js";

/** About the width of the picture in a report, in pixels. */
const PICTURE_WIDTH = 500;

/** Listens to a session while it plays, and then writes one file that says it all. */
export class Reporter {
  readonly #session: Session;
  readonly #commands: StartUpCommands;
  readonly #listing: Listing;

  constructor(session: Session) {
    this.#session = session;
    this.#commands = new StartUpCommands(session.chip.spec);
    this.#listing = new Listing(session.chip, (entry) => this.#commands.add(entry));
  }

  event(event: BusEvent, answer: Uint8Array): void {
    this.#listing.event(event, answer);
  }

  finish(format: "html" | "md", look: Look): string {
    this.#listing.end();
    return (format === "html" ? htmlOf : markdownOf)(this.#content(look));
  }

  #content(look: Look): Report {
    const session = this.#session;
    const { chip, module, inputs } = session;
    const picture = render(chip, { look, module });
    const scale = Math.max(1, Math.min(8, Math.round(PICTURE_WIDTH / picture.width)));
    const png = Buffer.from(encodePng(render(chip, { look, module, scale }))).toString("base64");
    const facts = [
      describeState(session),
      `Module: ${module.name}`,
      ...describeChoices(session),
      ...describeReads(session),
    ];
    return {
      title: this.#public(`lcdkit report on ${inputs.map(({ file }) => file).join(", ")}`),
      verdict: this.#public(session.verdict()),
      picture,
      png: `data:image/png;base64,${png}`,
      facts: facts.map((fact) => this.#public(fact)),
      findings: foldFindings(session.findings()).map(({ finding, consequences }) =>
        this.#finding(finding, consequences),
      ),
      commands: {
        title: "The first commands",
        heads: ["where", "bytes", "command", "values"],
        rows: this.#commands.rows().map((row) => row.map((cell) => this.#public(cell))),
      },
      footer: `Made by lcdkit ${manifest.version}. The picture comes from a model of the datasheet, which was not checked on hardware.`,
    };
  }

  #finding(finding: Finding, consequences: readonly Finding[]): ReportedFinding {
    const { severity, code, message, hint, source } = finding;
    return {
      severity,
      code,
      details: this.#public(describePlace(finding)),
      message: this.#public(message),
      hint: this.#public(hint),
      source: source && stripVTControlCharacters(formatSource(source).join("\n")),
      consequences: consequences.map((other) => this.#public(`${other.code}: ${other.message}`)),
    };
  }

  /** A report is for strangers, so it names files without the folders that they are in. */
  #public(text: string): string {
    return printable(
      this.#session.inputs.reduce(
        (shorter, { file }) => shorter.replaceAll(file, () => basename(file)),
        text,
      ),
    );
  }
}
