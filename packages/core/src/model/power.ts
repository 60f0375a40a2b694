import type { DisplayState } from "../chip.js";
import { formatVolts } from "../format.js";
import type { ChipSpec } from "../spec.js";

/** What a chip's registers say about its supplies and its clock. */
export interface Power {
  /** Out of sleep, with a clock. */
  readonly awake: boolean;
  readonly switchedOn: boolean;
  /** Left out while the generator does not run. */
  readonly generator?: {
    /** What the registers, OTP and temperature ask for. */
    readonly vlcd: number;
    /** The most that the pump can give. */
    readonly reach: number;
  };
  /** Only for a chip that has no LCD voltage to set, such as an OLED driver: whether the panel has its supply. */
  readonly supplied?: boolean;
  readonly frameRate: number;
  /** Further voltages for `display()`. */
  readonly voltages?: Readonly<Record<string, number>>;
}

export type PowerProblem =
  "display-asleep" | "display-off" | "no-drive-voltage" | "overvoltage" | "pump-too-weak" | "dc-bias";

/** A chip's own account of a power problem. */
export interface Explanation<Register extends string = string> {
  /** Follows a colon in the message: "sleepOut was never sent". */
  readonly cause: string;
  readonly hint: string;
  readonly section: string;
  /** The finding points at the last command that set one of these, or else at the end. */
  readonly registers: readonly Register[];
}

/** Keeps sums of steps from showing as 13.719999999999999. */
function tidy(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

export function vlcdOf(power: Power, outside: number | undefined): number {
  return power.supplied === undefined ? tidy(power.generator?.vlcd ?? outside ?? 0) : 0;
}

function isSupplied(power: Power, outside: number | undefined): boolean {
  return power.supplied ?? vlcdOf(power, outside) > 0;
}

export function displayOf(power: Power, outside: number | undefined): DisplayState {
  const vlcd = vlcdOf(power, outside);
  const voltages = Object.entries(power.voltages ?? {}).map(([name, volts]) => [name, tidy(volts)]);
  return {
    on: power.awake && power.switchedOn && isSupplied(power, outside),
    vlcd,
    frameRate: tidy(power.frameRate),
    ...Object.fromEntries(voltages),
  };
}

/** The problems of a final state that need no look at the waveform. */
export function problemsOf(power: Power, outside: number | undefined): PowerProblem[] {
  if (!power.awake) return ["display-asleep"];
  const problems: PowerProblem[] = [];
  if (!power.switchedOn) problems.push("display-off");
  if (!isSupplied(power, outside)) problems.push("no-drive-voltage");
  if (power.generator && tidy(power.generator.vlcd) > tidy(power.generator.reach))
    problems.push("pump-too-weak");
  return problems;
}

/** How a problem's message starts. */
export function headline(
  problem: PowerProblem,
  spec: ChipSpec,
  power: Power,
  outside: number | undefined,
): string {
  const vlcd = formatVolts(vlcdOf(power, outside));
  return {
    "display-asleep": "The chip is asleep at the end",
    "display-off": "The display is switched off at the end",
    "no-drive-voltage": "The display has no drive voltage",
    overvoltage: `The LCD voltage was ${vlcd}, above the maximum of ${formatVolts(spec.ratings.vlcd[1])}`,
    "pump-too-weak": `The charge pump reaches only ${formatVolts(power.generator?.reach ?? 0)}, but the settings ask for ${vlcd}`,
    "dc-bias": "The liquid crystal gets a DC voltage, which damages it",
  }[problem];
}
