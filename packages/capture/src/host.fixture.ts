// A host with the habits of real ones, written apart from the encoder so that the tests do not lean on it.

export interface Word {
  readonly data: boolean;
  readonly byte: number;
}

/** Levels over time, in samples. */
export class Lines {
  readonly changes: { time: number; name: string; level: number }[] = [];
  time = 0;

  constructor(readonly initial: Record<string, number>) {}

  set(levels: Record<string, number>, hold = 0) {
    for (const [name, level] of Object.entries(levels)) this.changes.push({ time: this.time, name, level });
    this.time += hold;
    return this;
  }

  wait(samples: number) {
    return this.set({}, samples);
  }

  /** An unrelated square wave, from start to end. */
  addWave(name: string, high: number, low: number) {
    this.initial[name] = 0;
    for (let time = low; time < this.time; time += high + low) {
      this.changes.push({ time, name, level: 1 }, { time: time + high, name, level: 0 });
    }
    return this;
  }

  /** A row for each time at which one of these lines changes, from `start` on. */
  rows(names: readonly string[], start = 0) {
    const levels = { ...this.initial };
    const rows = [{ time: start, levels: names.map((name) => levels[name] ?? 0) }];
    for (const { time, name, level } of this.changes.toSorted((a, b) => a.time - b.time)) {
      if (levels[name] === level || !names.includes(name)) continue;
      levels[name] = level;
      if (time <= rows.at(-1).time) rows.pop();
      rows.push({ time: Math.max(time, start), levels: names.map((other) => levels[other] ?? 0) });
    }
    return rows;
  }
}

export interface Habits {
  /** Samples in half a clock period. */
  half?: number;
  idleHigh?: boolean;
  select?: "word" | "command" | "always";
  /** Samples between words. */
  pause?: number;
  /** Data changes this many samples after the falling edge. */
  lag?: number;
  reset?: boolean;
  /** Lines that rattle at power-up, before the reset pulse ends. */
  rattle?: boolean;
}

function powerUp(lines: Lines, { reset = true, rattle = false }: Habits) {
  const resting = { ...lines.initial };
  lines.wait(300);
  if (!reset) return;
  lines.set({ reset: 0 }, 50);
  const names = Object.keys(resting).filter((name) => name !== "reset");
  for (let step = 0; rattle && step < 23; step++) {
    lines.set({ [names[(step * step + (step >> 2)) % names.length]]: (step >> 1) & 1 }, 1 + (step % 5));
  }
  lines.set({ ...resting, reset: 0 }, 400).set({ reset: 1 }, 900);
}

export function serialHost(kind: "serial9" | "spi4" | "spi3", words: readonly Word[], habits: Habits = {}) {
  const { half = 2, idleHigh = false, select = "command", pause = 0, lag = 0 } = habits;
  const lines = new Lines({ clk: Number(idleHigh), data: 0, cs: 1, dc: 0, reset: 1 });
  powerUp(lines, habits);
  for (const [index, { data, byte }] of words.entries()) {
    const fresh = select === "word" || (select === "command" && !data);
    if (index > 0 && fresh) lines.wait(half).set({ cs: 1 }, 3 * half);
    if (kind === "spi4") lines.set({ dc: Number(data) });
    if (index === 0 || fresh) lines.set({ cs: 0 }, half);
    for (let bit = kind === "serial9" ? 8 : 7; bit >= 0; bit--) {
      lines.set({ clk: 0 }, lag).set({ data: bit === 8 ? Number(data) : (byte >> bit) & 1 }, half - lag);
      lines.set({ clk: 1 }, half);
    }
    lines.set({ clk: Number(idleHigh) }, pause);
  }
  return lines.wait(half).set({ cs: 1 }, 100);
}

/** Each transfer is its address byte, then its bytes. All are acknowledged. */
export function i2cHost(transfers: readonly (readonly number[])[], habits: Habits = {}) {
  const { half = 4, pause = 0, lag = 1 } = habits;
  const lines = new Lines({ scl: 1, sda: 1, reset: 1 });
  powerUp(lines, habits);
  const clock = (level: number) =>
    lines
      .set({ scl: 0 }, lag)
      .set({ sda: level }, half - lag)
      .set({ scl: 1 }, half);
  for (const bytes of transfers) {
    lines.set({ sda: 0 }, half);
    for (const byte of bytes) {
      for (let bit = 7; bit >= 0; bit--) clock((byte >> bit) & 1);
      clock(0).set({ scl: 0 }, pause);
    }
    clock(0).set({ sda: 1 }, 10 * half);
  }
  return lines;
}

export function parallelHost(kind: "8080" | "6800", words: readonly Word[], habits: Habits = {}) {
  const { half = 2, select = "command", pause = 0 } = habits;
  const [strobe, resting] = kind === "8080" ? ["wr", 1] : ["e", 0];
  const busOf = (byte: number) =>
    Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((bit) => [`d${bit}`, (byte >> bit) & 1]));
  const lines = new Lines({ ...busOf(0), [strobe]: resting, cs: 1, dc: 0, reset: 1 });
  powerUp(lines, { ...habits, rattle: false });
  for (const [index, { data, byte }] of words.entries()) {
    if (index > 0 && (select === "word" || (select === "command" && !data))) lines.set({ cs: 1 }, half);
    lines.set({ ...busOf(byte), dc: Number(data), cs: 0 }, 1).set({ [strobe]: 1 - resting }, half);
    lines.set({ [strobe]: resting }, half + pause);
  }
  return lines.set({ cs: 1 }, 100);
}

/** Commands with runs of data between them, as a driver sends: the same for the same seed. */
export function someWords(seed: number, commands = 12): Word[] {
  let state = seed * 2654435761 + 1;
  const random = (below: number) => {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    return (state >>> 12) % below;
  };
  return Array.from({ length: commands }, (_, index) => [
    { data: false, byte: random(256) },
    ...Array.from({ length: index % 3 === 2 ? 5 + random(40) : random(3) }, () => ({
      data: true,
      byte: random(256),
    })),
  ]).flat();
}

export function spelled(words: readonly Word[], kind?: string): string[] {
  return words.map(({ data, byte }) => `${kind === "spi3" ? "spi" : data ? "data" : "command"} ${byte}`);
}
