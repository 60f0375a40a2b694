import type { Span, Transport } from "@lcdkit/core";
import { PagedDriver, type PagedDriverOptions, requireFlag, type Step } from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { modules, panelWidth, referenceTemperature, startingVoltage } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { dutyOf, linesOf } from "../model/scanout.js";
import { type VoltageSetting, voltsOf } from "../model/voltage.js";
import { boosterRatioFor, settingFor, settingsWith } from "../model/voltage-codes.js";

export interface St7565DriverOptions extends PagedDriverOptions {
  /** `lcd-128x64` by default. */
  readonly module?: keyof typeof modules;
  /** Use a bias of 1/7 instead of 1/9, if the module's maker asks for it. */
  readonly wideBias?: boolean;
}

type Mirrors = Pick<Registers, "mirrorX" | "mirrorY">;

function mirrorsOf({ panel, module = "lcd-128x64" }: St7565DriverOptions): Mirrors {
  if (!Object.hasOwn(modules, module))
    throw new RangeError(`module must be ${Object.keys(modules).join(" or ")}, not ${module}.`);
  const falls = ([first = 0, second = 0]: readonly number[]): boolean => first > second;
  return panel ? { mirrorX: falls(panel.columns), mirrorY: falls(panel.rows) } : modules[module];
}

/** Drives an ST7565 on any of its interfaces. */
export class St7565Driver extends PagedDriver {
  readonly #settings: Mirrors & Pick<Registers, "wideBias">;
  readonly #voltage: VoltageSetting;

  constructor(transport: Transport, options: St7565DriverOptions = {}) {
    const { wideBias = false, vlcd = startingVoltage } = options;
    requireFlag("wideBias", wideBias);
    const mirrors = mirrorsOf(options);
    const duty = dutyOf(options.pins);
    const area = { x: 0, y: 0, width: panelWidth, height: duty.rows };
    const lines = linesOf({ ...mirrors, startLine: 0 }, duty);
    super(spec, commands, transport, options, { area, mirrorX: mirrors.mirrorX, lines });
    this.#settings = { ...mirrors, wideBias };
    this.#voltage = settingFor(vlcd, referenceTemperature);
  }

  /** In steps of the volume, as long as the voltage stays within its rating in the cold. */
  override get contrastRange(): Span {
    const { resistorRatio, volume } = this.#voltage;
    const safe = settingsWith(resistorRatio, spec.ratings.temperature[0], spec.ratings.vlcd[1]);
    return [-volume, Math.max(0, safe.length - 1 - volume)];
  }

  protected override contrastSteps(): Step[] {
    return [commands.setVolume({ volume: this.#voltage.volume + this.requested.contrast })];
  }

  protected setUp(): Step[] {
    const boosterRatio = boosterRatioFor(voltsOf(this.#voltage, referenceTemperature), this.options.vdd ?? 3);
    return [
      commands.setBias(this.#settings),
      commands.setMirrorX(this.#settings),
      commands.setMirrorY(this.#settings),
      commands.setResistorRatio(this.#voltage),
      ...this.contrastSteps(),
      ...(boosterRatio === "4x" ? [] : [commands.setBoosterRatio({ boosterRatio })]),
      commands.setPowerControl({ booster: true, regulator: true, follower: true }),
    ];
  }

  protected override switchOn(): Step[] {
    return [commands.setAllPixelsOn({ allPixelsOn: false }), ...super.switchOn()];
  }

  /** The two commands together are power save, which also stops the supply. */
  protected override shutDown(): Step[] {
    return [...super.shutDown(), commands.setAllPixelsOn({ allPixelsOn: true })];
  }
}
