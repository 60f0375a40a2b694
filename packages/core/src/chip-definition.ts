import type { Message, Transport } from "./bus.js";
import type { Chip, ChipOptions } from "./chip.js";
import type { Decoded } from "./codec/decoded.js";
import type { Remedy } from "./cure.js";
import type { Display, DriverOptions } from "./driver/display.js";
import type { Finding } from "./findings.js";
import { InputError } from "./input-error.js";
import type { ChipReference, ChipSpec, FieldValues, Pins } from "./spec.js";

/** A wanted LCD voltage: `vlcd` itself, or the one that holds off pixels at a crystal's `threshold`. */
export interface VoltageRequest {
  readonly vlcd?: number;
  readonly threshold?: number;
  /** Rows that are driven; all of them by default. */
  readonly multiplex?: number;
  /** Such as `1/7`, for a chip that leaves the choice to the module's maker. Other chips ignore it. */
  readonly bias?: string;
  readonly temperature: number;
  readonly vdd: number;
  readonly pins?: Pins;
  readonly dividerRatio?: number;
}

export interface VoltagePlan {
  /** The voltage that was aimed at. */
  readonly target: number;
  /** What the registers give at the request's temperature. */
  readonly vlcd: number;
  /** Volts between neighbouring settings; 0 where VLCD is supplied from outside. */
  readonly step: number;
  readonly multiplex: number;
  /** As the datasheet writes it, such as `1/9`. */
  readonly bias: string;
  readonly multiplier?: number;
  /** The most that the pump can give with that multiplier. */
  readonly reach?: number;
  /** What the plan takes for granted, in sentences for the user. */
  readonly notes?: readonly string[];
  /** False where the chip changes its voltage with temperature, but the model does not know how. */
  readonly followsTemperature?: boolean;
  readonly registers: FieldValues;
  /** Takes a chip that was just reset to this voltage, with the display on. */
  readonly messages: readonly Message[];
}

/** What tells a chip's traffic from that of its relatives, beyond what its spec and its model show. */
export interface Marks<Command extends Decoded = Decoded> {
  /** How many bytes of pixels its drivers send in one run. By default, one bank of its RAM or all of it. */
  readonly runs?: readonly number[];
  /** A command that every working start-up has, although the chip switches on without it. */
  readonly alwaysSends?: Command["name"];
  /** Commoner chips that have some of the same commands, and are taken where the traffic fits them about as well. */
  readonly yieldsTo?: readonly string[];
  /** Whether a driver for those commoner chips would never send this command, even by mistake. */
  isOwn?(command: Command): boolean;
}

/** All that the tools need of a chip from outside. It may add any other member of `ChipDefinition`. */
export interface BasicChipDefinition {
  readonly spec: ChipSpec;
  create(options?: ChipOptions): Chip;
  /**
   * Remedies for a finding, best first, given the chip as the traffic left it. Only those are needed that
   * do not follow from the commands' purposes and the driver's start-up.
   */
  cures?(finding: Finding, chip: Chip): readonly Remedy[];
}

/** One chip, as the tools that work on any chip see it. */
export interface ChipDefinition extends BasicChipDefinition {
  readonly reference: ChipReference;
  readonly marks?: Marks;
  createDriver(transport: Transport, options?: DriverOptions): Display;
  /** Throws an `InputError` that gives the range that can be reached, if the request cannot. */
  planVoltage(request: VoltageRequest): VoltagePlan;
  /** The least traffic that takes a running chip as near to `vlcd` as it goes; none if VLCD comes from outside. */
  retune(chip: Chip, vlcd: number): Message[];
}

/** The voltage planner of a chip that has no LCD voltage to set. */
export function withoutLcdVoltage({ title }: ChipSpec): Pick<ChipDefinition, "planVoltage" | "retune"> {
  return {
    planVoltage(): never {
      throw new InputError(
        `Voltage planning does not apply to the ${title}: its model has no LCD voltage to set.`,
      );
    },
    retune: () => [],
  };
}
