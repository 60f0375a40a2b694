import type { ProtocolStyle } from "@lcdkit/core";
import type { Path } from "@lcdkit/yaml";
import { isPattern, tidyPattern } from "../resolve.js";
import type { CommandEntry } from "../schema.js";
import type { Salvaged } from "../tables.js";
import type { Violation } from "./rule.js";

export function* entriesFitTheProtocol({
  protocol,
  commands,
  reserved,
  interfaces,
}: Salvaged): Iterable<Violation> {
  const violation = (message: string, ...path: Path): Violation => ({ rule: "protocol", message, path });
  const plainData = Object.keys(commands).find(
    (name) => commands[name]?.opcode === undefined && commands[name]?.payload,
  );
  for (const [name, command] of Object.entries(commands)) {
    const fault = faultOf(command, protocol?.style, name === plainData);
    if (fault) yield violation(`${name} ${fault}.`, "commands", name);
  }
  for (const [index, { opcode, range }] of Object.entries(reserved)) {
    if (!opcode === !range)
      yield violation("A reserved code needs either an opcode or a range.", "reserved", index);
  }
  if (interfaces.i2c && interfaces.i2c.address === undefined)
    yield violation("I2C needs an address.", "interfaces", "i2c");
  const lengthCommand = commands[interfaces.spi3?.lengthCommand ?? ""];
  if (lengthCommand && Object.keys(lengthCommand.fields).length !== 1) {
    yield violation("A length command has one field: the length.", "interfaces", "spi3", "lengthCommand");
  }
}

function faultOf(
  { opcode, parameters, fields, payload, varying, resets, keeps }: CommandEntry,
  style: ProtocolStyle | undefined,
  isPlainData: boolean,
): string | undefined {
  if (payload && (parameters.length > 0 || Object.keys(fields).length > 0))
    return "has a payload, so it can have no parameters or fields";
  if (varying && (payload || (style && style !== "data-parameters")))
    return "can vary in length only in the data-parameters style, and without a payload";
  if (keeps && !resets) return 'keeps some registers, which needs "resets: true"';
  if (opcode === undefined)
    return isPlainData ? undefined : "needs an opcode; only one payload, plain RAM data, goes without";
  if (style !== "register-file") return undefined;
  if (parameters.length !== 1) return "is a register, so it has one parameter";
  return !isPattern(opcode) || /^00[01 ]+$/.test(tidyPattern(opcode))
    ? undefined
    : "is a register, so its opcode is an address of 6 bits";
}
