import { type BusEvent, concatBytes, hex, InputError } from "@lcdkit/core";
import { type Advice, accessAdvice, explained } from "./device-error.js";
import { loadPeer } from "./peers.js";
import type { Action, Link } from "./transport.js";

/** i2c-dev cuts a longer transfer short, and reports success. */
const MAX_TRANSFER = 8192;

const limitAdvice =
  "If the adapter has a limit, such as 32 bytes, set maxMessageBytes to it (--max-message-bytes on the command line).";

interface I2cTransfer {
  readonly address: number;
  readonly read: boolean;
  readonly parts: Uint8Array[];
}

export async function openI2cLink(
  path: string,
  busNumber: number,
  limit: number = MAX_TRANSFER,
): Promise<Link> {
  const maxFrameBytes = Math.min(limit, MAX_TRANSFER);
  const { openPromisified } = await loadPeer("i2c-bus");
  const access = accessAdvice(
    "i2c",
    'On a Raspberry Pi, add "dtparam=i2c_arm=on" to config.txt and restart.',
  );
  const bus = await explained(path, access, () => openPromisified(busNumber));

  const adviceFor = (address: number, length: number): Advice => {
    const tooLong = `the I2C adapter refused a transfer of ${length} bytes. ${limitAdvice}`;
    const silent =
      `nothing acknowledged address ${hex(address)}H. Check the address pins, the supply, and that ` +
      `the chip's acknowledge output is joined to SDA. "i2cdetect -y ${busNumber}" lists what answers.`;
    return {
      ...access,
      ENXIO: silent,
      EREMOTEIO: silent,
      EIO: silent,
      // Node calls the kernel's EOPNOTSUPP by either name.
      EOPNOTSUPP: tooLong,
      ENOTSUP: tooLong,
      EBUSY: `a kernel driver holds address ${hex(address)}H. Remove its overlay or unbind it.`,
      ETIMEDOUT:
        "the bus is stuck. Check that SCL and SDA have pull-up resistors, and that the chip has power.",
    };
  };

  const actionOf = ({ address, read, parts }: I2cTransfer): Action => {
    const buffer = Buffer.from(concatBytes(parts));
    const { length } = buffer;
    if (length > maxFrameBytes)
      throw new RangeError(`An I2C transfer holds at most ${maxFrameBytes} bytes, not ${length}.`);
    return async () => {
      const moved = await explained(path, adviceFor(address, length), async () =>
        read
          ? (await bus.i2cRead(address, length, buffer)).bytesRead
          : (await bus.i2cWrite(address, length, buffer)).bytesWritten,
      );
      if (moved === length) return read ? buffer : undefined;
      const reason = `only ${moved} of ${length} bytes were ${read ? "read" : "written"}.`;
      throw new InputError(`${reason} ${limitAdvice}`, {
        file: path,
      });
    };
  };

  return {
    interface: "i2c",
    maxFrameBytes,
    plan: (events) => transfersOf(events).map(actionOf),
    close: () => bus.close(),
  };
}

/** A repeated START becomes a STOP and a START, because i2c-bus has no call for it. */
function transfersOf(events: readonly BusEvent[]): I2cTransfer[] {
  const transfers: I2cTransfer[] = [];
  let open: I2cTransfer | undefined;
  for (const event of events) {
    if (event.kind === "i2c-start") {
      open = { address: event.address, read: event.read, parts: [] };
      transfers.push(open);
    } else if (event.kind === "i2c-stop") open = undefined;
    else if (event.kind === "i2c-write" || event.kind === "i2c-read") {
      if (open?.read !== (event.kind === "i2c-read"))
        throw new RangeError(`An "${event.kind}" event must follow its "i2c-start", with no wait between.`);
      open.parts.push(event.kind === "i2c-read" ? new Uint8Array(event.count) : event.bytes);
    }
  }
  return transfers;
}
