import { formatMessages, type Message } from "@lcdkit/core";
import { setContrast, setFactoryDefaults, setVoltage } from "../generated/commands.js";
import { codeInUse, type State, usesDefaults } from "../model/settings.js";
import { codesFor } from "../model/voltage-codes.js";

export function send(...messages: readonly Message[]): string {
  return `Send ${formatMessages(...messages)}.`;
}

/** For settings that count only once the factory defaults are off. */
export function sendSettings({ registers, otp }: State, ...messages: readonly Message[]): string {
  if (otp.forceDefaults)
    return "EFD is programmed, so the OTP always wins; only setContrast moves the voltage.";
  return send(
    ...(registers.factoryDefaults ? [setFactoryDefaults({ factoryDefaults: false })] : []),
    ...messages,
  );
}

/** Takes VLCD to a voltage: by the contrast alone while the OTP sets VPR. */
export function sendVoltage(state: State, vlcd: number): string {
  const [voltage, fixed] = [codeInUse(state, "voltage"), usesDefaults(state)];
  const codes = codesFor(state, vlcd, 0, fixed ? [voltage, voltage] : undefined);
  return send(...(fixed ? [] : [setVoltage(codes)]), setContrast(codes));
}
