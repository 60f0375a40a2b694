import type { Command } from "../generated/decoder.js";
import * as replies from "../generated/replies.js";
import type { State } from "./settings.js";
import { exceeds, powerOf, temperatureCode } from "./voltage.js";

/** The bytes that a command asks for, if it is a read. */
export function answerTo({ name }: Command, state: State): Uint8Array | undefined {
  switch (name) {
    case "readIdentity":
      return replies.encodeIdentity(state.otp);
    case "readManufacturer":
      return replies.encodeManufacturer();
    case "readVersion":
      return replies.encodeVersion(state.otp);
    case "readModule":
      return replies.encodeModule(state.otp);
    case "readTemperature":
      return replies.encodeTemperature({ code: temperatureCode(state.options.temperature) });
    case "readStatus":
      return statusOf(state);
    default:
      return undefined;
  }
}

function statusOf(state: State): Uint8Array {
  const { registers } = state;
  const { generator } = powerOf(state);
  return replies.encodeStatus({
    ...registers,
    boosterReady: generator !== undefined && !exceeds(generator.vlcd, generator.reach),
    awake: !registers.asleep,
    normal: registers.mode === "normal",
    partial: registers.mode === "partial",
    scrolling: registers.mode === "scroll",
  });
}
