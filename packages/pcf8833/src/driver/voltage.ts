import { formatVolts, type Message, type Span } from "@lcdkit/core";
import { limitsOf } from "@lcdkit/core/codec";
import { sequence } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { fullDrive, partialDrive, voltageStep } from "../generated/constants.js";
import { fieldOf, nameOf, type State } from "../model/settings.js";
import { type DriveMode, exceeds, generatorOf, offsetOf, voltsOf } from "../model/voltage.js";
import {
  biasFor,
  blankState,
  codesFor,
  coldRise,
  multiplierFor,
  nearestWithin,
  offShare,
  spanOf,
} from "../model/voltage-codes.js";

/** The temperature at which a driver's voltage is given. */
const ROOM_TEMPERATURE = 25;

/** What a driver sends for each contrast, so that at no temperature VLCD passes the limit of the mode or the pump. */
export class DriverVoltage {
  /** The steps that `messages` takes. */
  readonly contrastRange: Span;
  /** False where the starting voltage is so high that temperature compensation would take it past the limit. */
  readonly compensated: boolean;
  readonly #state: State;
  readonly #start: number;
  readonly #own: boolean;

  /** Without `own`, the module's factory defaults stay in use; they are taken to be a blank part's. */
  constructor(own: boolean, vlcd: number | undefined, vdd: number) {
    this.#own = own;
    const blank = blankState({ temperature: ROOM_TEMPERATURE, vdd });
    const wanted = vlcd ?? generatorOf(blank).vlcd;
    const [, highest] = spanOf(fullDrive, vdd);
    this.compensated = !own || !exceeds(wanted + coldRise(blank), highest);
    this.#state = { ...blank, registers: { ...blank.registers, voltageCompensated: this.compensated } };
    if (!isWithin(wanted, spanOf(fullDrive, vdd))) {
      throw new RangeError(
        `vlcd must be from ${fullDrive.vlcd.join(" to ")} V, not ${formatVolts(wanted)}. With a vdd of ${vdd} V, the charge pump reaches ${formatVolts(highest)}.`,
      );
    }
    const span = this.#spanOf(fullDrive);
    this.#start = nearestWithin(wanted, own ? span : spanOf(fullDrive, vdd));
    const steps = sequence(...limitsOf(fieldOf("contrast"))).filter(
      (step) => step === 0 || isWithin(this.#start + step * voltageStep, span),
    );
    this.contrastRange = [Math.min(...steps), Math.max(...steps)];
  }

  messages(contrast: number, partial: boolean): Message[] {
    if (!this.#own)
      return [commands.setContrast({ contrast: partial ? this.#partialContrast(contrast) : contrast })];
    const { vdd } = this.#state.options;
    const mode = partial ? partialDrive : fullDrive;
    const full = { bias: fullDrive.bias[1], vlcd: this.#start + contrast * voltageStep };
    // In partial mode, pixels that are off keep the RMS voltage that they had.
    const span = this.#spanOf(mode);
    const { bias, vlcd: wanted } = partial
      ? biasFor(mode, full.vlcd * offShare(fullDrive, full.bias), span[1])
      : full;
    const vlcd = nearestWithin(wanted, span);
    const multiplier = multiplierFor(mode, vlcd + coldRise(this.#state), vdd);
    const codes = codesFor(this.#state, vlcd, contrast);
    return [
      commands.setMultiplier({ multiplier: nameOf("multiplier", multiplier) }),
      commands.setBias({ bias: nameOf("bias", bias) }),
      commands.setVoltage(codes),
      commands.setContrast(codes),
    ];
  }

  /** The voltages at room temperature that stay allowed in the cold. */
  #spanOf(mode: DriveMode): Span {
    const [lowest, highest] = spanOf(mode, this.#state.options.vdd);
    return [lowest, highest - coldRise(this.#state)];
  }

  /** The factory's partial voltage leaves less room above it than the full one. */
  #partialContrast(contrast: number): number {
    const room =
      this.#spanOf(partialDrive)[1] - voltsOf(this.#state.otp.partialVoltage + offsetOf(this.#state));
    return Math.max(this.contrastRange[0], Math.min(contrast, Math.floor(room / voltageStep + 1e-6)));
  }
}

function isWithin(volts: number, [lowest, highest]: Span): boolean {
  return !exceeds(lowest, volts) && !exceeds(volts, highest);
}
