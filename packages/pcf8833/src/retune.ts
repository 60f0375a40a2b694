import type { Chip, Message } from "@lcdkit/core";
import { pack, toMessage } from "@lcdkit/core/codec";
import { Pcf8833 } from "./chip.js";
import { setContrast, setFactoryDefaults } from "./generated/commands.js";
import { spec } from "./generated/spec.js";
import { codeInUse, type Setting, type State, settingsOf, usesDefaults, writtenCode } from "./settings.js";
import { codesFor, multiplierFor, nearestWithin, spanOf } from "./tuning.js";
import { driveModeOf, exceeds, offsetOf, voltsOf } from "./voltage.js";

/** The least traffic that takes a running generator as near to a voltage as its mode and pump allow. */
export function retune(chip: Chip, wanted: number): Message[] {
  if (!(chip instanceof Pcf8833))
    throw new RangeError(`retune needs a ${spec.title}, not a ${chip.spec.title}.`);
  const { registers, otp, options } = chip;
  if (!registers.generatorOn) return [];
  const state = { registers, otp, options };
  const mode = driveModeOf(registers);
  const [voltage, multiplier] = [codeInUse(state, "voltage"), codeInUse(state, "multiplier")];
  const vlcd = nearestWithin(wanted, spanOf(mode, options.vdd, otp.forceDefaults ? multiplier : undefined));
  const byContrast = codesFor(state, vlcd, registers.contrast, [voltage, voltage]);
  const miss = Math.abs(voltsOf(voltage + byContrast.contrast + offsetOf(state)) - vlcd);
  const codes =
    exceeds(miss, 0) && !otp.forceDefaults ? codesFor(state, vlcd, registers.contrast) : byContrast;
  return [
    ...changeSettings(state, {
      voltage: codes.voltage,
      multiplier: Math.max(multiplier, multiplierFor(mode, vlcd, options.vdd)),
    }),
    ...(codes.contrast === registers.contrast ? [] : [setContrast(codes)]),
  ];
}

/** The traffic that puts these codes in use, and keeps every other setting as it is. None if EFD forbids it. */
function changeSettings(state: State, changes: Partial<Record<Setting, number>>): Message[] {
  const wanted = (setting: Setting): number => changes[setting] ?? codeInUse(state, setting);
  const commands = spec.commands.map((command) => ({ command, settings: settingsOf(command, state) }));
  const isNew = (setting: Setting): boolean => wanted(setting) !== codeInUse(state, setting);
  if (state.otp.forceDefaults || !commands.some(({ settings }) => settings.some(isNew))) return [];
  const writes = commands
    .filter(({ settings }) => settings.some((setting) => wanted(setting) !== writtenCode(state, setting)))
    .map(({ command, settings }) => {
      // Unchecked, because an OTP may hold codes that the encoders refuse.
      const bytes = pack(command, Object.fromEntries(settings.map((setting) => [setting, wanted(setting)])));
      return toMessage(spec.style, bytes, new Uint8Array(0));
    });
  return usesDefaults(state) ? [...writes, setFactoryDefaults({ factoryDefaults: false })] : writes;
}
