import { openI2cLink } from "./i2c-link.js";
import { type DeviceOptions, wiringOf } from "./options.js";
import { type OutputPin, openLine } from "./output-pin.js";
import { openSpiLink } from "./spi-link.js";
import { type DeviceTransport, LinkTransport } from "./transport.js";

/**
 * Opens `/dev/spidevB.D` or `/dev/i2c-N` as a transport for a driver. Whatever the user must put
 * right is an `InputError`. The transport owns the pins that it is given, and closes them.
 */
export async function openDevice(path: string, options: DeviceOptions): Promise<DeviceTransport> {
  const wiring = wiringOf(path, options);
  const { spec, speed, maxMessageBytes, resetLine, gpioChip = 0 } = options;
  const held: { close(): unknown }[] = [];
  const release = async (): Promise<void> => {
    const outcomes = await Promise.allSettled(held.map(async (resource) => resource.close()));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  };
  const take = async (line: number | OutputPin | undefined): Promise<OutputPin | undefined> => {
    const pin = typeof line === "number" ? await openLine(gpioChip, line) : line;
    if (pin) held.push(pin);
    return pin;
  };

  try {
    const dataCommand = await take(options.dataCommandLine);
    const reset = resetLine === "none" ? resetLine : await take(resetLine);
    const link =
      wiring.interface === "i2c"
        ? await openI2cLink(path, wiring.bus, maxMessageBytes)
        : await openSpiLink(path, { ...wiring, spec, speed, maxMessageBytes, dataCommand });
    held.push(link);
    return new LinkTransport(spec, link, reset, release);
  } catch (error) {
    // The failure to open is the one that the user needs to see.
    await release().catch(() => undefined);
    throw error;
  }
}
