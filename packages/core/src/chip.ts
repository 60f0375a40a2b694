import type { BusEvent, InterfaceName, Message, Place, Transport } from "./bus.js";
import type { Decoded } from "./codec/decoded.js";
import type { Drive, Waveform } from "./drive/waveform.js";
import type { Finding } from "./findings.js";
import type { PanelWiring, Picture, Rectangle } from "./picture.js";
import type { ChipSpec, CommandDefinition, FieldValue, FieldValues, Pins } from "./spec.js";

/** The chip's surroundings: how it is wired and supplied. */
export interface ChipOptions {
  /** The interface that the host uses. Without one, the strap pins or the kind of each event decide. */
  readonly interface?: InterfaceName;
  readonly pins?: Pins;
  /** One of the spec's variants; the first by default. */
  readonly variant?: string;
  /** A value for any of the spec's readings. */
  readonly readings?: Readonly<Record<string, string>>;
  /** Degrees Celsius; 25 by default. */
  readonly temperature?: number;
  /** The charge pump's supply; 3 V by default. */
  readonly vdd?: number;
  /** An LCD voltage from outside, used while the chip's generator is off. */
  readonly vlcd?: number;
  /** An outside clock in hertz, used while the chip's oscillator is not. */
  readonly clock?: number;
  /** The ratio of the module's resistor divider, on a chip whose LCD voltage depends on one. */
  readonly dividerRatio?: number;
  /** What the module maker programmed, by the names of the spec's OTP fields. */
  readonly otp?: Readonly<Record<string, number>>;
  /** False if the caller knows the liquid crystal, so that the model need not judge the contrast by the usual modules. */
  readonly judgesContrast?: boolean;
  /** The pixels that have glass over them. Findings about the picture look only here. */
  readonly visible?: Rectangle;
  /** The panel's wiring. With it, a model can tell when the settings are for another panel. */
  readonly panel?: PanelWiring;
}

export interface DisplayState {
  /** Awake, switched on and with a drive voltage. */
  readonly on: boolean;
  /** What the generator is asked for while it runs, else the outside supply, else 0. */
  readonly vlcd: number;
  readonly frameRate: number;
  /** Further voltages that this chip has. */
  readonly [voltage: string]: number | boolean;
}

/** A decoded command as the chip took it. The pieces of one payload share an index. */
export interface CommandRecord {
  readonly index: number;
  readonly command: Decoded;
  /** Left out where the bytes were no command. */
  readonly definition?: CommandDefinition;
  /** The opcode and parameters, without any payload. */
  readonly bytes: readonly number[];
  readonly at?: Place;
}

/** An answer that the chip is about to give. */
export interface PendingAnswer {
  /** `Infinity` where it goes on until chip select rises. */
  readonly bytes: number;
  readonly dummyClocks: number;
  readonly dummyStrobes: number;
  /** Chip select rose after the command, which ends the answer on a serial interface. */
  readonly deselected: boolean;
}

/** The reply that the host read last. */
export interface AnswerRecord {
  /** The name of the reply or register. Left out for bytes that have none, such as RAM data. */
  readonly name?: string;
  readonly section?: string;
  /** The bytes that the host has read of it so far. */
  readonly bytes: readonly number[];
  /** The fields that those bytes hold in full. */
  readonly fields: FieldValues;
  /** The bytes are from the wire. Otherwise they are the model's own. */
  readonly probed: boolean;
}

/** The values in a chip's one-time programmable memory, by the names of the spec's OTP fields. */
export interface OtpContents {
  /** What the cells hold for good. */
  readonly programmed: Readonly<Record<string, number>>;
  /** What the chip works with. It differs until the cells are read, and while values are tried out. */
  readonly inUse: Readonly<Record<string, number>>;
}

/** A model's whole state, as plain JSON. Only these fields are meant to be read. */
export interface Snapshot {
  readonly format: "lcdkit-snapshot";
  readonly version: number;
  readonly chip: string;
  readonly options: ChipOptions;
  readonly state: unknown;
}

/** What every chip model can do. Bad traffic never throws: it becomes a finding. */
export interface Chip extends Transport {
  readonly spec: ChipSpec;
  readonly options: ChipOptions;
  /** Simulated seconds: the sum of the waits. */
  readonly time: number;
  /** Takes encoded commands or bus events, and gives the bytes that the chip answered: the wire's, where a read has them. */
  send(...traffic: readonly (Message | BusEvent)[]): Uint8Array;
  transfer(events: readonly BusEvent[]): Uint8Array;
  /** Calls back after each decoded command, until the function that it returns is called. */
  listen(listener: (record: CommandRecord) => void): () => void;
  /** Whether the chip acknowledges this 7-bit I2C address. */
  acknowledges(address: number, read: boolean): boolean;
  pendingAnswer(): PendingAnswer | undefined;
  lastAnswer?(): AnswerRecord | undefined;
  /** Left out on a chip that has no OTP. */
  otpContents?(): OtpContents;
  display(): DisplayState;
  /** The registers, by their names in the spec; `null` where one is still undefined. */
  state(): Record<string, FieldValue | null>;
  /** The drive level of each pixel: black is off, white is fully on. */
  picture(): Picture;
  /** The RAM, whatever the state of the display. */
  ramPicture(): Picture;
  /** The `index` of the command that last wrote what this pixel shows. */
  lastWrite(x: number, y: number): number | undefined;
  /**
   * The row whose signal each row output carries, on a chip whose unused outputs repeat others.
   * `picture` leaves those outputs blank, but a panel that is wired to them shows the copy.
   */
  rowSignals?(): readonly number[];
  /** For each pixel of `picture`: 0 if it is not driven or shows RAM that was never written, else 1. */
  knownPixels?(): Uint8Array;
  /** How far off and on pixels turn, from 0 to 1, on the usual modules of a chip that can judge its own contrast. */
  usualShades?(): { readonly off: number; readonly on: number };
  /** False on a chip that has no LCD drive, such as an OLED driver. `drive` and `waveform` then throw an `InputError`. */
  readonly hasDrive?: boolean;
  /** The voltages on every output, over one whole period. */
  drive(): Drive;
  waveform(row: number, column: number): Waveform;
  /** Everything found so far, and what is wrong if the traffic ends here. Worst first. */
  findings(): Finding[];
  snapshot(): Snapshot;
  /** Takes on a snapshot's state and options. Throws an `InputError`, and changes nothing, if it does not fit. */
  restore(snapshot: Snapshot): void;
}
