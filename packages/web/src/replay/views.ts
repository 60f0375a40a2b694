import { type Look, pictureSize } from "@lcdkit/glass";
import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { engine } from "../engine/client.js";
import type { Probe, View } from "../engine/messages.js";
import { definition, pixel, replay, shownCure, step } from "./state.js";

export const look = signal<Look>("glass");
export const plottedFrames = signal(2);
/** How many times the picture is enlarged beyond the size that fits. */
export const zoom = signal(1);
/** The room for the picture, in the screen's own pixels. */
export const room = signal({ width: 0, height: 0 });

const LARGEST_SCALE = 16;

/** Always a whole number, so that every pixel of the glass is the same size. */
const scale = computed((): number | undefined => {
  if (!replay.value || !definition.value || room.value.width === 0) return undefined;
  const { width, height } = pictureSize(definition.value.spec, {
    look: look.value,
    module: replay.value.module,
  });
  const fitting = Math.floor(Math.min(room.value.width / width, room.value.height / height));
  return Math.max(1, Math.min(LARGEST_SCALE, fitting));
});

/**
 * The answer to a question that depends on signals. One is asked at a time and only the newest waits,
 * so that scrubbing never builds up a queue.
 */
export function follow<Answer>(
  question: () => (() => Promise<Answer>) | undefined,
): ReadonlySignal<Answer | undefined> {
  const answer = signal<Answer | undefined>(undefined);
  let [isWanted, isAsking] = [false, false];
  let waiting: (() => Promise<Answer>) | undefined;
  const askAll = async (): Promise<void> => {
    isAsking = true;
    try {
      while (waiting) {
        const ask = waiting;
        waiting = undefined;
        const result = await ask();
        if (isWanted) answer.value = result;
      }
    } finally {
      isAsking = false;
    }
  };
  effect(() => {
    waiting = question();
    isWanted = waiting !== undefined;
    if (!isWanted) answer.value = undefined;
    else if (!isAsking) void askAll();
  });
  return answer;
}

export const view: ReadonlySignal<View | undefined> = follow(() => {
  if (!replay.value || scale.value === undefined) return undefined;
  const request = { step: step.value, look: look.value, scale: scale.value, cureOf: shownCure.value };
  return () => engine.view(request);
});

export const probe: ReadonlySignal<Probe | undefined> = follow(() => {
  if (!replay.value || !pixel.value) return undefined;
  const request = { step: step.value, pixel: pixel.value, frames: plottedFrames.value };
  return () => engine.probe(request);
});
