/** One line of the report. Speeds are ratios within one run, so that they hold on any machine. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly atMost?: number;
  readonly atLeast?: number;
  /** What the value was made from. */
  readonly detail?: string;
}

export type Benchmark = () => Promise<Figure[]>;

/**
 * The best time of each task, in milliseconds. The tasks take turns, so that a busy
 * spell on the machine hits them alike.
 */
export async function race<Name extends string>(
  tasks: Record<Name, () => unknown>,
  rounds: number,
): Promise<Record<Name, number>> {
  const best: Record<string, number> = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, task] of Object.entries<() => unknown>(tasks)) {
      const start = performance.now();
      await task();
      best[name] = Math.min(best[name] ?? Number.POSITIVE_INFINITY, performance.now() - start);
    }
  }
  return best;
}

/** The same noise in every run (xorshift32). */
export function noise(length: number, seed: number = 1): Uint8Array {
  let state = seed;
  return Uint8Array.from({ length }, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 24;
  });
}
