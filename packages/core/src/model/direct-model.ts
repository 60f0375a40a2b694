import type { Chip, DisplayState } from "../chip.js";
import type { Decoded } from "../codec/decoded.js";
import { multiplex } from "../drive/multiplex.js";
import { leavesDc, type Scheme } from "../drive/scheme.js";
import { type Drive, type Waveform, waveformOf } from "../drive/waveform.js";
import { type Finding, sortFindings } from "../findings.js";
import { InputError } from "../input-error.js";
import { createPicture, type Picture } from "../picture.js";
import { channelsOf, type FieldValue } from "../spec.js";
import { ChipEngine } from "./chip-engine.js";
import { addReport, type Cause, type FindingLog, findingsIn, type Report } from "./finding-log.js";
import { finalLogOf } from "./front-state.js";
import { readingReport, unwrittenReport } from "./picture-reports.js";
import {
  displayOf,
  type Explanation,
  headline,
  type Power,
  type PowerProblem,
  problemsOf,
  vlcdOf,
} from "./power.js";
import { ratingReports } from "./ratings.js";
import { knownPixels, outputLevels, ramPicture, rawPicture, type Scanout } from "./scanout.js";
import { cloneState } from "./snapshot.js";
import { faultReport } from "./traffic-reports.js";

/** A finding about the final state. It points at the last command that set one of its registers. */
export interface FinalReport<Register extends string = string> extends Report {
  readonly registers: readonly Register[];
}

/**
 * The base of every chip model. A chip says what its commands do, what its power state is, and how RAM
 * reaches the outputs; pictures and findings follow from that.
 * It takes only the interfaces that give every byte a D/C level. `BasicChipModel` adds I2C and 3-line SPI.
 * A subclass's constructor must take just the options.
 */
export abstract class DirectChipModel<
    Registers extends object,
    Command extends Decoded,
    Memory extends object,
  >
  extends ChipEngine<Registers, Command, Memory>
  implements Chip
{
  protected abstract power(): Power;
  protected abstract explain(problem: PowerProblem): Explanation<keyof Registers & string>;
  protected abstract scanout(): Scanout;
  /** Left out by a chip that has no LCD drive, or whose drive is not modelled. */
  protected scheme?(vlcd: number): Scheme;

  /** What else is wrong if the traffic ends here. It must change nothing. */
  protected finalReports(): FinalReport<keyof Registers & string>[] {
    return [];
  }

  get hasDrive(): boolean {
    return this.scheme !== undefined;
  }

  display(): DisplayState {
    return displayOf(this.#power(), this.surroundings.vlcd);
  }

  state(): Record<string, FieldValue | null> {
    return cloneState(this.registers as Record<string, FieldValue | null>);
  }

  picture(): Picture {
    const { geometry } = this.spec;
    return this.display().on
      ? rawPicture(geometry, this.scanout())
      : createPicture(geometry.width, geometry.height);
  }

  ramPicture(): Picture {
    return ramPicture(this.spec.geometry, this.scanout());
  }

  lastWrite(x: number, y: number): number | undefined {
    const { rows, ram } = this.scanout();
    const row = rows[y];
    const stamp = row !== undefined && x >= 0 && x < this.spec.geometry.width ? ram.stamp(x, row) : 0;
    return stamp > 0 ? stamp - 1 : undefined;
  }

  knownPixels(): Uint8Array {
    const scanout = this.scanout();
    return knownPixels(this.spec.geometry, this.display().on ? scanout : { ...scanout, rows: [] });
  }

  drive(): Drive {
    const { geometry } = this.spec;
    const { on, vlcd, frameRate } = this.display();
    const scheme = this.scheme?.(vlcd);
    if (!scheme)
      throw new InputError(
        `Waveforms do not apply to the ${this.spec.title}: its model has no LCD drive scheme.`,
      );
    return multiplex(scheme, {
      on: on || (scheme.scansWhileOff === true && this.power().awake && vlcd > 0),
      vlcd,
      frameRate,
      rows: geometry.height,
      columns: geometry.width * channelsOf(geometry),
      pixels: on ? outputLevels(geometry, this.scanout()) : [],
    });
  }

  waveform(row: number, column: number): Waveform {
    return waveformOf(this.drive(), row, column);
  }

  findings(): Finding[] {
    const { spec, front, surroundings } = this;
    const log = this.finalLog();
    const end: Cause = { at: front.at ?? undefined };
    const add = (report: Report | undefined, cause: Cause = end): void =>
      report && addReport(log, report, cause);

    const unfinished = this.decoder.unfinished();
    if (unfinished && this.isReportable(unfinished)) {
      add(faultReport(spec, unfinished), { at: this.decoder.state.at ?? undefined });
    }

    const { on, vlcd } = this.display();
    const power = this.#power();
    const outside = power.generator ? undefined : vlcd;
    for (const report of ratingReports(spec, { ...surroundings, vlcd: outside })) add(report);
    const problems = problemsOf(power, surroundings.vlcd);
    if (this.#isNewlyOvervolted()) problems.push("overvoltage");
    if (on && this.scheme && leavesDc(this.scheme(vlcd))) problems.push("dc-bias");
    for (const report of [...problems.map((problem) => this.#powerReport(problem)), ...this.finalReports()]) {
      add(report, this.causeOf(...report.registers));
    }

    const area = surroundings.visible ?? { x: 0, y: 0, ...spec.geometry };
    if (on) add(unwrittenReport(spec.geometry, this.scanout(), area));
    for (const fork of this.forks) {
      add(readingReport(fork, fork.value, [this.picture(), fork.twin.picture()], area), fork.cause);
    }
    return sortFindings(findingsIn(log));
  }

  /** A copy of the findings so far, with what is wrong on the bus if the traffic ends here. */
  protected finalLog(): FindingLog {
    return finalLogOf(this.spec, this.front);
  }

  /** Too high a voltage does harm even if it is lowered later. */
  protected afterChange(): void {
    if (!this.#isNewlyOvervolted()) return;
    const report = this.#powerReport("overvoltage");
    this.log(report, this.causeOf(...report.registers));
  }

  /** A model that says nothing of a drive or of its supply needs no LCD voltage. */
  #power(): Power {
    const power = this.power();
    return this.scheme || power.generator ? power : { supplied: true, ...power };
  }

  #isNewlyOvervolted(): boolean {
    return (
      !this.front.log.overvoltage && vlcdOf(this.power(), this.surroundings.vlcd) > this.spec.ratings.vlcd[1]
    );
  }

  #powerReport(code: PowerProblem): FinalReport<keyof Registers & string> {
    const { spec, surroundings } = this;
    const power = this.power();
    const { cause, ...explanation } =
      code === "overvoltage" && !power.generator
        ? {
            cause: "it is supplied from outside",
            hint: "Lower the external LCD voltage.",
            section: spec.ratings.section,
            registers: [],
          }
        : this.explain(code);
    return { ...explanation, code, message: `${headline(code, spec, power, surroundings.vlcd)}: ${cause}.` };
  }
}
