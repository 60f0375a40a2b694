import type { Channels, Role } from "@lcdkit/capture";
import { type Finding, type FindingCode, severities } from "@lcdkit/core";
import type { Machine } from "../board/machine.js";
import { lacksPinMode } from "./used-pins.js";

const titles: Partial<Record<string, string>> = {
  clk: "the clock",
  data: "the data line",
  cs: "chip select",
  dc: "D/C",
  reset: "reset",
};
const AS_IF_CURED = "The picture is the one that you will get once this is right.";

function titleOf(role: string): string {
  return titles[role] ?? role.toUpperCase();
}

/** What is wrong between the firmware's pins and the display, which the levels alone do not show. */
export function wiringFindings(machine: Machine, channels: Channels, miswired: Channels): Finding[] {
  const finding = (code: FindingCode, message: string, hint: string): Finding => ({
    code,
    severity: severities[code],
    message: `${message} ${AS_IF_CURED}`,
    hint,
    count: 1,
    file: machine.firmware.file,
    time: 0,
  });
  const { pins, units } = machine.board.processor;
  const findings: Finding[] = [];

  const wrong = Object.entries(miswired);
  if (wrong.length > 0) {
    const facts = wrong.map(([role, name]) => {
      const [used, [other] = []] = [
        channels[role as Role],
        Object.entries(channels).find(([, pin]) => pin === name),
      ];
      const truth = used
        ? `the firmware has it on ${used}`
        : `the firmware uses that pin for ${titleOf(other ?? "")}`;
      return `You wired ${titleOf(role)} to ${name}, but ${truth}.`;
    });
    const moves = wrong.map(([role]) => `${titleOf(role)} to ${channels[role as Role] ?? "a free pin"}`);
    const hint = `Connect ${moves.join(", and ")}, or change the pin numbers in the firmware.`;
    findings.push(finding("crossed-wires", facts.join(" "), hint));
  }

  for (const [role, name] of Object.entries(channels)) {
    const pin = pins.get(name) ?? 0;
    const uses = `The firmware uses ${name} for ${titleOf(role)}`;
    const isOpenDrain = role === "scl" || role === "sda";
    if (role === "miso") continue;
    if (machine.serialPins.has(pin)) {
      const hint = `Move ${titleOf(role)} to another pin, or do not call Serial.begin.`;
      findings.push(finding("pin-not-driven", `${uses}, but the serial port has taken over that pin.`, hint));
    } else if (
      pin === units.miso &&
      pins.get(channels.clk ?? "") === units.sck &&
      machine.spi.bytesSent > 0
    ) {
      const message = `${uses}, but that pin is MISO, which the SPI unit turns into an input.`;
      findings.push(finding("pin-not-driven", message, `Move ${titleOf(role)} to another pin.`));
    } else if (!isOpenDrain && lacksPinMode(machine, pin)) {
      const message = `${uses}, but never makes it an output, so the pin cannot go low.`;
      const hint = `Call pinMode(${name.replace("D", "")}, OUTPUT) before the display is started.`;
      // Many modules reset themselves, so a reset pin that only rises may do no harm.
      findings.push(finding(role === "reset" ? "no-reset" : "pin-not-driven", message, hint));
    }
  }
  return findings;
}
