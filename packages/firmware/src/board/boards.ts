import { InputError } from "@lcdkit/core";
import type { Firmware } from "../file/load.js";
import { atmega328, atmega2560, type Processor } from "./processors.js";

export interface Board {
  readonly name: string;
  readonly title: string;
  readonly processor: Processor;
  /** In hertz. */
  readonly clock: number;
  /** The name that Arduino's tools know it by. */
  readonly fqbn: string;
}

function board(name: string, title: string, processor: Processor, megahertz: number, id: string): Board {
  return { name, title, processor, clock: megahertz * 1e6, fqbn: `arduino:avr:${id}` };
}

const uno = board("uno", "Arduino Uno", atmega328, 16, "uno");

export const boards: readonly Board[] = [
  uno,
  board("nano", "Arduino Nano", atmega328, 16, "nano:cpu=atmega328"),
  board("pro-mini", "Arduino Pro Mini", atmega328, 16, "pro:cpu=16MHzatmega328"),
  board("pro-mini-8mhz", "Arduino Pro Mini", atmega328, 8, "pro:cpu=8MHzatmega328"),
  board("mega", "Arduino Mega", atmega2560, 16, "mega:cpu=atmega2560"),
];

/** Letter case and punctuation do not matter. Without a name, it is the Uno. */
export function boardNamed(name: string = uno.name): Board {
  const plain = (text: string): string => text.toLowerCase().replace(/^arduino|2560$|[^a-z0-9]/g, "");
  const found = boards.find((known) => plain(known.name) === plain(name));
  if (found) return found;
  throw new InputError(
    `There is no board "${name}". The boards are ${boards.map((known) => known.name).join(", ")}. ` +
      "For any other board, see lcdkit trace-header.",
  );
}

/** The board that was asked for, or else the usual one for the firmware's processor. */
export function boardFor({ processor, file }: Firmware, name?: string): Board {
  const usual = boards.find((known) => known.processor === processor);
  if (name === undefined) return usual ?? uno;
  const asked = boardNamed(name);
  if (!usual || asked.processor === processor) return asked;
  throw new InputError(
    `This firmware was built for the ${usual.processor.title}, and would not run on the ${asked.title}. ` +
      `Build it again for that board, or use --board ${usual.name}.`,
    { file },
  );
}
