import type { Channels } from "@lcdkit/capture";
import { type Finding, listOf, severities } from "@lcdkit/core";
import type { Machine } from "../board/machine.js";

/** Sketches that set a whole port as outputs have many idle pins, and none of them stands out. */
const MOST_PINS_NAMED = 2;

/** An output that never goes high may be a lamp that is off, or a reset line that holds the display in reset. */
export function lowPinDoubts({ board, ports, firmware, recorder }: Machine, channels: Channels): Finding[] {
  // Modules on I2C have no reset pin.
  if (channels.reset !== undefined || channels.scl !== undefined) return [];
  const taken = new Set(Object.values(channels).map((name) => board.processor.pins.get(name)));
  const names = [...board.processor.pins]
    .filter(([, pin]) => !taken.has(pin) && ports.has(pin, "everDriven") && !ports.has(pin, "written"))
    .filter(([, pin]) => !recorder.log.isActiveAfter(pin, 0))
    .map(([name]) => name);
  const [first] = names;
  if (!first || names.length > MOST_PINS_NAMED) return [];
  const code = "uncertain-wiring";
  return [
    {
      code,
      severity: severities[code],
      message: `No pin gives the display a reset pulse, and the firmware keeps ${listOf(names)} low all the time. If the display's reset pin is wired there, the display stays blank.`,
      hint: `To have that checked, add --channels reset=${first}.`,
      count: 1,
      file: firmware.file,
      time: 0,
    },
  ];
}
