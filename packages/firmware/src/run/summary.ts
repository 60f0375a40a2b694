import {
  countOf,
  type Finding,
  formatBytes,
  formatSeconds,
  InputError,
  type SourceLine,
  severities,
} from "@lcdkit/core";
import type { Machine } from "../board/machine.js";
import type { Display } from "../display/find-display.js";
import { type Ending, QUIET_SECONDS } from "./stop-rule.js";

/** How a run of firmware went. */
export interface RunSummary {
  /** The name of the board, as `--board` takes it. */
  readonly board: string;
  /** When the run ended, and so when the picture was taken. */
  readonly seconds: number;
  readonly ending: Ending;
  /** When the firmware last sent something to the display. */
  readonly lastTraffic: number;
  /** The display's bus had not come to rest, so later pictures may differ. */
  readonly stillSending: boolean;
  /** The picture changed in the last seconds. If the bus was busy, it is known only after playing into a chip. */
  readonly stillChanging?: boolean;
  readonly restarts: number;
  readonly hasSourceLines: boolean;
  /** What the firmware printed on its serial ports, up to 64 kB. */
  readonly serial: string;
  /** The above in a few sentences, without the serial output. */
  readonly description: string;
}

const SERIAL_LINES_QUOTED = 5;
const NO_PIN_INTERRUPTS =
  "It has switched on an interrupt for a pin, as attachInterrupt does. Such interrupts never happen here, so their code did not run.";

function boardOf({ board }: Machine): string {
  return `a simulated ${board.title} at ${board.clock / 1e6} MHz`;
}

/** When the stretch at the end of a run begins in which the display counts as still busy. */
export function lastStretchOf({ seconds }: Machine): number {
  return seconds - Math.min(0.9 * QUIET_SECONDS, seconds / 2);
}

export function summaryOf(
  { machine, ending, isOrderGuessed }: Display & { machine: Machine; ending: Ending },
  lastTraffic: number,
  stillChanging?: boolean,
): RunSummary {
  const { seconds, restarts } = machine;
  const stillSending = ending !== "halted" && lastTraffic > lastStretchOf(machine);
  const activity = stillChanging
    ? "The picture was still changing; --time chooses another moment."
    : `It was still sending to the display${stillChanging === false ? ", but the picture stayed the same" : ""}.`;
  const sentences = [
    isOrderGuessed && "The order of the data pins is a guess, so check it before you trust the findings.",
    `The firmware ran for ${formatSeconds(seconds)} on ${boardOf(machine)}, and the picture was taken then.`,
    ending === "full" && "It could not run longer, because the memory for pin changes was full.",
    stillSending ? activity : `It last sent to the display at ${formatSeconds(lastTraffic)}.`,
    (machine.isHalted || (machine.isSpinning && machine.sourceOf())) && whereItIs(machine),
    machine.expectsPinInterrupt && NO_PIN_INTERRUPTS,
    !machine.firmware.sources &&
      "For source lines, give the sketch, or an .elf file that was built with -gdwarf-2.",
  ];
  return {
    board: machine.board.name,
    seconds,
    ending,
    lastTraffic,
    stillSending,
    stillChanging: stillSending && stillChanging,
    restarts,
    hasSourceLines: machine.firmware.sources !== undefined,
    serial: machine.serial.text,
    description: sentences.filter(Boolean).join(" "),
  };
}

function whereItIs(machine: Machine): string {
  const source = machine.sourceOf();
  const short = ({ file, line }: SourceLine): string => `${file.replace(/.*\//, "")}:${line}`;
  const place = source ? ` at ${[source, ...source.callers].map(short).join(", called from ")}` : "";
  if (machine.isHalted) return `It has stopped for good${place}, with interrupts off.`;
  // Arduino's own main function spins when `loop` is empty.
  if (!source) return "";
  return machine.isSpinning ? `It is stuck in an endless loop${place}.` : `In the end it was${place}.`;
}

function whyItRestarts({ firstRestart, restarts }: Machine): { message: string; hint: string } | undefined {
  if (!firstRestart) return undefined;
  const message = `The firmware started again ${countOf(restarts, "time")}, first after ${formatSeconds(firstRestart.seconds)},`;
  return firstRestart.byWatchdog
    ? {
        message: `${message} because the watchdog reset it.`,
        hint: "Call wdt_reset() more often, or give the watchdog a longer time.",
      }
    : {
        message: `${message} because it jumped to address 0.`,
        hint: "The usual causes are too little RAM, a write past the end of an array, and an interrupt with no handler.",
      };
}

export function restartFindings(machine: Machine): Finding[] {
  const words = whyItRestarts(machine);
  const [code, { restarts: count, firmware, firstRestart }] = ["firmware-restarts" as const, machine];
  return words
    ? [
        {
          code,
          severity: severities[code],
          ...words,
          count,
          file: firmware.file,
          time: firstRestart?.seconds,
        },
      ]
    : [];
}

/** Says what the firmware did instead of talking to a display. */
export function noDisplay(machine: Machine, addresses: readonly number[] = []): InputError {
  const { ports, board, serial, firmware } = machine;
  const outputs = [...board.processor.pins]
    .filter(([, pin]) => ports.has(pin, "everDriven"))
    .map(([name]) => name);
  const restarts = whyItRestarts(machine);
  const printed = serial.text.split("\n").filter((line) => line.trim() !== "");
  const sentences = [
    `The firmware sent nothing to a display in ${formatSeconds(machine.seconds)} on ${boardOf(machine)}.`,
    restarts ? `${restarts.message} ${restarts.hint}` : whereItIs(machine),
    machine.expectsPinInterrupt && NO_PIN_INTERRUPTS,
    addresses.length > 0 &&
      `It asked on I2C for ${formatBytes(addresses.slice(0, 8))}, where no display has its address.`,
    outputs.length > 0 ? `Its outputs are ${outputs.join(", ")}.` : "It made no pin an output.",
    !restarts &&
      "Only a display is connected here, so take out any code that waits for a button, a sensor or serial input. " +
        "If the display starts later, give a longer --time. If it is on those outputs, name them with --channels.",
  ];
  const quoted = printed.slice(0, SERIAL_LINES_QUOTED).map((line) => `\n  ${line.slice(0, 200)}`);
  const text =
    sentences.filter(Boolean).join(" ") + (quoted.length > 0 ? `\nIt printed:${quoted.join("")}` : "");
  return new InputError(text, { file: firmware.file });
}
