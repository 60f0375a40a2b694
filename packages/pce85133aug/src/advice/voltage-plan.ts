import { formatVolts, InputError, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { targetOf } from "@lcdkit/core/model";
import { setMode } from "../generated/commands.js";
import { staticThresholds } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { type Bias, type DriveMode, modeWithBackplanes } from "../model/drive-mode.js";
import { schemeOf } from "../model/waveform.js";

function supplyFor(request: VoltageRequest, driveMode: DriveMode, bias: Bias): number {
  const { vlcd, threshold } = request;
  // In static drive a segment that is off sees no voltage, so the threshold only sets a minimum (6.7).
  if (driveMode === "static" && vlcd === undefined && threshold !== undefined && threshold > 0) {
    return Math.max(staticThresholds * threshold, spec.ratings.vlcd[0]);
  }
  return targetOf(request, (volts) => schemeOf(driveMode, bias, volts));
}

/** The chip has no generator, so a plan is the mode to set and the voltage to supply. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { geometry, ratings, title } = spec;
  const { multiplex = geometry.height } = request;
  const driveMode = modeWithBackplanes(multiplex);
  if (!driveMode) {
    throw new InputError(`The ${title} drives 1 to ${geometry.height} backplanes, not ${multiplex}.`);
  }
  const [lowest, highest] = ratings.vlcd;
  // 1/3 bias never has less contrast, but 1/2 bias reaches a crystal's threshold from a lower supply.
  for (const bias of ["1/3", "1/2"] as const) {
    const vlcd = Number(supplyFor(request, driveMode, bias).toFixed(6));
    if (!(vlcd >= lowest && vlcd <= highest)) continue;
    const registers = { displayOn: true, bias, driveMode };
    return {
      target: vlcd,
      vlcd,
      step: 0,
      multiplex,
      bias: driveMode === "static" ? "static" : bias,
      registers,
      messages: [setMode(registers)],
    };
  }
  const wanted = formatVolts(supplyFor(request, driveMode, "1/3"));
  throw new InputError(
    `The ${title} cannot work at ${wanted}. It takes ${formatVolts(lowest)} to ${formatVolts(highest)} from outside.`,
  );
}
