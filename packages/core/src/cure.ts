import type { Place } from "./bus.js";
import type { Decoded } from "./codec/decoded.js";
import type { WireChange } from "./wire/wire-change.js";

/** One thing that a cure has the host do. `bytes` are the opcode, or register address, and the parameters. */
export type CureStep =
  | {
      readonly kind: "command";
      readonly name: string;
      readonly mnemonic?: string;
      readonly bytes: readonly number[];
    }
  | { readonly kind: "wait"; readonly seconds: number }
  | { readonly kind: "reset" };

/** One change to the traffic. An index is that of a `CommandRecord`, in the traffic as earlier edits left it. */
export type Edit = {
  readonly at?: Place;
} & (
  | {
      readonly action: "insert";
      readonly before: readonly number[];
      /** The steps go this many bytes into the command's data. */
      readonly offset?: number;
      readonly steps: readonly CureStep[];
    }
  | { readonly action: "append"; readonly steps: readonly CureStep[] }
  /** With no steps, the command is left out. Without an index, this is done wherever the host sends it. */
  | {
      readonly action: "replace";
      readonly command: string;
      readonly bytes: readonly number[];
      readonly index?: number;
      readonly steps: readonly CureStep[];
    }
  /** Adds to some fields of a command, wherever the host sends it. */
  | { readonly action: "shift"; readonly command: string; readonly by: Readonly<Record<string, number>> }
  /** Cuts pixel data into pages, and gives each its own address. */
  | {
      readonly action: "paginate";
      /** The chip whose address commands the host uses, if that is another one. */
      readonly meantFor?: string;
      /** The first and last column and the last page of a frame, as the host counts them. */
      readonly columns: readonly [number, number];
      readonly lastPage: number;
      /** Added to every column. */
      readonly by: number;
    }
  /** Leaves out one pulse on the reset pin. The first pulse of the traffic has the number 0. */
  | { readonly action: "skip-reset"; readonly pulse: number }
  | { readonly action: "readdress"; readonly from: number; readonly to: number }
  /** Undoes a mistake in how every byte is sent, such as the bit order. */
  | { readonly action: "undo"; readonly mistake: string }
  /** Corrects the wiring or the bus settings, so that the chip gets the bytes that the host meant. */
  | { readonly action: "rewire"; readonly change: WireChange }
);

/** A change that a model has shown to remove a finding. It is plain JSON. */
export interface Cure {
  /** What to change, in plain sentences. */
  readonly summary: string;
  /** Applied in order. */
  readonly edits: readonly Edit[];
  /** What else the cure changes, a sentence each. */
  readonly sideEffects: readonly string[];
}

/** A command by its name. The fields that are left out keep the values that the chip has at that point. */
export type WantedCommand<Command extends Decoded = Decoded> = Command extends Decoded
  ? Pick<Command, "name"> & Partial<Command>
  : never;

/**
 * Commands that a chip suggests for a finding. The diagnosis finds their place, turns the instruction page
 * there and back, and offers them only if they work on a model.
 */
export interface Remedy<Command extends Decoded = Decoded> {
  readonly steps: readonly (WantedCommand<Command> | { readonly name: "wait"; readonly seconds: number })[];
  /** The command of the start-up that the datasheet wants after these steps. */
  readonly before?: Command["name"];
  /** What else it changes, or when it is the wrong choice, in a full sentence. */
  readonly note?: string;
}
