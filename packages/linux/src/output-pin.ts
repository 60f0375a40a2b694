import { accessAdvice, explained } from "./device-error.js";
import { loadPeer } from "./peers.js";

/** An output that drives D/C or reset. Any GPIO library fits behind it. */
export interface OutputPin {
  write(level: 0 | 1): unknown;
  close(): unknown;
}

/** Takes a line of `/dev/gpiochipN` as an output that starts high, so that taking it resets nothing. */
export async function openLine(chipNumber: number, offset: number): Promise<OutputPin> {
  const { Chip, Line } = await loadPeer("node-libgpiod");
  const path = `/dev/gpiochip${chipNumber}`;
  const advice = {
    ...accessAdvice("gpio", '"gpiodetect" lists the GPIO chips.'),
    EBUSY: `line ${offset} is in use. "gpioinfo" shows by what.`,
    EINVAL: `there is no line ${offset}. Give the GPIO number, not the pin's place on the header.`,
  };
  const held = await explained(path, advice, () => {
    const chip = new Chip(chipNumber);
    const line = new Line(chip, offset);
    line.requestOutputMode("lcdkit", 1);
    // The chip is kept too: collecting it would close the line.
    return { chip, line };
  });
  return {
    write: (level) => explained(path, {}, () => held.line.setValue(level)),
    close: () => held.line.release(),
  };
}
