import { type ByteSource, formatTrace, sourceOf } from "@lcdkit/capture";
import { type ChipSpec, type FramingOptions, frame, InputError, type Message } from "@lcdkit/core";
import { commandsWithOpcode } from "@lcdkit/core/codec";
import { printable } from "../text/printable.js";

const NAME = "--bytes";
const noData = new Uint8Array(0);

/** What was typed after `--bytes`, as a file. Bytes with no mark are commands, each with its parameters. */
export function typedSource(
  text: string,
  spec: ChipSpec | undefined,
  framing: Partial<FramingOptions>,
): ByteSource {
  if (/^\s*(cmd|command|data|spi|i2c|reset|[cd]\s*[:=])/i.test(text))
    return sourceOf(text.replaceAll(" / ", "\n"), NAME);
  const bytes = parseBytes(text);
  if (!spec)
    throw new InputError("The same byte means another command on each chip. Name the chip with --chip.");
  const wanted = framing.interface ?? spec.defaultInterface;
  if (!spec.interfaces[wanted]) throw new InputError(`The ${spec.title} has no ${wanted} interface.`);
  const messages =
    spec.style === "data-parameters" ? withParameters(spec, bytes) : [{ command: bytes, data: noData }];
  return sourceOf(formatTrace(frame(spec, messages, { ...framing, interface: wanted })), NAME);
}

/** It takes a C array too, so that a driver's table can be pasted. */
function parseBytes(text: string): Uint8Array {
  const words = text.match(/[^\s,;{}[\]]+/g) ?? [];
  const wrong = words.find((word) => !/^(0x)?[0-9a-f]{1,2}$/i.test(word));
  if (words.length > 0 && wrong === undefined)
    return Uint8Array.from(words, (word) => Number.parseInt(word, 16));
  const found = wrong === undefined ? "" : `, not "${printable(wrong.slice(0, 20))}"`;
  throw new InputError(`--bytes takes bytes in hex with spaces between them, as in "21 C5"${found}.`);
}

/** On these chips the parameters travel as data, so the command table must say where each command ends. */
function withParameters(spec: ChipSpec, bytes: Uint8Array): Message[] {
  const messages: Message[] = [];
  for (let start = 0; start < bytes.length; ) {
    const [command] = commandsWithOpcode(spec, bytes[start] ?? 0);
    const end = command?.payload ? bytes.length : start + (command?.patterns.length ?? 1);
    messages.push({ command: bytes.subarray(start, start + 1), data: bytes.subarray(start + 1, end) });
    start = end;
  }
  return messages;
}
