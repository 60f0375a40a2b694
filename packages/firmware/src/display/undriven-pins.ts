import type { Channels } from "@lcdkit/capture";
import { type Finding, severities } from "@lcdkit/core";
import type { Machine } from "../board/machine.js";
import { titleOf } from "./pin-names.js";
import { lacksPinMode } from "./used-pins.js";

/** The display's pins that do not follow what the firmware writes to them. */
export function undrivenPinFindings(machine: Machine, channels: Channels): Finding[] {
  return Object.entries(channels).flatMap(([role, name]) => {
    const cause = role === "miso" ? undefined : whyUndriven(machine, channels, role, name);
    if (!cause) return [];
    // Many modules reset themselves, so a reset pin that never goes low may do no harm.
    const code = role === "reset" ? "no-reset" : "pin-not-driven";
    return {
      code,
      severity: severities[code],
      message: `The firmware uses ${name} for ${titleOf(role)}, but ${cause.fact}. The picture is the one that you will get once this is right.`,
      hint: cause.hint,
      count: 1,
      file: machine.firmware.file,
      time: 0,
    };
  });
}

function whyUndriven(
  machine: Machine,
  channels: Channels,
  role: string,
  name: string,
): { fact: string; hint: string } | undefined {
  const { pins, units } = machine.board.processor;
  const pin = pins.get(name) ?? 0;
  const move = `Move ${titleOf(role)} to another pin`;
  if (machine.serialPins.has(pin))
    return { fact: "the serial port has taken over that pin", hint: `${move}, or do not call Serial.begin.` };
  if (pin === units.miso && pins.get(channels.clk ?? "") === units.sck && machine.spi.bytesSent > 0)
    return { fact: "that pin is MISO, which the SPI unit turns into an input", hint: `${move}.` };
  if (role === "scl" || role === "sda" || !lacksPinMode(machine, pin)) return undefined;
  return {
    fact: "never makes it an output, so the pin cannot go low",
    hint: `Call pinMode(${name.replace("D", "")}, OUTPUT) before the display is started.`,
  };
}
