import { type BusEvent, type Chip, i2cAddressOf } from "@lcdkit/core";
import { ADDRESS, CONTINUATION, DATA, hasPayload } from "@lcdkit/core/codec";
import { isDrawing } from "../run/sent.js";
import { byteText } from "../wording.js";
import { firstBytes, type Mistake } from "./mistake.js";

/** No addressing commands are this long, so such a transfer after them holds pixels. */
const SHORTEST_DATA = 8;
/** Frames are a whole number of tiles, of this many bytes. */
const TILE = 8;

/** The first byte of an I2C write that cannot be a control byte, because the low six bits of one are 0. */
function firstNonControl(events: readonly BusEvent[]): number | undefined {
  let isFirst = false;
  for (const event of events) {
    if (event.kind === "i2c-start") isFirst = true;
    if (event.kind !== "i2c-write") continue;
    if (isFirst && (event.bytes[0] ?? 0) & ADDRESS) return event.bytes[0];
    isFirst = false;
  }
  return undefined;
}

/** Says which control byte a transfer lacks. A host that leaves one out does so every time, so the first decides. */
function controlGuesser(scout: Chip | undefined): (start: readonly number[]) => number | undefined {
  let wasDrawing = false;
  let pixelBytes = 0;
  let commandsHaveOne: boolean | undefined;
  let dataHasOne: boolean | undefined;
  scout?.listen((record) => {
    wasDrawing = isDrawing(record);
    pixelBytes = hasPayload(record.command) ? pixelBytes + record.command.data.length : 0;
  });
  return ([first, ...rest]) => {
    if (first === undefined) return undefined;
    const isLong = rest.length + 1 >= SHORTEST_DATA;
    const expectsPixels = wasDrawing || !scout || (isLong && first === DATA && scout.display().on);
    if (first === DATA && rest.length > 1 && (dataHasOne ?? expectsPixels)) dataHasOne = true;
    const isCommandControl = (first === 0 || first === CONTINUATION) && rest.length > 0;
    commandsHaveOne ??= isCommandControl;
    if (dataHasOne) return first === DATA || commandsHaveOne ? undefined : 0;
    // A host with a small buffer cuts a frame into pieces, and the last may be short.
    const endsFrame = pixelBytes % TILE > 0 && (pixelBytes + rest.length + 1) % TILE === 0;
    if ((wasDrawing && (isLong || endsFrame)) || (commandsHaveOne && !isCommandControl)) {
      dataHasOne = false;
      return DATA;
    }
    return commandsHaveOne ? undefined : 0;
  };
}

export const noControlByte: Mistake = {
  name: "no-control-byte",
  code: "missing-control-byte",
  isPossible: (events) => firstNonControl(events) !== undefined,
  undo(sink, createChip) {
    const scout = createChip?.();
    const own = scout && i2cAddressOf(scout.spec, scout.options.pins);
    const guess = controlGuesser(scout);
    /** The start of a transfer, until enough of it has come. */
    let held: BusEvent[] | undefined;
    const pass = (event: BusEvent): void => {
      scout?.send(event);
      sink(event);
    };
    const release = (): void => {
      const [start, ...rest] = held ?? [];
      if (!start) return;
      held = undefined;
      const control = guess(firstBytes(rest, SHORTEST_DATA));
      pass(start);
      if (control !== undefined) pass({ kind: "i2c-write", bytes: Uint8Array.of(control), at: start.at });
      rest.forEach(pass);
    };
    return {
      take(event): void {
        if (event.kind === "i2c-start" || event.kind === "i2c-stop") release();
        if (event.kind === "i2c-start" && !event.read && event.address === (own ?? event.address)) held = [];
        if (!held) pass(event);
        else if (held.push(event) > 4 * SHORTEST_DATA) release();
      },
      end: release,
    };
  },
  message: (sent) =>
    `I2C transfers lack the control byte, which says whether commands or data follow. The chip takes the first byte, such as ${byteText(firstNonControl(sent) ?? 0)}, for that byte.`,
  cure: `Start each I2C transfer with a control byte: ${byteText(0)} before commands, and ${byteText(DATA)} before pixel data.`,
};
