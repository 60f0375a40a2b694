import { describeMessages, type Message } from "@lcdkit/core";
import { setContrast, setFactoryDefaults, setVoltage } from "../generated/commands.js";
import { codeInUse, type State, usesDefaults } from "../model/settings.js";
import { codesFor } from "../model/voltage-codes.js";

export function send(...messages: readonly Message[]): string {
  return `Send ${describeMessages(...messages)}.`;
}

/** For settings that count only once the factory defaults are off. */
export function sendSettings({ registers, otp }: State, ...messages: readonly Message[]): string {
  if (otp.forceDefaults)
    return "The module maker has locked the factory values (EFD), so only setContrast can change the voltage.";
  if (!registers.factoryDefaults) return send(...messages);
  // The settings go first, so that the chip never runs on a register that is about to change.
  return `${send(...messages, setFactoryDefaults({ factoryDefaults: false }))} That turns off all of the module's factory values: voltage, multiplier, bias, temperature slopes, frame rates and row swaps. Send your own values for those first, or change only the contrast with setContrast.`;
}

/**
 * Takes VLCD to a voltage, by the contrast alone while the OTP sets VPR. The contrast moves only where VPR
 * cannot, and the same way, so no step goes in the wrong direction.
 */
export function sendVoltage(state: State, vlcd: number): string {
  const { contrast } = state.registers;
  const [voltage, fixed] = [codeInUse(state, "voltage"), usesDefaults(state)];
  const codes = codesFor(state, vlcd, contrast, fixed ? [voltage, voltage] : undefined);
  if (codes.voltage === voltage && codes.contrast === contrast)
    return "The contrast is at its limit, and the factory value in the OTP sets the rest of the voltage.";
  return send(
    ...(codes.voltage === voltage ? [] : [setVoltage(codes)]),
    ...(codes.contrast === contrast ? [] : [setContrast(codes)]),
  );
}
