import { TraceWriter } from "@lcdkit/capture";
import {
  chipNamed,
  commandTable,
  identify,
  Opening,
  opcodeTable,
  summarise,
  summaryTables,
  type Table,
} from "@lcdkit/compare";
import {
  type BusEvent,
  type Chip,
  channelsOf,
  type Finding,
  levelRms,
  type Pins,
  waveformOf,
} from "@lcdkit/core";
import { readSegments, render } from "@lcdkit/glass";
import { waveformSvg } from "@lcdkit/glass/plot";
import { encodePng } from "@lcdkit/glass/png";
import type { ListingEntry, Session } from "@lcdkit/replay";
import { examples, type Sample } from "../examples/examples.js";
import type {
  Outcome,
  Probe,
  ProbeRequest,
  Replay,
  Settings,
  Subject,
  View,
  ViewRequest,
} from "./messages.js";
import { channelsIn, openFiles, problemOf } from "./open-files.js";
import { Recording } from "./recording.js";

/** Milliseconds of work between two looks at the page's messages. */
const TURN = 40;

/** All that the page asks of the chip models. It answers about the last replay that was played to its end. */
export class Engine {
  #loaded: { readonly replay: Replay; readonly recording: Recording } | undefined;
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
      const { session, moduleProblem } = await openFiles(files, settings, signal);
      const recording = new Recording(session);
      const opening = new Opening();
      await play(session, signal, onProgress, (event, answer) => {
        opening.add(event);
        recording.event(event, answer);
      });
      signal.throwIfAborted();
      recording.end();

      const { chip, module, inputs } = session;
      const { rows } = recording;
      const rowOf = (finding: Finding): number =>
        finding.commandIndex === undefined ? rows.rowAt(finding) : rows.rowOfCommand(finding.commandIndex);
      const known = { interface: chip.options.interface, pins: changedPins(chip) };
      const replay = {
        id: ++this.#count,
        chip: chip.spec.name,
        options: chip.options,
        module,
        moduleProblem,
        inputs,
        identification: session.identification ?? identify(opening.events, known),
        findings: session.findings().map((finding) => ({ ...finding, step: rowOf(finding) + 1 })),
        steps: rows.length,
      };
      this.#loaded = { replay, recording };
      return { replay };
    } catch (error) {
      return signal.aborted ? {} : { problem: problemOf(error) };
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

  channels(files: readonly File[]): Promise<readonly string[]> {
    return channelsIn(files);
  }

  /** The listing from row `first`, counted from 0. */
  entries(first: number, count: number): ListingEntry[] {
    const { rows } = this.#current().recording;
    return Array.from({ length: Math.min(count, rows.length - first) }, (_, row) => rows.entry(first + row));
  }

  view(request: ViewRequest): View {
    const { recording, replay } = this.#current();
    const { look, scale } = request;
    const step = Math.min(request.step, replay.steps);
    const earlier = recording.chipAt(step - 1).state();
    const chip = recording.chipAt(step);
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
      before: Object.fromEntries(changed),
    };
  }

  probe({ step, pixel, frames }: ProbeRequest): Probe | undefined {
    const { recording } = this.#current();
    const chip = recording.chipAt(step);
    // The pixel may have been picked on the chip before this one.
    if (pixel.x >= chip.spec.geometry.width || pixel.y >= chip.spec.geometry.height) return undefined;
    const drive = chip.drive();
    const channels = channelsOf(chip.spec.geometry);
    const [row, column] = [pixel.y, pixel.x * channels + (pixel.channel % channels)];
    const command = chip.lastWrite(pixel.x, pixel.y);
    const written = command === undefined ? undefined : recording.rows.rowOfCommand(command);
    return {
      row,
      column,
      rms: waveformOf(drive, row, column).rms,
      offRms: levelRms(drive, 0),
      onRms: levelRms(drive, drive.greyLevels - 1),
      svg: waveformSvg(drive, { row, column, frames: [0, Math.min(frames, drive.frames) - 1] }),
      lastWrite:
        written === undefined ? undefined : { step: written + 1, entry: recording.rows.entry(written) },
    };
  }

  png(request: ViewRequest): Blob {
    return new Blob([encodePng(this.view(request).picture).slice()], { type: "image/png" });
  }

  /** All of the traffic, as a trace that replays alike. It breaks off once it is longer than `limit`. */
  trace(limit: number = Number.POSITIVE_INFINITY): Blob {
    const { recording, replay } = this.#current();
    const parts: Blob[] = [];
    const heading = { chip: replay.chip, pins: replay.options.pins };
    let length = 0;
    const write = (text: string): void => {
      parts.push(new Blob([text]));
      length += text.length;
    };
    const writer = new TraceWriter(write, heading);
    for (let index = 0; index < recording.tape.length && length <= limit; index++)
      writer.event(recording.tape.at(index));
    writer.end();
    return new Blob(parts, { type: "text/plain" });
  }

  #current(): { readonly replay: Replay; readonly recording: Recording } {
    if (!this.#loaded) throw new Error("Nothing has been replayed yet.");
    return this.#loaded;
  }
}

async function play(
  session: Session,
  signal: AbortSignal,
  report: ((fraction: number) => void) | undefined,
  onEvent: (event: BusEvent, answer: Uint8Array) => void,
): Promise<void> {
  let [fraction, turnBegan] = [0, 0];
  await session.play({
    onEvent,
    onProgress: (done) => {
      fraction = done;
    },
    stopped: () => signal.aborted,
    pause: async () => {
      if (performance.now() - turnBegan < TURN) return;
      report?.(fraction);
      await new Promise((resolve) => setTimeout(resolve));
      turnBegan = performance.now();
    },
  });
}

/** Straps at their defaults are left for `identify` to try both ways. */
function changedPins({ options, spec }: Chip): Pins {
  return Object.fromEntries(
    Object.entries(options.pins ?? {}).filter(([pin, level]) => level !== spec.pins[pin]),
  );
}
