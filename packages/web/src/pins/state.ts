import type { Finding } from "@lcdkit/core";
import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { engine } from "../engine/client.js";
import type { PinFrame, PinOverview } from "../engine/messages.js";
import { isRewiring, panel, problem, replay, step } from "../replay/state.js";
import { follow } from "../replay/views.js";
import { clampSpan, type Span } from "./geometry.js";

/** The changes on each side of a command, and of a measured interval, that are shown when the view goes there. */
const AROUND_A_COMMAND = 70;
const AROUND_A_MEASURE = 12;

/** The width of the plot, in pixels. */
export const plotWidth = signal(0);
/** The finding whose edges are marked. */
export const measured = signal<Finding | undefined>(undefined);
const chosenSpan = signal<Span | undefined>(undefined);

/** A second pass through the capture is made only once the pins are looked at. */
export const overview: ReadonlySignal<PinOverview | undefined> = follow(() =>
  problem.value?.hasPins || (replay.value?.hasPins && (panel.value === "pins" || isRewiring.value))
    ? () => engine.pins()
    : undefined,
);

export const span = computed((): Span | undefined => chosenSpan.value ?? overview.value);

export const frame: ReadonlySignal<PinFrame | undefined> = follow(() => {
  if (!overview.value || !span.value || plotWidth.value < 1) return undefined;
  const request = { from: span.value.from, to: span.value.to, columns: Math.floor(plotWidth.value) };
  return () => engine.pinFrame(request);
});

export function show(wanted: Span | undefined): void {
  chosenSpan.value = wanted && overview.value && clampSpan(wanted, overview.value);
}

async function showAround({ from, to }: Span, changes: number): Promise<void> {
  const around = await engine.pinsAround(from, to, changes);
  if (around) show({ from: around[0], to: around[1] });
}

async function showStep(present: number): Promise<void> {
  const [entry] = await engine.entries([present - 1]);
  const [time, shown] = [entry?.time, chosenSpan.value];
  if (time === undefined || (shown && time >= shown.from && time <= shown.to)) return;
  await showAround({ from: time, to: time }, AROUND_A_COMMAND);
}

// Other traffic starts with a view of its own.
effect(() => {
  void [replay.value, problem.value];
  [measured.value, chosenSpan.value] = [undefined, undefined];
});

// The view goes to the marked edges, or else follows the present command once that is out of sight.
effect(() => {
  const [present, finding] = [step.value, measured.value];
  if (!overview.value || !replay.value) return;
  if (finding?.edges) void showAround(finding.edges, AROUND_A_MEASURE);
  else if (finding?.time !== undefined)
    void showAround({ from: finding.time, to: finding.time }, AROUND_A_COMMAND);
  else if (present > 0 && (present < replay.value.steps || chosenSpan.peek())) void showStep(present);
});
