import type { BusEvent, Chip, ChipSpec } from "@lcdkit/core";
import { ADDRESS, CONTINUATION, DATA, hasPayload } from "@lcdkit/core/codec";
import { isDrawing } from "../run/sent.js";
import { byteText } from "../wording.js";
import type { Mistake } from "./mistake.js";
import { type FirstByteRule, replaceFirstBytes, transferStarts } from "./transfer-start.js";

// The control byte of an I2C write says whether commands or data follow, and whether one byte or all the rest.

const COMMANDS = 0;
/** No addressing commands are this long, so such a transfer after them holds pixels. */
const SHORTEST_DATA = 8;
/** Frames are a whole number of tiles, of this many bytes. */
const TILE = 8;

const RIGHT_CONTROL_BYTES = `${byteText(COMMANDS)} before commands, and ${byteText(DATA)} before pixel data`;

/** On a register file, the control byte also holds an address, so any value may be meant. */
function hasPlainControlByte({ interfaces, style }: ChipSpec): boolean {
  return "i2c" in interfaces && style !== "register-file";
}

interface Drawing {
  /** The last command was an address, or pixel data. */
  isGoingOn: boolean;
  /** Whether this many bytes, coming now, are likely to be pixels. */
  takes(length: number): boolean;
}

function drawingOn(scout: Chip | undefined): Drawing {
  let pixelBytes = 0;
  const drawing: Drawing = {
    isGoingOn: false,
    takes(length): boolean {
      // A host with a small buffer cuts a frame into pieces, and the last may be short.
      const endsFrame = pixelBytes % TILE > 0 && (pixelBytes + length) % TILE === 0;
      return drawing.isGoingOn && (length >= SHORTEST_DATA || endsFrame);
    },
  };
  scout?.listen((record) => {
    drawing.isGoingOn = isDrawing(record);
    pixelBytes = hasPayload(record.command) ? pixelBytes + record.command.data.length : 0;
  });
  return drawing;
}

/** The first byte of an I2C write that cannot be a control byte, because the low six bits of one are 0. */
function firstNonControl(events: readonly BusEvent[]): number | undefined {
  return transferStarts(events).find(([first = 0]) => first & ADDRESS)?.[0];
}

/** Adds the control byte that a transfer lacks. A host that leaves one out does so every time, so the first decides. */
function addingControlBytes(scout: Chip | undefined): FirstByteRule {
  const drawing = drawingOn(scout);
  let commandsHaveOne: boolean | undefined;
  let dataHasOne: boolean | undefined;
  return (first, rest) => {
    const isLong = rest.length + 1 >= SHORTEST_DATA;
    const expectsPixels = drawing.isGoingOn || !scout || (isLong && first === DATA && scout.display().on);
    if (first === DATA && rest.length > 1 && (dataHasOne ?? expectsPixels)) dataHasOne = true;
    const isCommandControl = (first === COMMANDS || first === CONTINUATION) && rest.length > 0;
    commandsHaveOne ??= isCommandControl;
    if (dataHasOne) return first === DATA || commandsHaveOne ? undefined : [COMMANDS, first];
    if (drawing.takes(rest.length + 1) || (commandsHaveOne && !isCommandControl)) {
      dataHasOne = false;
      return [DATA, first];
    }
    return commandsHaveOne ? undefined : [COMMANDS, first];
  };
}

export const noControlByte: Mistake = {
  name: "no-control-byte",
  code: "missing-control-byte",
  suits: hasPlainControlByte,
  isPossible: (events) => firstNonControl(events) !== undefined,
  undo(sink, createChip) {
    const scout = createChip?.();
    return replaceFirstBytes(sink, scout, addingControlBytes(scout));
  },
  message: (sent) =>
    `I2C transfers lack the control byte, which says whether commands or data follow. The chip takes the first byte, such as ${byteText(firstNonControl(sent) ?? 0)}, for that byte.`,
  cure: `Start each I2C transfer with a control byte: ${RIGHT_CONTROL_BYTES}.`,
};

function announcesOneByte(control: number): boolean {
  return (control & ~DATA) === CONTINUATION;
}

/** Whether the bytes after a control byte that announces one byte go on without the next control byte. */
function lacksNextControl(first: number, [, next, afterNext]: readonly number[]): boolean {
  if (!announcesOneByte(first) || next === undefined) return false;
  // Single commands may lead up to a stream of either kind. No host goes from one pixel byte to a stream of commands.
  const isControl = announcesOneByte(next) || next === DATA || (next === COMMANDS && first === CONTINUATION);
  return !isControl || afterNext === undefined;
}

function firstLoneControl(events: readonly BusEvent[]): number | undefined {
  return transferStarts(events).find(([first = 0, ...rest]) => lacksNextControl(first, rest))?.[0];
}

export const controlByteForOneByte: Mistake = {
  name: "control-byte-for-one-byte",
  code: "missing-control-byte",
  suits: hasPlainControlByte,
  isPossible: (events) => firstLoneControl(events) !== undefined,
  undo(sink, createChip) {
    const misused = new Set<number>();
    return replaceFirstBytes(sink, createChip?.(), (first, rest) => {
      if (lacksNextControl(first, rest)) misused.add(first);
      return misused.has(first) ? [first & DATA] : undefined;
    });
  },
  message: (sent) =>
    `I2C transfers start with the control byte ${byteText(firstLoneControl(sent) ?? CONTINUATION)}, which announces a single byte, but several bytes follow. The chip takes the second of them for another control byte.`,
  cure: `Use a control byte that holds for the whole transfer: ${RIGHT_CONTROL_BYTES}.`,
};

export const controlBytesExchanged: Mistake = {
  name: "control-bytes-exchanged",
  code: "data-command-line",
  suits: hasPlainControlByte,
  isPossible: (events) => transferStarts(events).some(([first = 0]) => (first & ~CONTINUATION) === DATA),
  undo: (sink, createChip) => replaceFirstBytes(sink, createChip?.(), (first) => [first ^ DATA]),
  message: () =>
    "The two control bytes of I2C are exchanged, so the chip takes the commands for pixel data, and the pixel data for commands.",
  cure: `Start each I2C transfer with the right control byte: ${RIGHT_CONTROL_BYTES}.`,
};

export const pixelsAfterCommandControl: Mistake = {
  name: "pixels-after-command-control",
  code: "data-command-line",
  suits: hasPlainControlByte,
  isPossible(events): boolean {
    const starts = transferStarts(events);
    return starts.length > 1 && starts.every(([first = 0]) => (first & ~CONTINUATION) === COMMANDS);
  },
  undo(sink, createChip) {
    const scout = createChip?.();
    const drawing = drawingOn(scout);
    return replaceFirstBytes(sink, scout, (first, { length }) => {
      const followsStartUp = length >= SHORTEST_DATA && scout?.display().on;
      return first === COMMANDS && (drawing.takes(length) || followsStartUp) ? [DATA] : undefined;
    });
  },
  message: () =>
    `The pixel data is sent with the control byte ${byteText(COMMANDS)}, so the chip takes it for commands.`,
  cure: `Start each I2C transfer of pixel data with the control byte ${byteText(DATA)}.`,
};
