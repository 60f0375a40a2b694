import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addReplay } from "./commands/replay.js";
import { withExamples } from "./options.js";
import { printable } from "./text/printable.js";

/** `replay` is the usual command, and the others share most of its code, so only they are loaded late. */
const commands = new Map(
  Object.entries({
    run: async () => (await import("./commands/run.js")).addRun,
    replay: async () => addReplay,
    fix: async () => (await import("./commands/fix.js")).addFix,
    diff: async () => (await import("./commands/diff.js")).addDiff,
    decode: async () => (await import("./commands/decode.js")).addDecode,
    convert: async () => (await import("./commands/convert.js")).addConvert,
    waveform: async () => (await import("./commands/waveform.js")).addWaveform,
    voltage: async () => (await import("./commands/voltage.js")).addVoltage,
    compare: async () => (await import("./commands/compare.js")).addCompare,
    identify: async () => (await import("./commands/identify.js")).addIdentify,
    image: async () => (await import("./commands/image.js")).addImage,
    "trace-header": async () => (await import("./commands/trace-header.js")).addTraceHeader,
    web: async () => (await import("./commands/web.js")).addWeb,
  }),
);

/** With a command's name, only that one is set up, which makes a short run shorter. */
export async function createProgram(name: string = ""): Promise<Command> {
  const program = new Command("lcdkit")
    .description(
      "Takes what a host sent to a small display, and shows what the display shows, why, and what cures it.",
    )
    .version(manifest.version)
    .showHelpAfterError("Add --help to see the options.")
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .exitOverride();
  const named = commands.get(name);
  for (const load of named ? [named] : commands.values()) (await load())(program);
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
