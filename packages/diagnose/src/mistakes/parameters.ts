import { type BusEvent, type BusSink, type Chip, i2cAddressOf } from "@lcdkit/core";
import { commandsWithOpcode, DATA } from "@lcdkit/core/codec";
import { joinRuns, type Stage } from "../edits/stage.js";
import { hasKind, type Mistake } from "./mistake.js";
import { replaceFirstBytes, transferStarts } from "./transfer-start.js";

// Colour chips take the parameters of a command as data, and monochrome chips as commands.
// A driver that was ported from one kind to the other often keeps the old habit.

/** No command of a monochrome chip has more parameters. */
const MOST_PARAMETERS = 6;

/** Whether some data is short enough to be a command's parameters. */
function hasShortData(events: readonly BusEvent[]): boolean {
  let length = 0;
  for (const event of events) {
    if (event.kind === "data") length += event.bytes.length;
    if (event.kind !== "command") continue;
    if (length > 0 && length <= MOST_PARAMETERS) return true;
    length = 0;
  }
  return transferStarts(events).some(
    ([first = 0, ...rest]) => first & DATA && rest.length <= MOST_PARAMETERS,
  );
}

/** Turns the data that comes while a command still waits for a parameter into command bytes. */
function parametersToCommands(sink: BusSink, scout: Chip): Stage {
  const own = i2cAddressOf(scout.spec, scout.options.pins);
  let [isWaiting, isAddressed] = [false, true];
  scout.listen(() => {
    isWaiting = false;
  });
  const pass = (event: BusEvent): void => {
    if ("bytes" in event && isAddressed) {
      // The chip waits if the last byte completes no command.
      scout.send({ ...event, bytes: event.bytes.subarray(0, -1) });
      isWaiting = true;
      scout.send({ ...event, bytes: event.bytes.subarray(-1) });
    } else scout.send(event);
    sink(event);
  };
  const transfers = replaceFirstBytes(pass, undefined, (first) =>
    isAddressed && isWaiting && first & DATA ? [first & ~DATA] : undefined,
  );
  return {
    take(event): void {
      if (event.kind !== "data" || !isWaiting) {
        transfers.take(event);
        // The transfer before this one was only passed on just now.
        if (event.kind === "i2c-start") isAddressed = event.address === own;
        return;
      }
      let next = 0;
      while (isWaiting && next < event.bytes.length)
        pass({ ...event, kind: "command", bytes: event.bytes.subarray(next, ++next) });
      if (next < event.bytes.length) pass({ ...event, bytes: event.bytes.subarray(next) });
    },
    end: transfers.end,
  };
}

/** Turns as many command bytes into data as the opcode before them has parameters. */
function parametersToData(sink: BusSink, { spec }: Chip): Stage {
  let due = 0;
  return {
    take(event): void {
      if (event.kind === "data" || event.kind === "reset") due = 0;
      if (event.kind !== "command") {
        sink(event);
        return;
      }
      const words = Array.from(event.bytes, (byte): BusEvent => {
        const kind = due > 0 ? "data" : "command";
        due = due > 0 ? due - 1 : (commandsWithOpcode(spec, byte)[0]?.patterns.length ?? 1) - 1;
        return { ...event, kind, bytes: Uint8Array.of(byte) };
      });
      for (const run of words.some(({ kind }) => kind === "data") ? joinRuns(words) : [event]) sink(run);
    },
  };
}

export const parametersAsData: Mistake = {
  name: "parameters-as-data",
  code: "data-command-line",
  suits: ({ style }) => style === "command-parameters",
  isPossible: hasShortData,
  undo: (sink, createChip) => (createChip ? parametersToCommands(sink, createChip()) : { take: sink }),
  message: () =>
    "The parameters of commands are sent as data, but this chip takes them as commands. So the commands stay incomplete, and their parameters are drawn as pixels.",
  cure: "Send the parameters in the same way as their command: with D/C low (0), or on I2C with the control byte 0x00. Only pixels are data.",
};

export const parametersAsCommands: Mistake = {
  name: "parameters-as-commands",
  code: "data-command-line",
  suits: ({ style }) => style === "data-parameters",
  isPossible: (events) => hasKind(events, "command"),
  undo: (sink, createChip) => (createChip ? parametersToData(sink, createChip()) : { take: sink }),
  message: () =>
    "The parameters of commands are sent with D/C low, so the chip takes each of them for a command of its own.",
  cure: "Make D/C low (0) only for the first byte of a command, and high (1) for its parameters.",
};
