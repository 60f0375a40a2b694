import type { BusEvent, Finding } from "@lcdkit/core";
import { isFault } from "@lcdkit/core/codec";
import { findingAt } from "./findings.js";
import { fitsWell } from "./fit.js";
import { hasKind } from "./mistakes/mistake.js";
import { startUpAsData, startUpIn } from "./mistakes/no-data-command.js";
import type { Player } from "./run/bench.js";
import type { Run } from "./run/run.js";
import { isWrite, type Sent, serves } from "./run/sent.js";
import { Tape } from "./run/tape.js";
import { opcodeText } from "./wording.js";

// Bytes with nothing to mark them as commands or data, where the pins alone could not show that.
// The evidence is a whole start-up for this chip in traffic that otherwise makes no sense to it.

/** The start-up lies well within this share of a tape. */
const SHARE_READ = 1 / 64;
/** A start-up alone is shorter. */
const MOST_COMMANDS_WITHOUT_PIXELS = 128;
const SEND_NINE_BITS =
  "Send 9 bits a word: first 0 for a command or 1 for data, then the 8 bits of the byte.";

/** A pixel may happen to be the command that announces data, but then there are bad commands before it, and more after it. */
function announcesPixels({ commands, findings }: Run): boolean {
  const first = commands.findIndex(isWrite);
  if (first < 0) return false;
  const isMisfit = ({ command, index }: Sent): boolean =>
    isFault(command) ||
    findings.some(({ code, commandIndex }) => code === "out-of-range" && commandIndex === index);
  const before = commands.slice(0, first).filter(isMisfit).length;
  const after = commands.slice(first).filter(isMisfit).length;
  return before === 0 || (first < MOST_COMMANDS_WITHOUT_PIXELS && after <= before);
}

/** A capture whose D/C line is stuck, or has no probe, passes for 3-line SPI. There, pixels need a command before them. */
function lackingLine(run: Run): Finding | undefined {
  const { spec, definition, options } = run.bench;
  const { events } = run.tape;
  const announcer = spec.commands.find((command) => serves({ definition: command }, "data-length"));
  const at = events.find(({ kind }) => kind === "spi")?.at;
  if (!announcer || !spec.interfaces.spi4 || at?.time === undefined) return undefined;
  if (announcesPixels(run) || !startUpIn(events, definition, options.pins)) return undefined;
  const usuallyTakesNineBits = spec.defaultInterface === "serial9";
  if (usuallyTakesNineBits && !run.bench.hasSpareChannel)
    return findingAt(
      at,
      "word-length",
      `The host sends words of 8 bits with no D/C signal, but the usual modules with the ${spec.title} take words of 9 bits: a D/C bit, then the byte.`,
      `${SEND_NINE_BITS} If your module has a D/C pin instead, check its wire and its probe.`,
    );
  const onNineBits = usuallyTakesNineBits
    ? " A module with no D/C pin takes words of 9 bits: a D/C bit, then the byte."
    : "";
  return findingAt(
    at,
    "data-command-line",
    "No channel works as a D/C line, and no command announces the pixel data, so the display takes the pixels as commands.",
    `On 4-line SPI, D/C must be low for commands and high for data. Check its wire and its probe, and that the pin is set as an output. On 3-line SPI, send ${opcodeText(announcer)} before the pixel data.${onNineBits}`,
  );
}

/** With no reset pulse to show where the start-up is, a D/C line that stays high passes for a capture that began late. */
function lineStuckHigh({ bench: { spec, definition, options }, tape: { events } }: Run): Finding | undefined {
  if (!startUpAsData(events, definition, options.pins)) return undefined;
  return findingAt(
    events.find(({ kind }) => kind === "data")?.at,
    "data-command-line",
    `The first bytes are a start-up for the ${spec.title}, but D/C is high for them, so the display takes them as data.`,
    "D/C must be low for commands and high for data. Check its wire, that the firmware names the right pin, and that the pin is set as an output.",
  );
}

/** Long chip-select frames of bytes cannot be told from 9-bit words that were packed into bytes. */
async function lackingBit({ bench, tape }: Run, play: Player): Promise<Finding | undefined> {
  if (bench.options.interface !== "serial9") return undefined;
  const bytewise = new Tape(SHARE_READ);
  const sink = (event: BusEvent): void => bytewise.add(event);
  await play(sink, { change: { wordBits: 8 }, stopped: () => bytewise.isCut });
  if (!hasKind(bytewise.events, "spi") || !startUpIn(bytewise.events, bench.definition)) return undefined;
  const { title, interfaces } = bench.spec;
  const finding = findingAt(
    tape.events.find((event) => "bytes" in event)?.at,
    "word-length",
    `The host sends words of 8 bits, but the ${title} takes words of 9 bits on this interface: a D/C bit, then the byte.`,
    SEND_NINE_BITS,
  );
  return { ...finding, section: interfaces.serial9?.section };
}

/** It has no cure, because the traffic does not say which of the later bytes are pixels. */
export async function unmarkedBytes(run: Run, play: Player): Promise<Finding | undefined> {
  if (!fitsWell(run)) return lackingLine(run) ?? lineStuckHigh(run) ?? lackingBit(run, play);
  // Most pixels are valid commands on some chips, so they fit well.
  return run.commands.length > MOST_COMMANDS_WITHOUT_PIXELS ? lackingLine(run) : undefined;
}
