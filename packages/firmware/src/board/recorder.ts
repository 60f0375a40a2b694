import type { CPU } from "avr8js";
import { PinLog } from "../pins/pin-log.js";
import { CallStack, type Site } from "./call-stack.js";

/** What the ports and units write down, and the time and the place in the program that they give it. */
export class Recorder {
  readonly log = new PinLog();
  readonly stack = new CallStack();
  readonly #cpu: CPU;

  constructor(cpu: CPU) {
    this.#cpu = cpu;
  }

  get site(): Site {
    return this.stack.siteAt(this.#cpu.pc);
  }

  /**
   * The cycle in which the running instruction writes. avr8js calls its hooks as an instruction starts,
   * which is right for OUT alone; SBI, CBI and the stores take one cycle more.
   */
  get writeCycle(): number {
    const { progMem, pc, cycles } = this.#cpu;
    return ((progMem[pc] as number) & 0xf800) === 0xb800 ? cycles : cycles + 1;
  }

  /** Writes down what the running instruction does. */
  add(entry: number): void {
    this.log.add(this.writeCycle, entry, this.site);
  }
}
