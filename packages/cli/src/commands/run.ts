import { InputError } from "@lcdkit/core";
import { holdsFirmware } from "@lcdkit/replay";
import type { Command } from "commander";
import { isSketch, pinSaver } from "../io/firmware.js";
import { sourceAt } from "../io/inputs.js";
import { withOutputFiles } from "../io/output-files.js";
import { withExamples } from "../options.js";
import { type ReplayFlags, replayFiles, withReplayOptions } from "./replay.js";

interface RunFlags extends ReplayFlags {
  readonly savePins?: string;
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .summary("run a sketch on a simulated Arduino, and show its display")
    .description(
      "Runs firmware on a simulated board, and finds the display on its pins. Prints the picture, the findings with their source lines, and the serial output.",
    )
    .argument("<firmware>", "a sketch or its folder, a .hex file or an .elf file")
    .option("--save-pins <file>", "write the display's pins as a .vcd or .sr file")
    .action(run);
  withExamples(withReplayOptions(command), [
    ["lcdkit run clock.ino", "why is my screen blank?"],
    ["lcdkit run clock.ino --channels clk=13,data=11,dc=9,cs=10,reset=8", "check the wiring too"],
    ["lcdkit run demo.hex --time 20 --gif demo.gif", "a film of 20 seconds"],
  ]);
}

async function run(path: string, flags: RunFlags): Promise<void> {
  if (path !== "-" && !isSketch(path) && !(await holdsFirmware(sourceAt(path)))) {
    throw new InputError(
      "This is not firmware. Give a sketch (.ino), a .hex file or an .elf file. For a trace or a capture, use lcdkit replay.",
      { file: path },
    );
  }
  await withOutputFiles([path, flags.expect, flags.module], async (files) => {
    const savePins = pinSaver(flags.savePins, files);
    const session = await replayFiles([path], flags, files);
    await savePins(session.traffics[0]);
  });
}
