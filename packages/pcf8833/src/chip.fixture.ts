import { type BusEvent, type ChipOptions, pixelAt } from "@lcdkit/core";
import { commands, Pcf8833 } from "@lcdkit/pcf8833";

/** Trace lines between slashes. A wait is in milliseconds. */
export function events(trace: string): BusEvent[] {
  return trace.split(" / ").flatMap((line): BusEvent[] => {
    const [word, ...rest] = line.split(" ");
    const bytes = Uint8Array.from(rest, (byte) => Number.parseInt(byte, 16));
    if (word === "cmd" || word === "data") return [{ kind: word === "cmd" ? "command" : "data", bytes }];
    if (word === "wait") return [{ kind: "wait", seconds: Number(rest[0]) / 1000 }];
    if (word === "read") return [{ kind: "read", count: Number(rest[0]) }];
    if (word === "reset" || word === "deselect") return [{ kind: word }];
    if (word === "") return [];
    throw new Error(`Bad line: ${line}`);
  });
}

export function play(chip: Pcf8833, trace: string): number[] {
  return [...chip.transfer(events(trace))];
}

/** A chip that was reset and woken at 20 C, where temperature adds nothing to VLCD, and then took a trace. */
export function awake(trace: string = "", options: ChipOptions = {}): Pcf8833 {
  const chip = new Pcf8833({ temperature: 20, ...options });
  play(chip, `reset / cmd 11 / ${trace}`);
  return chip;
}

/** The red, green and blue levels of a pixel, as three hex digits. */
export function colourAt(chip: Pcf8833, x: number, y: number): string {
  return pixelAt(chip.picture(), x, y)
    .map((value) => (value / 17).toString(16).toUpperCase())
    .join("");
}

/** The RAM row that each output shows after a trace; `undefined` where it is dark. */
export function shownRows(trace: string): (number | undefined)[] {
  const chip = awake("cmd 2A / data 00 00");
  for (let row = 0; row < 132; row++) {
    chip.send(commands.setRowAddress({ start: row, end: row }), commands.writeRam({ data: [row, 0xf0] }));
  }
  play(chip, trace);
  const picture = chip.picture();
  return Array.from({ length: 132 }, (_, y) => {
    const [red, green, blue] = pixelAt(picture, 0, y);
    return blue ? (red / 17) * 16 + green / 17 : undefined;
  });
}

/** The codes of the warnings and errors. */
export function faults(chip: Pcf8833): string[] {
  return chip.findings().flatMap(({ severity, code }) => (severity === "info" ? [] : [code]));
}
