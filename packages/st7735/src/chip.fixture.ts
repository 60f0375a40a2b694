import { type BusEvent, type ChipOptions, pixelAt } from "@lcdkit/core";
import { St7735 } from "@lcdkit/st7735";

/** Commands between slashes, each an opcode with its data, such as `2A 00 01 00 02`; or `reset`, `read 3`, `wait 5`. */
export function play(chip: St7735, traffic: string): number[] {
  const events = traffic.split("/").flatMap((line): BusEvent[] => {
    const [word = "", argument] = line.trim().split(" ");
    if (word === "reset") return [{ kind: "reset" }];
    if (word === "read") return [{ kind: "read", count: Number(argument) }];
    if (word === "wait") return [{ kind: "wait", seconds: Number(argument) / 1000 }];
    const bytes = Uint8Array.from(line.match(/\w\w/g) ?? [], (byte) => Number.parseInt(byte, 16));
    return [
      { kind: "command", bytes: bytes.subarray(0, 1) },
      { kind: "data", bytes: bytes.subarray(1) },
    ];
  });
  return [...chip.transfer(events)];
}

/** A chip that was reset, woken and switched on, and then took some traffic. */
export function lit(traffic: string = "", options: ChipOptions = {}): St7735 {
  const chip = new St7735(options);
  play(chip, `reset / 11 / 29 / ${traffic}`);
  return chip;
}

/** The 6-bit levels of red, green and blue on the outputs of a pixel. */
export function levelsAt(chip: St7735, x: number, y: number): number[] {
  return pixelAt(chip.picture(), x, y).map((value) => Math.round((value * 63) / 255));
}

export function faults(chip: St7735): string[] {
  return chip.findings().flatMap(({ severity, code }) => (severity === "info" ? [] : [code]));
}
