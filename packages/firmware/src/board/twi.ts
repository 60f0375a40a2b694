import type { CPU } from "avr8js";
import type { I2cDevice } from "../display/i2c-devices.js";
import {
  BURST,
  CONTROL,
  heldBits,
  I2C_BYTE,
  I2C_RESTART,
  I2C_START,
  I2C_STOP,
  KIND_SHIFT,
  RESTS_HIGH,
  SHAPE_SHIFT,
  shapes,
  UNIT_IS_ON,
} from "../pins/pin-log.js";
import type { Site } from "./call-stack.js";
import type { Recorder } from "./recorder.js";

export const [TWBR, TWSR, TWDR, TWCR] = [0xb8, 0xb9, 0xbb, 0xbc];
const [TWINT, TWEA, TWSTA, TWSTO, TWWC, TWEN, TWIE] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x01];
const PRESCALER = 0x03;

// Status codes. Each one for a byte is `REFUSED` higher when the byte was not acknowledged.
const [STARTED, RESTARTED, WRITE_ADDRESS, WRITTEN, READ_ADDRESS, READ, IDLE] = [
  0x08, 0x10, 0x18, 0x28, 0x40, 0x50, 0xf8,
];
const REFUSED = 0x08;

/** The TWI (I2C) unit as master. Each step takes as long as on a real bus. */
export class Twi {
  device: I2cDevice | undefined;
  transfers = 0;
  readonly #cpu: CPU;
  readonly #recorder: Recorder;
  readonly #interrupt: Parameters<CPU["setInterruptFlag"]>[0];
  #control = CONTROL.twi << KIND_SHIFT;
  #halfPeriod = 8;
  #status = IDLE;
  /** The status that the step under way will end with. */
  #coming: number | undefined;
  #startSite: Site = 0;

  constructor(cpu: CPU, vector: number, recorder: Recorder) {
    this.#cpu = cpu;
    this.#recorder = recorder;
    this.#interrupt = {
      address: vector,
      flagRegister: TWCR,
      flagMask: TWINT,
      enableRegister: TWCR,
      enableMask: TWIE,
      constant: true,
    };
    const { data } = cpu;
    cpu.readHooks[TWSR] = () =>
      (this.#read(TWCR) & TWINT ? this.#status : IDLE) | (this.#read(TWSR) & PRESCALER);
    cpu.writeHooks[TWDR] = () => {
      const collides = this.#coming !== undefined;
      data[TWCR] = (this.#read(TWCR) & ~TWWC) | (collides ? TWWC : 0);
      return collides;
    };
    cpu.writeHooks[TWCR] = (value, old) => {
      data[TWCR] = (value & ~(TWINT | TWWC)) | (old & (TWINT | TWWC));
      if (value & TWINT) cpu.clearInterrupt(this.#interrupt);
      cpu.updateInterruptEnable(this.#interrupt, value);
      this.update();
      if (value & TWINT && value & TWEN && this.#coming === undefined) this.#step();
      return true;
    };
  }

  /** Call it when the registers have changed. */
  update(): void {
    const isOn = (this.#read(TWCR) & TWEN) !== 0;
    this.#halfPeriod = 8 + (this.#read(TWBR) << (2 * (this.#read(TWSR) & PRESCALER)));
    const control = (CONTROL.twi << KIND_SHIFT) | (isOn ? UNIT_IS_ON | RESTS_HIGH | this.#halfPeriod : 0);
    if (control !== this.#control) this.#recorder.add(control);
    this.#control = control;
    if (isOn) return;
    this.#cpu.clearClockEvent(this.#finish);
    this.#status = IDLE;
    this.#coming = undefined;
  }

  #step(): void {
    const [settings, byte, status] = [this.#read(TWCR), this.#read(TWDR), this.#status];
    if (settings & TWSTO && status !== IDLE) {
      this.device?.stop();
      this.#send(I2C_STOP, 0b100, IDLE);
    } else if (settings & TWSTA) {
      this.#startSite = this.#recorder.site;
      this.transfers++;
      if (status === IDLE) this.#send(I2C_START, 0b001, STARTED);
      else this.#send(I2C_RESTART, 0b0011, RESTARTED);
    } else if (status === STARTED || status === RESTARTED) {
      const reads = (byte & 1) === 1;
      this.#sendByte(
        byte,
        this.device?.start(byte >> 1, reads) ?? false,
        reads ? READ_ADDRESS : WRITE_ADDRESS,
      );
    } else if (status < READ_ADDRESS) this.#sendByte(byte, this.device?.write(byte) ?? false, WRITTEN);
    else if (status !== IDLE) {
      const answer = this.device?.read() ?? 0xff;
      this.#cpu.data[TWDR] = answer;
      this.#sendByte(answer, (settings & TWEA) !== 0, READ);
    } else this.#cpu.data[TWCR] = settings & ~TWSTO;
  }

  #sendByte(byte: number, isAcknowledged: boolean, status: number): void {
    const levels = (heldBits[byte] as number) | (isAcknowledged ? 0 : 0b111 << 16);
    this.#send(I2C_BYTE, levels, isAcknowledged ? status : status + REFUSED);
  }

  #send(shape: number, levels: number, status: number): void {
    const { log, stack, writeCycle, site } = this.#recorder;
    const entry = (BURST.twi << KIND_SHIFT) | (shape << SHAPE_SHIFT) | levels;
    // Wire sends its bytes from an interrupt, so the line that asked for them is the one of the START.
    log.add(writeCycle, entry, stack.isInInterrupt ? this.#startSite : site);
    this.#coming = status;
    const cycles = ((shapes[shape]?.steps ?? 1) - 1) * this.#halfPeriod;
    this.#cpu.addClockEvent(this.#finish, writeCycle + cycles - this.#cpu.cycles);
  }

  readonly #finish = (): void => {
    this.#status = this.#coming ?? IDLE;
    this.#coming = undefined;
    if (this.#status !== IDLE) {
      this.#cpu.setInterruptFlag(this.#interrupt);
      return;
    }
    this.#cpu.data[TWCR] = this.#read(TWCR) & ~TWSTO;
    // A START that was asked for during the STOP follows it.
    if (this.#read(TWCR) & TWSTA) this.#step();
  };

  #read(register: number): number {
    return this.#cpu.data[register] as number;
  }
}
