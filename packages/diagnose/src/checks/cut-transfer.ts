import { i2cAddressOf } from "@lcdkit/core";
import { CONTINUATION, DATA } from "@lcdkit/core/codec";
import { findingAt } from "../findings.js";
import { isWrite } from "../run/sent.js";
import { type Transfer, transfersIn } from "../run/transfers.js";
import { byteText } from "../wording.js";
import type { Check } from "./index.js";
import { ROWS_IN_A_PAGE } from "./windows.js";

/** The sizes of the Wire library's buffer on AVR, ESP and other Arduino cores. */
const bufferSizes: readonly number[] = [32, 128, 256];

/** The number of bytes before the transfer's stream of data, if it has one. */
function dataStart({ start }: Transfer): number | undefined {
  let next = 0;
  while ((start[next] ?? 0) & CONTINUATION) next += 2;
  return (start[next] ?? 0) & DATA ? next + 1 : undefined;
}

/** A host that splits its data goes on in the next transfer. One whose buffer overflows leaves RAM unwritten. */
export const cutTransfer: Check = ({ tape, bench, commands }, known) => {
  if (!known.some(({ code }) => code === "unwritten-ram")) return undefined;
  const own = i2cAddressOf(bench.spec, bench.options.pins);
  const transfers = transfersIn(tape.events).filter(({ address }) => address === own);
  const size = transfers.reduce((longest, { length }) => Math.max(longest, length), 0);
  const full = transfers.filter((transfer) => transfer.length === size && dataStart(transfer));
  const [first] = full;
  if (!first || !bufferSizes.includes(size)) return undefined;
  // Pages that are sent with no address between them look like one run. Then each of them fills one transfer.
  const pageCount = Math.ceil((bench.module.window ?? bench.spec.geometry).height / ROWS_IN_A_PAGE);
  const isOneEachPage = full.length === pageCount && transfers.filter(dataStart).length === pageCount;
  if (!isOneEachPage && commands.some((sent) => isWrite(sent) && sent.dataLength >= size)) return undefined;
  return {
    finding: findingAt(
      first.at,
      "cut-transfer",
      `Pixel data stops when the I2C transfer has ${size} bytes, and part of the picture is never written. That is the size of the host's buffer, and Arduino's Wire drops what does not fit.`,
      `Split the pixel data into transfers of at most ${size} bytes, and start each with the control byte ${byteText(DATA)}.`,
      full.length,
    ),
  };
};
