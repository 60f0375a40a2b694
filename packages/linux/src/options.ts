import { type ChipSpec, InputError, type InterfaceName } from "@lcdkit/core";
import type { OutputPin } from "./output-pin.js";
import type { SpiInterface } from "./spi-messages.js";

export interface DeviceOptions {
  readonly spec: ChipSpec;
  /** The interface that the module is strapped for. It can be left out where the wiring allows only one. */
  readonly interface?: InterfaceName;
  /** The SPI clock in hertz; by default the fastest that the datasheet allows. */
  readonly speed?: number;
  /** The D/C signal of 4-line SPI: the number of a GPIO line, or a pin of your own. */
  readonly dataCommandLine?: number | OutputPin;
  /** The same for reset, or "none" where the board resets the chip. */
  readonly resetLine?: number | OutputPin | "none";
  /** The N of the `/dev/gpiochipN` that has the numbered lines; 0 by default. */
  readonly gpioChip?: number;
  /** The most that the kernel takes at once: 4096 bytes on SPI and 8192 on I2C by default. */
  readonly maxMessageBytes?: number;
}

/** The bus that a path names, with the interface that runs on it. */
export type Wiring =
  | { readonly interface: "i2c"; readonly bus: number }
  | { readonly interface: SpiInterface; readonly bus: number; readonly chipSelect: number };

/** Room for any command with its padding, and for any answer. */
const SMALLEST_MESSAGE = 32;

/** Checks everything that can be checked before a device is touched. */
export function wiringOf(path: string, options: DeviceOptions): Wiring {
  const { spec, speed, dataCommandLine, resetLine } = options;
  const wiring = busOf(path, options);
  if (wiring.interface === "spi4" && dataCommandLine === undefined)
    throw new InputError("4-line SPI needs the GPIO line that the D/C pin is wired to.");
  if (wiring.interface !== "spi4" && dataCommandLine !== undefined)
    throw new InputError(`${wiring.interface} has no D/C line; leave it out.`);
  if (!spec.resetPin && resetLine !== undefined && resetLine !== "none")
    throw new InputError(`The ${spec.title} has no reset pin; leave the reset line out.`);
  if (dataCommandLine !== undefined && dataCommandLine === resetLine)
    throw new InputError("D/C and reset need a GPIO line each.");
  if (wiring.interface === "i2c" && speed !== undefined) {
    throw new InputError(
      'The kernel sets the speed of I2C. On a Raspberry Pi, use "dtparam=i2c_arm_baudrate=400000" in config.txt.',
    );
  }
  if (speed !== undefined && !(speed >= 1 && speed <= 1e9))
    throw new InputError(`The speed must be from 1 Hz to 1 GHz, not ${speed}.`);
  requireWhole("The D/C line", dataCommandLine, 0);
  requireWhole("The reset line", resetLine === "none" ? undefined : resetLine, 0);
  requireWhole("The GPIO chip", options.gpioChip, 0);
  requireWhole("maxMessageBytes", options.maxMessageBytes, SMALLEST_MESSAGE);
  return wiring;
}

function busOf(path: string, options: DeviceOptions): Wiring {
  const spi = /^\/dev\/spidev(\d{1,5})\.(\d{1,5})$/.exec(path);
  if (spi) {
    const name = choose(path, "SPI", ["serial9", "spi4", "spi3"], options);
    return { interface: name, bus: Number(spi[1]), chipSelect: Number(spi[2]) };
  }
  const i2c = /^\/dev\/i2c-(\d{1,5})$/.exec(path);
  if (i2c) return { interface: choose(path, "I2C", ["i2c"], options), bus: Number(i2c[1]) };
  throw new InputError("a device is named like /dev/spidev0.0 or /dev/i2c-1.", { file: path });
}

function choose<Name extends InterfaceName>(
  file: string,
  bus: string,
  carried: readonly Name[],
  { spec, interface: wanted, dataCommandLine }: DeviceOptions,
): Name {
  const possible = carried.filter((name) => spec.interfaces[name]);
  if (possible.length === 0) {
    const known = Object.keys(spec.interfaces).join(", ");
    throw new InputError(`the ${spec.title} has no ${bus} interface; it has ${known}.`, { file });
  }
  // The strap pins decide, and a wrong guess shows only as a blank screen.
  const evident = possible.length === 1 ? possible[0] : dataCommandLine === undefined ? undefined : "spi4";
  const chosen = possible.find((name) => name === (wanted ?? evident));
  if (chosen) return chosen;
  const choices = `on ${bus} the ${spec.title} has ${possible.join(", ")}`;
  const fault = wanted ? `, not ${wanted}.` : ". Name the interface that the module is strapped for.";
  throw new InputError(choices + fault, { file });
}

function requireWhole(what: string, value: number | OutputPin | undefined, minimum: number): void {
  if (value === undefined || typeof value === "object") return;
  if (Number.isInteger(value) && value >= minimum && value < 2 ** 31) return;
  throw new InputError(`${what} must be a whole number from ${minimum} up, not ${value}.`);
}
