import type { InterfaceName } from "./bus.js";
import type { Purpose } from "./purposes.js";

// The shape of a chip's spec once generated. docs/spec-language.md describes the YAML behind it.

export type Scalar = number | boolean | string;
export type FieldValue = Scalar | readonly Scalar[];
export type FieldValues = Readonly<Record<string, FieldValue>>;
export type Pins = Readonly<Record<string, 0 | 1>>;

/** Pins and registers, each with the value that it must have. */
export type Condition = Readonly<Record<string, Scalar>>;

/** How a command's bytes after the first travel: with D/C high, with D/C low, or as a register's value. */
export type ProtocolStyle = "data-parameters" | "command-parameters" | "register-file";

/** The values that a field or register takes. */
export interface ValueType {
  readonly bits: number;
  /** A boolean, not a number. */
  readonly flag?: boolean;
  readonly signed?: boolean;
  /** Left out where every code is allowed. */
  readonly range?: readonly [minimum: number, maximum: number];
  /** Allowed values are this far apart, from the minimum. */
  readonly step?: number;
  /** The code of each name of an enumeration. */
  readonly values?: Readonly<Record<string, number>>;
  /** A list of this many values. */
  readonly count?: number;
}

export interface FieldDefinition extends ValueType {
  /** The letter that marks its bits in the patterns. */
  readonly letter: string;
  readonly name: string;
  readonly mnemonic?: string;
  /** The register that keeps it. */
  readonly register?: string;
  /** Its lowest bit in that register, where it is only a part. */
  readonly shift?: number;
  /** In a reply: the model cannot know what a real chip answers here. */
  readonly varies?: boolean;
  /** In a reply: a flag that takes a while to be set, so that a host may poll it. */
  readonly settles?: boolean;
}

/** Bytes written as bit patterns: `0` and `1` are fixed, `-` does not matter, a letter is a field. */
export interface Layout {
  readonly name: string;
  readonly patterns: readonly string[];
  readonly fields?: readonly FieldDefinition[];
}

export interface ReplyDefinition extends Layout {
  readonly section: string;
  /** Clocks between the command and the answer on a serial interface. */
  readonly dummyClocks?: number;
  /** Read strobes before the answer on a parallel interface. */
  readonly dummyStrobes?: number;
  /** The patterns repeat, with new values, for as long as the host reads. */
  readonly endless?: boolean;
}

/** The first pattern is the opcode, or a register's address. Plain RAM data has no pattern. */
export interface CommandDefinition extends Layout {
  readonly mnemonic?: string;
  readonly section: string;
  readonly purposes: readonly Purpose[];
  readonly when?: Condition;
  /** Any number of data bytes follow. */
  readonly payload?: boolean;
  /** Any number of parameters may follow. A field whose bytes do not come is left out. */
  readonly varying?: boolean;
  readonly sets?: FieldValues;
  readonly resets?: boolean;
  /** The registers that it does not reset. */
  readonly keeps?: readonly string[];
  /** The first revision of the chip that has it, where the datasheet's revision does not. */
  readonly since?: string;
  readonly reply?: ReplyDefinition;
}

export interface ReservedDefinition {
  /** Opcodes as a pattern, or as a range in which defined commands still work. */
  readonly opcodes: string | readonly [first: number, last: number];
  readonly section: string;
  readonly when?: Condition;
  /** Further bytes that belong to it. */
  readonly parameters?: number;
}

/** Minimum times in nanoseconds. On a parallel bus the clock is the write strobe, WR or E. */
export interface TimingLimits {
  readonly section: string;
  readonly clockPeriod?: number;
  readonly clockHigh?: number;
  readonly clockLow?: number;
  /** The strobe of a parallel read, where its limits are not those of a write. */
  readonly readPeriod?: number;
  readonly readHigh?: number;
  readonly readLow?: number;
  readonly dataSetup?: number;
  readonly dataHold?: number;
  readonly dataCommandSetup?: number;
  readonly dataCommandHold?: number;
  readonly readWriteSetup?: number;
  readonly readWriteHold?: number;
  readonly selectSetup?: number;
  readonly selectHold?: number;
  /** From the last falling edge of a serial clock until chip select rises. */
  readonly selectAfterFall?: number;
  readonly selectHigh?: number;
  readonly startSetup?: number;
  readonly startHold?: number;
  readonly stopSetup?: number;
  readonly busFree?: number;
  /** I2C: the widest pulse that the input filter removes. */
  readonly spike?: number;
  /** The clock period that every revision takes, where `clockPeriod` is that of the fastest. Hosts start with it. */
  readonly safePeriod?: number;
}

export interface InterfaceDefinition {
  readonly section: string;
  /** The levels of the strap pins that select it. */
  readonly straps?: Pins;
  /** Parallel: a read with D/C high does nothing. */
  readonly ignoresDataReads?: boolean;
  /** The status (D/C low) and the RAM (D/C high) are read with no command before. */
  readonly readsDirectly?: boolean;
  readonly timing?: TimingLimits;
  /** I2C: the limits after the Hs-mode master code. */
  readonly highSpeedTiming?: TimingLimits;
  /** I2C: the 7-bit address with every address pin low. */
  readonly address?: number;
  /** I2C: the pins that give the address's low bits, highest first. */
  readonly addressPins?: readonly string[];
  /** 3-line SPI: the command that announces data. Without one, a control byte does, as on I2C. */
  readonly lengthCommand?: string;
}

export interface Geometry {
  readonly kind: "colour" | "monochrome" | "segment";
  /** In pixels; a colour pixel has three column outputs. */
  readonly width: number;
  readonly height: number;
  readonly ramWidth: number;
  readonly ramHeight: number;
  /** The drive levels of one column output. */
  readonly levels: number;
  /** The pixels give light themselves, and are not liquid crystal. */
  readonly oled?: boolean;
  readonly section: string;
}

export type Span = readonly [minimum: number, maximum: number];

/** Operating ranges, in volts and degrees Celsius. */
export interface Ratings {
  readonly logic: Span;
  readonly pump?: Span;
  /** `[0, 0]` on a chip that has no LCD voltage. */
  readonly vlcd: Span;
  readonly temperature: Span;
  /** An external clock, in hertz. */
  readonly clock?: Span;
  /** The outside supply that is taken where none is given, for a chip with no generator. */
  readonly defaultVlcd?: number;
  /** The ratio that is taken where none is given, for a chip whose LCD voltage depends on a resistor divider. */
  readonly defaultDividerRatio?: number;
  readonly section: string;
}

export interface ResetPin {
  /** The shortest pulse, in nanoseconds. */
  readonly pulse?: number;
  /** The widest pulse that the pin ignores, in nanoseconds. */
  readonly spike?: number;
  /** From the end of the pulse until the interface works, in nanoseconds. */
  readonly recovery?: number;
  /** The usual modules reset the chip themselves, so traffic without a pulse is no fault. */
  readonly optional?: boolean;
  /** A first command that resets the chip does as well as a pulse. */
  readonly orCommand?: boolean;
  readonly section: string;
}

/** What a variant of a chip has in place of the default variant's. */
export type Variant = Partial<Pick<ChipSpec, "geometry" | "commands">>;

/** A pause that the chip needs, in milliseconds. */
export interface WaitDefinition {
  /** The commands that start it. `reset` stands for a pulse on the reset pin. */
  readonly after: readonly string[];
  /** The commands that must wait; all of them if left out. */
  readonly before?: readonly string[];
  /** Commands that need not wait. */
  readonly except?: readonly string[];
  /** A shorter pause is a fault. */
  readonly time: number;
  /** What the datasheet asks for, where working drivers wait less. */
  readonly advised?: number;
  readonly section: string;
}

/** What code needs to know of a chip. */
export interface ChipSpec {
  /** In lower case, as in package names. */
  readonly name: string;
  readonly title: string;
  readonly geometry: Geometry;
  readonly ratings: Ratings;
  readonly style: ProtocolStyle;
  /** A command that is cut short still takes the parameters that came. */
  readonly keepsCutCommands?: boolean;
  /** The section of the command table. */
  readonly section: string;
  readonly interfaces: Readonly<Partial<Record<InterfaceName, InterfaceDefinition>>>;
  /** The interface that is taken where none is given. */
  readonly defaultInterface: InterfaceName;
  /** Left out where the chip has none. */
  readonly resetPin?: ResetPin;
  readonly waits?: readonly WaitDefinition[];
  /** Each strap pin with its default level. */
  readonly pins: Pins;
  /** Each reading with its values, the default first. */
  readonly readings: Readonly<Record<string, readonly string[]>>;
  readonly commands: readonly CommandDefinition[];
  readonly reserved: readonly ReservedDefinition[];
  /** The variant that this spec describes. `specFor` gives the spec of another. */
  readonly variant?: string;
  readonly variants?: Readonly<Record<string, Variant>>;
}

export interface Described {
  readonly summary: string;
  readonly section: string;
  readonly mnemonic?: string;
}

/** What people need to know of a chip. It is kept apart from `ChipSpec`, so that bundles can leave it out. */
export interface ChipReference {
  readonly summary: string;
  readonly datasheet: string;
  /** Other names of this chip, and the displays that have it. */
  readonly soldAs?: readonly string[];
  /** Chips and displays for which this is the nearest model. */
  readonly standsInFor?: readonly string[];
  readonly drive: Described;
  readonly pins: Readonly<Record<string, Described>>;
  readonly readings: Readonly<Record<string, Described>>;
  readonly variants?: Readonly<Record<string, Described>>;
  readonly registers: Readonly<Record<string, Described>>;
  /** `modelled` is false for a command that is decoded, but whose effect the model does not have. */
  readonly commands: Readonly<Record<string, Described & { readonly modelled?: boolean }>>;
}

/** Column outputs for each pixel: three on a colour chip, else one. */
export function channelsOf(geometry: Geometry): number {
  return geometry.kind === "colour" ? 3 : 1;
}
