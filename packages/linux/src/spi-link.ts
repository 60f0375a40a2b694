import type { ChipSpec } from "@lcdkit/core";
import { CommandTracker } from "./command-tracker.js";
import { accessAdvice, explained } from "./device-error.js";
import type { OutputPin } from "./output-pin.js";
import { loadPeer, type SpiTransfer } from "./peers.js";
import { messagesOf, type SpiInterface, type SpiMessage } from "./spi-messages.js";
import type { Link } from "./transport.js";

/** spidev's `bufsiz`, unless it was changed. */
const DEFAULT_MESSAGE_BYTES = 4096;

export interface SpiSettings {
  readonly spec: ChipSpec;
  readonly interface: SpiInterface;
  readonly bus: number;
  readonly chipSelect: number;
  readonly speed?: number;
  readonly maxMessageBytes?: number;
  readonly dataCommand?: OutputPin;
}

export async function openSpiLink(path: string, settings: SpiSettings): Promise<Link> {
  const { spec, interface: name, dataCommand, maxMessageBytes = DEFAULT_MESSAGE_BYTES } = settings;
  const maxSpeedHz = Math.floor(settings.speed ?? fastestClock(spec, name));
  const advice = {
    ...accessAdvice("spi", 'On a Raspberry Pi, add "dtparam=spi=on" to config.txt and restart.'),
    EINVAL: `the SPI controller refused mode 0 at ${maxSpeedHz} Hz. Try another speed.`,
    EMSGSIZE: `spidev refused a message of up to ${maxMessageBytes} bytes. Set maxMessageBytes to the number in /sys/module/spidev/parameters/bufsiz.`,
  };
  const { openSync } = await loadPeer("spi-device");
  // Mode 0: the chips take data on the rising edge, and want the clock low when chip select falls.
  const device = await explained(path, advice, () =>
    openSync(settings.bus, settings.chipSelect, { mode: 0, maxSpeedHz }),
  );
  const exchange = (transfer: SpiTransfer): Promise<void> =>
    new Promise((resolve, reject) =>
      device.transfer([transfer], (error) => (error ? reject(error) : resolve())),
    );

  const send = async ({ bytes, answer, dataCommand: level }: SpiMessage): Promise<Uint8Array | undefined> => {
    if (level !== undefined) await dataCommand?.write(level);
    const receiveBuffer = answer && Buffer.alloc(bytes.length);
    const transfer = { byteLength: bytes.length, sendBuffer: Buffer.from(bytes), receiveBuffer };
    await explained(path, advice, () => exchange(transfer));
    return receiveBuffer && bytesFrom(receiveBuffer, answer.firstBit, answer.count);
  };

  const framing = { spec, interface: name, maxMessageBytes, tracker: new CommandTracker(spec) };
  return {
    interface: name,
    maxFrameBytes: name === "spi3" ? maxMessageBytes : undefined,
    plan: (events) => messagesOf(events, framing).map((message) => () => send(message)),
    restart: () => framing.tracker.restart(),
    lose: () => framing.tracker.lose(),
    close: () => device.closeSync(),
  };
}

/** In hertz. A controller gives half a period to each level, and to each set-up and hold time. */
function fastestClock(spec: ChipSpec, name: SpiInterface): number {
  const { clockPeriod = 1000, safePeriod = 0, ...limits } = spec.interfaces[name]?.timing ?? { section: "" };
  const halves = (
    ["clockHigh", "clockLow", "dataSetup", "dataHold", "selectSetup", "selectHold"] as const
  ).map((limit) => 2 * (limits[limit] ?? 0));
  return 1e9 / Math.max(clockPeriod, safePeriod, ...halves);
}

function bytesFrom(bits: Uint8Array, firstBit: number, count: number): Uint8Array {
  return Uint8Array.from({ length: count }, (_, index) => {
    const at = (firstBit >> 3) + index;
    return (((bits[at] ?? 0) << 8) | (bits[at + 1] ?? 0)) >> (8 - (firstBit & 7));
  });
}
