import type { Message } from "../bus.js";
import { formatBytes } from "../format.js";
import type { Explanation, PowerProblem } from "./power.js";

// What the models of OLED drivers share.

/** The contrast setting from which the eye sees hardly any further change. */
const FULL_CONTRAST = 127;
/** Even contrast 0 leaves the picture easy to read. */
const DIMMEST = 0.4;

/** How bright pixels look, from 0 to 1. It is an impression, and not a measurement. */
export function oledShades(contrast: number): { off: number; on: number } {
  return { off: 0, on: DIMMEST + (1 - DIMMEST) * Math.sqrt(Math.min(1, contrast / FULL_CONTRAST)) };
}

/** An OLED is dark for one of two reasons. `cures` has the command against each, with its section. */
export function explainDarkOled(
  problem: PowerProblem,
  wasSent: (register: "displayOn" | "chargePump") => boolean,
  cures: Readonly<Record<"displayOn" | "chargePump", { message: Message; section: string }>>,
): Explanation<"displayOn" | "chargePump"> {
  const register = problem === "no-drive-voltage" ? "chargePump" : "displayOn";
  const { message, section } = cures[register];
  const bytes = formatBytes(message.command);
  const state = wasSent(register) ? "was switched off" : "was never switched on";
  return {
    section,
    registers: [register],
    ...(register === "displayOn"
      ? {
          cause: wasSent(register) ? "no command switched it on again" : "no command switched it on",
          hint: `Send setDisplayOn (${bytes}).`,
        }
      : {
          cause: `the charge pump ${state}, and the common modules have no other supply`,
          hint: `Send setChargePump (${bytes}) before the display is switched on. If your module supplies the panel itself, give that voltage with --vlcd.`,
        }),
  };
}
