import { formatVolts, type Message, type Span } from "@lcdkit/core";
import { limitsOf } from "@lcdkit/core/codec";
import { sequence } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { fullDrive, partialDrive, voltageStep } from "../generated/constants.js";
import { fieldOf, nameOf, type State } from "../model/settings.js";
import { exceeds, generatorOf, offsetOf, voltsOf } from "../model/voltage.js";
import {
  biasFor,
  blankState,
  codesFor,
  multiplierFor,
  nearestWithin,
  offShare,
  spanOf,
} from "../model/voltage-codes.js";

/** The temperature at which a driver's voltage is given. */
const ROOM_TEMPERATURE = 25;

/** What a driver sends for each contrast, so that VLCD stays within the limits of the mode and the pump. */
export class DriverVoltage {
  /** The steps that `messages` takes. */
  readonly contrastRange: Span;
  readonly #state: State;
  readonly #start: number;
  readonly #own: boolean;

  /** Without `own`, the module's factory defaults stay in use; they are taken to be a blank part's. */
  constructor(own: boolean, vlcd: number | undefined, vdd: number) {
    this.#own = own;
    this.#state = blankState({ temperature: ROOM_TEMPERATURE, vdd });
    const wanted = vlcd ?? generatorOf(this.#state).vlcd;
    const [lowest, highest] = spanOf(fullDrive, vdd);
    const fits = (volts: number): boolean => !exceeds(lowest, volts) && !exceeds(volts, highest);
    if (!fits(wanted)) {
      throw new RangeError(
        `vlcd must be from ${fullDrive.vlcd.join(" to ")} V, and the pump reaches ${formatVolts(highest)} from a vdd of ${vdd} V; not ${formatVolts(wanted)}.`,
      );
    }
    this.#start = nearestWithin(wanted, [lowest, highest]);
    const steps = sequence(...limitsOf(fieldOf("contrast"))).filter((step) =>
      fits(this.#start + step * voltageStep),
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
    const { bias, vlcd: wanted } = partial
      ? biasFor(mode, full.vlcd * offShare(fullDrive, full.bias), vdd)
      : full;
    const vlcd = nearestWithin(wanted, spanOf(mode, vdd));
    const codes = codesFor(this.#state, vlcd, contrast);
    return [
      commands.setMultiplier({ multiplier: nameOf("multiplier", multiplierFor(mode, vlcd, vdd)) }),
      commands.setBias({ bias: nameOf("bias", bias) }),
      commands.setVoltage(codes),
      commands.setContrast(codes),
    ];
  }

  /** The factory's partial voltage leaves less room above it than the full one. */
  #partialContrast(contrast: number): number {
    const { otp, options } = this.#state;
    const room = spanOf(partialDrive, options.vdd)[1] - voltsOf(otp.partialVoltage + offsetOf(this.#state));
    return Math.max(this.contrastRange[0], Math.min(contrast, Math.floor(room / voltageStep + 1e-6)));
  }
}
