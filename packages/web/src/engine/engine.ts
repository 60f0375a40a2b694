import type { Traffic, Wiring } from "@lcdkit/capture";
import type { Recording as PinRecording } from "@lcdkit/capture/pins";
import { chipNamed } from "@lcdkit/chips";
import {
  commandTable,
  identify,
  Opening,
  opcodeTable,
  summarise,
  summaryTables,
  type Table,
} from "@lcdkit/compare";
import type { BusEvent, Chip, Finding } from "@lcdkit/core";
import { readSegments, render } from "@lcdkit/glass";
import { encodePng } from "@lcdkit/glass/png";
import type { ListingEntry, Session } from "@lcdkit/replay";
import { examples, type Sample } from "../examples/examples.js";
import type {
  DifferenceOutcome,
  Outcome,
  PinFrame,
  PinOverview,
  PinRequest,
  Probe,
  ProbeRequest,
  Replay,
  RowFilter,
  Settings,
  Subject,
  View,
  ViewRequest,
} from "./messages.js";
import { channelsIn, openFiles, problemOf, salvage } from "./open-files.js";
import { PinScope } from "./pin-scope.js";
import { inTurns, traceOf } from "./playing.js";
import { probePixel } from "./probe.js";
import { Recording } from "./recording.js";
import { matcherOf } from "./search.js";
import { compareRuns } from "./two-runs.js";

/** Traffic that was played to its end. */
interface Loaded {
  readonly replay: Replay;
  readonly session: Session;
  readonly recording: Recording;
  /** The chip after each cure that has been looked at, by the number of its finding. */
  readonly cured: Map<number, Promise<Chip>>;
}

/** The pins of the files that were opened last, even if those could not be played. */
interface Captured {
  readonly pins: PinRecording;
  readonly wiring?: Wiring;
  readonly recording?: Recording;
  scope?: Promise<PinScope>;
}

/** All that the page asks of the chip models. It answers about the last replay that was played to its end. */
export class Engine {
  #loaded: Loaded | undefined;
  #captured: Captured | undefined;
  /** Traffic that could be read, but for which no chip was found. */
  #unplayed: Traffic | undefined;
  #work = new AbortController();
  #count = 0;

  /** Plays some files, and cancels any that are still playing. */
  async load(
    files: readonly File[],
    settings: Settings,
    onProgress?: (fraction: number) => void,
  ): Promise<Outcome> {
    this.cancel();
    this.#work = new AbortController();
    const { signal } = this.#work;
    try {
      const { session, moduleProblem } = await openFiles(files, settings, signal, onProgress);
      const recording = new Recording(session);
      const opening = new Opening();
      const onEvent = (event: BusEvent, answer: Uint8Array): void => {
        opening.add(event);
        recording.event(event, answer);
      };
      await session.play({ ...inTurns(signal, onProgress), onEvent });
      signal.throwIfAborted();
      recording.end();

      const { chip, module, inputs } = session;
      const { rows } = recording;
      const rowOf = (finding: Finding): number =>
        finding.commandIndex === undefined ? rows.rowAt(finding) : rows.rowOfCommand(finding.commandIndex);
      // Straps at their defaults are left for `identify` to try both ways.
      const known = { interface: chip.options.interface, pins: session.changedPins };
      const { recording: pins, wiring } = session.traffics.find((traffic) => traffic.recording) ?? {};
      const replay = {
        id: ++this.#count,
        chip: chip.spec.name,
        spec: chip.spec,
        options: chip.options,
        module,
        moduleProblem,
        inputs,
        identification: session.identification ?? identify(opening.events, known),
        verdict: session.verdict(),
        findings: session.findings().map((finding) => ({ ...finding, step: rowOf(finding) + 1 })),
        steps: rows.length,
        hasPins: pins !== undefined,
        hasDrive: chip.hasDrive !== false,
      };
      this.#loaded = { replay, session, recording, cured: new Map() };
      [this.#captured, this.#unplayed] = [pins && { pins, wiring, recording }, undefined];
      return { replay };
    } catch (error) {
      if (signal.aborted) return {};
      const { pins, traffic } = await salvage(error, files, settings);
      [this.#captured, this.#unplayed] = [pins && { pins, wiring: traffic?.wiring }, traffic];
      return {
        problem: { ...problemOf(error), hasPins: pins !== undefined, hasBytes: traffic !== undefined },
      };
    }
  }

  cancel(): void {
    this.#work.abort();
  }

  async example(id: string): Promise<Sample | undefined> {
    return examples.find((example) => example.id === id)?.make();
  }

  async compare(subject: Subject, names: readonly string[]): Promise<Table[]> {
    const definitions = names.map((name) => chipNamed(name));
    if (subject === "summary") return summaryTables(await Promise.all(definitions.map(summarise)));
    return [subject === "commands" ? commandTable(definitions) : opcodeTable(definitions)];
  }

  difference(working: File, broken: File, chip: string | undefined): Promise<DifferenceOutcome> {
    return compareRuns(working, broken, chip);
  }

  channels(files: readonly File[]): Promise<readonly string[]> {
    return channelsIn(files);
  }

  /** These rows of the listing, counted from 0. */
  entries(wanted: readonly number[]): ListingEntry[] {
    const { rows } = this.#current().recording;
    return wanted.filter((row) => row < rows.length).map((row) => rows.entry(row));
  }

  /** The rows of the listing that pass a filter. */
  search(filter: RowFilter): Uint32Array {
    const { recording, replay } = this.#current();
    const found = recording.rows.search(matcherOf(filter, replay.spec));
    const marked = new Set(replay.findings.map(({ step }) => step - 1));
    return filter.kind === "findings" ? found.filter((row) => marked.has(row)) : found;
  }

  payload(step: number): Uint8Array {
    return this.#current().recording.payloadAt(step);
  }

  async view(request: ViewRequest): Promise<View> {
    const { recording, replay, session, cured } = this.#current();
    const { look, scale, cureOf = -1 } = request;
    const cure = replay.findings[cureOf]?.cure;
    if (cure && !cured.has(cureOf)) cured.set(cureOf, session.afterCure(cure));
    const after = await cured.get(cureOf);
    const step = Math.min(request.step, replay.steps);
    const earlier = recording.chipAt(after ? replay.steps : step - 1).state();
    const chip = after ?? recording.chipAt(step);
    const registers = chip.state();
    const changed = Object.entries(earlier).filter(
      ([name, value]) => String(value) !== String(registers[name]),
    );
    return {
      ...request,
      id: replay.id,
      picture: render(chip, { look, module: replay.module, scale }),
      display: chip.display(),
      text: readSegments(chip, replay.module),
      entry: step > 0 ? recording.rows.entry(step - 1) : undefined,
      registers,
      otp: chip.otpContents?.(),
      before: Object.fromEntries(changed),
    };
  }

  probe(request: ProbeRequest): Probe | undefined {
    return probePixel(this.#current().recording, request);
  }

  async pins(): Promise<PinOverview | undefined> {
    const captured = this.#captured;
    if (!captured) return undefined;
    captured.scope ??= PinScope.read(captured.pins, captured.wiring);
    return (await captured.scope).overview;
  }

  async pinFrame(request: PinRequest): Promise<PinFrame | undefined> {
    const { scope, recording } = this.#captured ?? {};
    return (await scope)?.frame(request, recording);
  }

  async pinsAround(from: number, to: number, changes: number): Promise<[number, number] | undefined> {
    return (await this.#captured?.scope)?.around(from, to, changes);
  }

  async png(request: ViewRequest): Promise<Blob> {
    return new Blob([encodePng((await this.view(request)).picture).slice()], { type: "image/png" });
  }

  /** All of the traffic, as a trace that replays alike. It breaks off once it is longer than `limit`. */
  trace(limit: number = Number.POSITIVE_INFINITY): Promise<Blob> {
    const unplayed = this.#unplayed;
    if (unplayed) return traceOf((sink, stopped) => unplayed.play(sink, { stopped }), {}, limit);
    const { recording, replay } = this.#current();
    const heading = { chip: replay.chip, pins: replay.options.pins };
    return traceOf(
      (sink, isFull) => {
        for (let index = 0; index < recording.tape.length && !isFull(); index++)
          sink(recording.tape.at(index));
      },
      heading,
      limit,
    );
  }

  #current(): Loaded {
    if (!this.#loaded) throw new Error("Nothing has been replayed yet.");
    return this.#loaded;
  }
}
