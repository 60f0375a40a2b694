import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addCompare } from "./commands/compare.js";
import { addConvert } from "./commands/convert.js";
import { addDecode } from "./commands/decode.js";
import { addDiff } from "./commands/diff.js";
import { addFix } from "./commands/fix.js";
import { addIdentify } from "./commands/identify.js";
import { addImage } from "./commands/image.js";
import { addReplay } from "./commands/replay.js";
import { addRun } from "./commands/run.js";
import { addTraceHeader } from "./commands/trace-header.js";
import { addVoltage } from "./commands/voltage.js";
import { addWaveform } from "./commands/waveform.js";
import { addWeb } from "./commands/web.js";
import { withExamples } from "./options.js";
import { printable } from "./text/printable.js";

const commands = new Map(
  Object.entries({
    run: addRun,
    replay: addReplay,
    fix: addFix,
    diff: addDiff,
    decode: addDecode,
    convert: addConvert,
    waveform: addWaveform,
    voltage: addVoltage,
    compare: addCompare,
    identify: addIdentify,
    image: addImage,
    "trace-header": addTraceHeader,
    web: addWeb,
  }),
);

/** With a command's name, only that one is set up, which makes a short run shorter. */
export function createProgram(name: string = ""): Command {
  const program = new Command("lcdkit")
    .description(
      "Takes what a host sent to a small display, and shows what the display shows, why, and what cures it.",
    )
    .version(manifest.version)
    .showHelpAfterError("Add --help to see the options.")
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .exitOverride();
  const named = commands.get(name);
  for (const add of named ? [named] : commands.values()) add(program);
  withExamples(program, [
    ["lcdkit run my_sketch.ino", "why does my sketch leave the screen blank?"],
    ["lcdkit replay my_capture.sr", "the same for a capture or a log"],
    ["lcdkit web", "do it all in a browser"],
  ]).addHelpText(
    "after",
    "\nExit status: 0 done, whatever the findings; 1 --expect or --strict failed; 2 bad input or usage.",
  );
  return program;
}
