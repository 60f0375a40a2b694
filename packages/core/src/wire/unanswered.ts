import { isMasterCode, type WireFault } from "../bus.js";
import { hex } from "../format.js";

/** Display drivers have their 7-bit addresses here, so the same number shifted by one bit is a known mistake. */
const isDisplayAddress = (address: number): boolean => address >> 3 === 0b0111;
const MOST_LISTED = 4;

/** Watches for a host that gives up because nothing acknowledges its I2C addresses. */
export class Unanswered {
  /** The tick of the first transfer that stopped at its address. */
  firstAt = Number.NaN;
  readonly #stopped = new Map<number, number>();
  readonly #reached = new Set<number>();

  /** The address was not acknowledged, and no byte followed it. */
  stopped(address: number, time: number): void {
    if (isMasterCode(address)) return;
    if (this.#stopped.size === 0) this.firstAt = time;
    this.#stopped.set(address, (this.#stopped.get(address) ?? 0) + 1);
  }

  reached(address: number): void {
    this.#reached.add(address);
  }

  /** The fault, if every transfer stopped so, or every transfer to the display while other devices answered. */
  fault(isOwn: (address: number) => boolean): WireFault | undefined {
    if ([...this.#reached].some(isOwn)) return undefined;
    const stopped = [...this.#stopped].filter(([address]) => this.#reached.size === 0 || isOwn(address));
    const [first] = stopped[0] ?? [];
    if (first === undefined) return undefined;
    const listed = stopped.slice(0, MOST_LISTED).map(([address]) => `0x${hex(address)}`);
    const more = stopped.length > MOST_LISTED ? ` and ${stopped.length - MOST_LISTED} more` : "";
    return {
      code: "no-acknowledge",
      subject: "address",
      message: `Nothing acknowledged the I2C address ${listed.join(", ")}${more}, and the host stopped each transfer there.`,
      hint:
        (stopped.length === 1 && shiftAdvice(first)) ||
        "Check the display's supply, its reset pin and its address pins, and that SDA and SCL reach it.",
      count: stopped.reduce((sum, [, count]) => sum + count, 0),
      undo: { acknowledged: true },
    };
  }
}

function shiftAdvice(address: number): string | undefined {
  if (address % 2 === 0 && isDisplayAddress(address >> 1))
    return `0x${hex(address)} looks like an 8-bit address, which includes the read/write bit. Give your I2C library the 7-bit address 0x${hex(address >> 1)}.`;
  if (isDisplayAddress(address << 1))
    return `This looks like the 7-bit address 0x${hex(address << 1)} given to a library that expects an 8-bit address. Give it 0x${hex(address << 2)}.`;
  return undefined;
}
