import type { ChipOptions } from "../chip.js";
import type { Finding } from "../findings.js";
import type { ChipSpec, Span } from "../spec.js";
import { type Report, toFinding } from "./finding-log.js";
import { DEFAULT_VDD } from "./options.js";

/** The conditions that a datasheet gives a range for. `vlcd` is a supply from outside that is in use. */
export type RatedConditions = Pick<ChipOptions, "vdd" | "temperature" | "clock" | "vlcd">;

export function ratingReports({ title, ratings }: ChipSpec, conditions: RatedConditions): Report[] {
  const { vdd, temperature, clock, vlcd } = conditions;
  const check = (what: string, value: number | undefined, span: Span | undefined, unit: string): Report[] => {
    if (value === undefined || !span || (value >= span[0] && value <= span[1])) return [];
    return [
      {
        code: "out-of-rating",
        subject: what,
        section: ratings.section,
        message: `The ${what} is ${value} ${unit}, but the ${title} is rated for ${span[0]} to ${span[1]} ${unit}.`,
        hint: `${value < span[0] ? "Raise" : "Lower"} the ${what}. Outside its rating, a real chip may behave differently from the model, or be damaged.`,
      },
    ];
  };
  return [
    // The default supply says nothing about the user's board.
    ...check("supply voltage", vdd === DEFAULT_VDD ? undefined : vdd, ratings.pump ?? ratings.logic, "V"),
    ...check("temperature", temperature, ratings.temperature, "C"),
    ...check("external clock", clock, ratings.clock, "Hz"),
    // An LCD voltage that is too high is an overvoltage.
    ...check("external LCD voltage", vlcd && vlcd < ratings.vlcd[0] ? vlcd : undefined, ratings.vlcd, "V"),
  ];
}

/** An `out-of-rating` finding for each condition that is outside the datasheet's range. */
export function checkRatings(spec: ChipSpec, conditions: RatedConditions): Finding[] {
  return ratingReports(spec, conditions).map((report) => toFinding(report, {}));
}
