import type { Message } from "./bus.js";

/** A byte as traces write it: `2A`. */
export function hex(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, "0");
}

export function hexBytes(bytes: ArrayLike<number>): string {
  return Array.from(bytes, hex).join(" ");
}

/** Bytes as sentences write them: `0x8D 0x14`. */
export function formatBytes(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => `0x${hex(byte)}`).join(" ");
}

/** Messages in trace notation on one line: `cmd 25 / data 10`. */
export function formatMessages(...messages: readonly Message[]): string {
  const runs: { kind: string; bytes: string[] }[] = [];
  for (const { command, data } of messages) {
    for (const [kind, bytes] of [
      ["cmd", command],
      ["data", data],
    ] as const) {
      if (bytes.length === 0) continue;
      if (runs.at(-1)?.kind !== kind) runs.push({ kind, bytes: [] });
      runs.at(-1)?.bytes.push(hexBytes(bytes));
    }
  }
  return runs.map(({ kind, bytes }) => `${kind} ${bytes.join(" ")}`).join(" / ");
}

export function formatVolts(volts: number): string {
  return `${volts.toFixed(2)} V`;
}

/** A time in the largest unit that keeps it at 1 or more: `1.25 ms`. */
export function formatSeconds(seconds: number): string {
  const units = ["s", "ms", "us", "ns"];
  let [value, unit] = [seconds, 0];
  for (; value !== 0 && Math.abs(value) < 0.9999995 && unit < units.length - 1; unit++) value *= 1000;
  return `${Number(value.toPrecision(6))} ${units[unit]}`;
}

/** A frequency in the largest unit that keeps it at 1 or more: `1.5 MHz`. */
export function formatHertz(hertz: number, digits: number = 4): string {
  const power = Math.max(0, Math.min(3, Math.floor(Math.log10(hertz) / 3 + 1e-9)));
  return `${Number((hertz / 1000 ** power).toPrecision(digits))} ${["", "k", "M", "G"][power]}Hz`;
}

/** `1 byte`, `3 bytes`. */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a`, `a and b`, `a, b and c`. `Intl.ListFormat` would take tens of milliseconds to load. */
export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** `6.2.16` becomes `section 6.2.16`; `Table 5` stays as it is. */
export function formatSection(section: string): string {
  return /^\d/.test(section) ? `section ${section}` : section;
}
