import { dataLinesReversed, leastBitFirst, nineBitsReversed } from "./bit-order.js";
import {
  controlByteForOneByte,
  controlBytesExchanged,
  noControlByte,
  pixelsAfterCommandControl,
} from "./control-byte.js";
import { dataCommandInverted } from "./data-command.js";
import type { Mistake } from "./mistake.js";
import { parametersAsCommands, parametersAsData } from "./parameters.js";

/** The usual mistakes that bytes alone show. Those that only edges show come from the wire decoders. */
export const mistakes: readonly Mistake[] = [
  leastBitFirst,
  nineBitsReversed,
  dataLinesReversed,
  dataCommandInverted,
  noControlByte,
  controlByteForOneByte,
  controlBytesExchanged,
  pixelsAfterCommandControl,
  parametersAsData,
  parametersAsCommands,
];
