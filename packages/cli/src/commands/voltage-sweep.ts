import {
  type BusEvent,
  type Chip,
  type ChipDefinition,
  type ChipOptions,
  type Finding,
  formatVolts,
  frame,
  type VoltagePlan,
} from "@lcdkit/core";

export interface SweepPoint {
  readonly temperature: number;
  readonly vlcd: number;
  /** What is wrong here, such as a limit or the pump's reach being passed. */
  readonly findings: readonly Finding[];
}

const STEP_CELSIUS = 5;

/** A plan as traffic on the chip's usual interface, from reset. */
export function trafficOf({ spec }: ChipDefinition, plan: VoltagePlan, options: ChipOptions): BusEvent[] {
  const events = frame(spec, plan.messages, { interface: spec.defaultInterface, pins: options.pins });
  return [
    ...(spec.resetPin ? [{ kind: "reset" } as const] : []),
    ...events.filter(({ kind }) => kind !== "deselect"),
  ];
}

export function playPlan(definition: ChipDefinition, plan: VoltagePlan, options: ChipOptions): Chip {
  const chip = definition.create({ ...options, vlcd: plan.step === 0 ? plan.vlcd : undefined });
  chip.transfer(trafficOf(definition, plan, options));
  return chip;
}

/** Plays the plan into a model at each temperature of the chip's range, and at the one that it was made for. */
export function sweep(
  definition: ChipDefinition,
  plan: VoltagePlan,
  options: ChipOptions & { temperature: number },
): SweepPoint[] {
  const [coldest, hottest] = definition.spec.ratings.temperature;
  const temperatures = new Set([options.temperature]);
  if (plan.followsTemperature !== false) {
    for (let temperature = coldest; temperature < hottest; temperature += STEP_CELSIUS)
      temperatures.add(temperature);
    temperatures.add(hottest);
  }
  return [...temperatures]
    .sort((a, b) => a - b)
    .map((temperature) => {
      const chip = playPlan(definition, plan, { ...options, temperature });
      // The ratings are about the request, and are reported once.
      const findings = chip
        .findings()
        .filter(({ code, severity }) => severity !== "info" && code !== "out-of-rating");
      return { temperature, vlcd: chip.display().vlcd, findings };
    });
}

/** A row for each run of temperatures that give the same voltage and findings. */
export function sweepRows(points: readonly SweepPoint[]): string[][] {
  const runs: { from: number; to: number; cells: string[] }[] = [];
  for (const { temperature, vlcd, findings } of points) {
    const cells = [formatVolts(vlcd), findings.map(({ code }) => code).join(", ")];
    const run = runs.at(-1);
    if (run && String(run.cells) === String(cells)) run.to = temperature;
    else runs.push({ from: temperature, to: temperature, cells });
  }
  return runs.map(({ from, to, cells }) => [`${from}${to === from ? "" : ` to ${to}`} C`, ...cells]);
}

/** One warning for each code, with the temperatures at which it holds. */
export function warningsOf(
  points: readonly SweepPoint[],
): { code: string; temperatures: number[]; message: string }[] {
  const codes = new Set(points.flatMap(({ findings }) => findings.map(({ code }) => code)));
  return [...codes].map((code) => {
    const hit = points.filter(({ findings }) => findings.some((finding) => finding.code === code));
    const highest = hit.reduce((best, point) => (point.vlcd > best.vlcd ? point : best));
    const { message, hint } = highest.findings.find((finding) => finding.code === code) ?? {};
    return {
      code,
      temperatures: hit.map(({ temperature }) => temperature),
      message: `At ${highest.temperature} C: ${message} ${hint}`,
    };
  });
}
