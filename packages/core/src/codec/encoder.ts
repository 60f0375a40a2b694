import type { Message } from "../bus.js";
import { formatBytes, listOf } from "../format.js";
import type { CommandDefinition, ProtocolStyle } from "../spec.js";
import { encode } from "./encode.js";

/** The command of each encoder, and of each message that it made. Bytes alone do not tell it on a chip with several modes. */
const definitions = /* @__PURE__ */ new WeakMap<object, CommandDefinition>();

/** The function that encodes one command of a generated table. */
export function encoder(style: ProtocolStyle, definition: CommandDefinition): (values?: object) => Message {
  const own = <Key extends object>(key: Key): Key => {
    definitions.set(key, definition);
    return key;
  };
  return own((values?: object) => own(encode(style, definition, values)));
}

/** The table that some encoders were made from. */
export function definitionsOf(encoders: readonly object[]): CommandDefinition[] {
  return encoders.flatMap((key) => definitions.get(key) ?? []);
}

/** Encoded commands as a hint names them: `sleepOut (0x11) and setContrast (0x25 0x10)`. */
export function describeMessages(...messages: readonly Message[]): string {
  return listOf(
    messages.map((message) => {
      const name = definitions.get(message)?.name;
      const bytes = formatBytes([...message.command, ...message.data]);
      return name ? `${name} (${bytes})` : bytes;
    }),
  );
}
