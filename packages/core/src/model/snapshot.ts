import type { ChipOptions, Snapshot } from "../chip.js";
import { InputError } from "../input-error.js";
import type { ChipSpec } from "../spec.js";
import { interfacePinsOf } from "./straps.js";

/** New registers and new state need no new version. Only a change in the meaning of stored values does. */
export const SNAPSHOT_VERSION = 2;

type Cells = Uint8Array | Uint16Array | Uint32Array;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function copy(value: unknown, copyCells: (cells: Cells) => unknown): unknown {
  if (ArrayBuffer.isView(value)) return copyCells(value as Cells);
  if (Array.isArray(value)) return value.map((item) => copy(item, copyCells));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, copy(item, copyCells)]));
}

/** A deep copy of plain state. Node's `structuredClone` takes milliseconds to load. */
export function cloneState<State>(state: State): State {
  return copy(state, (cells) => cells.slice()) as State;
}

/** A copy that JSON can hold: typed arrays become lists. */
export function toPlain(value: unknown): unknown {
  return copy(value, Array.from);
}

function holdsCells(value: unknown): boolean {
  return ArrayBuffer.isView(value) || (isRecord(value) && Object.values(value).some(holdsCells));
}

/** Every release has saved these: the main parts of the state, and the cells of the RAM and the OTP. */
function isEssential(path: string, template: unknown): boolean {
  return /^state(\.core)?(\.\w+)?$/.test(path) || (/\.(ram|otp)\b/.test(path) && holdsCells(template));
}

/**
 * Rebuilds state from `toPlain`'s copy. A fresh state is the template. It gives the kind of each
 * value, and the values of what an earlier release did not have, such as a new register.
 */
export function fromPlain<State>(template: State, saved: unknown, path: string = "state"): State {
  const refuse = (): never => {
    throw new InputError(`The snapshot is damaged: ${path} is missing or of the wrong kind.`);
  };
  if (saved === undefined) return isEssential(path, template) ? refuse() : cloneState(template);
  if (ArrayBuffer.isView(template)) {
    const cells = (template as ArrayBufferView as Cells).slice();
    if (!Array.isArray(saved) || saved.length !== cells.length || !saved.every(Number.isInteger))
      return refuse();
    cells.set(saved);
    return cells as State;
  }
  if (isRecord(template)) {
    const keys = Object.keys(template);
    if (!isRecord(saved) || (keys.length > 0 && !keys.some((key) => key in saved))) return refuse();
    const known = Object.entries(template).map(([key, item]) => [
      key,
      fromPlain(item, saved[key], `${path}.${key}`),
    ]);
    return Object.fromEntries(
      Object.entries(saved)
        .filter(([key]) => !(key in template))
        .map(([key, item]) => [key, toPlain(item)])
        .concat(known),
    );
  }
  // An enumeration may hold a code that has no name, and anything may be unset.
  const kindOf = (value: unknown): string =>
    Array.isArray(value) ? "list" : (typeof value).replace("string", "number");
  if (template !== null && saved !== null && kindOf(template) !== kindOf(saved)) refuse();
  return toPlain(saved) as State;
}

export function checkSnapshot(snapshot: Snapshot, chip: string): void {
  if (snapshot?.format !== "lcdkit-snapshot" || !isRecord(snapshot.options)) {
    throw new InputError("This is not an lcdkit snapshot.");
  }
  if (!Number.isInteger(snapshot.version) || snapshot.version < 1 || snapshot.version > SNAPSHOT_VERSION) {
    throw new InputError(
      `The snapshot has version ${snapshot.version}; this release reads versions 1 to ${SNAPSHOT_VERSION}.`,
    );
  }
  if (snapshot.chip !== chip) throw new InputError(`The snapshot is of a ${snapshot.chip}, not a ${chip}.`);
}

/** Version 1 lists every pin, given or not, and its pins never kept a chip from hearing traffic. */
export function optionsIn({ version, options }: Snapshot, spec: ChipSpec): ChipOptions {
  if (version > 1) return options;
  const selecting = interfacePinsOf(spec);
  const pins = Object.entries(options.pins ?? {});
  const wereGiven = pins.some(([pin, level]) => selecting.includes(pin) && level !== spec.pins[pin]);
  return {
    ...options,
    pins: Object.fromEntries(pins.filter(([pin]) => wereGiven || !selecting.includes(pin))),
  };
}
