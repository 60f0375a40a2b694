import { chips } from "@lcdkit/chips";
import type { Chip, ChipSpec, CureStep, Edit } from "@lcdkit/core";
import { hasPayload } from "@lcdkit/core/codec";
import { addressPurposes, fieldOf, serves } from "../run/sent.js";
import type { Cut, Rule } from "./splicer.js";
import { stepOf } from "./steps.js";

type Paginate = Extract<Edit, { action: "paginate" }>;

/** One of the two address counters that the host believes in. */
interface Counter {
  first: number;
  last: number;
  now: number;
}

/** A model that reads the traffic as the host meant it, at the same I2C address as `chip`. */
export function scoutFor({ meantFor }: Paginate, chip: Chip): Chip {
  const other = chips.find(({ spec }) => spec.name === meantFor);
  const addressPins = other?.spec.interfaces.i2c?.addressPins ?? [];
  const pins = Object.entries(chip.options.pins ?? {}).filter(([name]) => addressPins.includes(name));
  return other?.create({ pins: Object.fromEntries(pins), interface: chip.options.interface }) ?? chip;
}

function addressSteps({ commands }: ChipSpec, column: number, page: number): CureStep[] {
  const stepsOf = (purpose: "row-address" | "column-address", value: number): CureStep[] =>
    commands
      .filter((definition) => serves({ definition }, purpose))
      .flatMap((definition) => {
        const { name = "", shift = 0, bits = 0 } = definition.fields?.[0] ?? {};
        return stepOf(definition, { [name]: (value >> shift) % 2 ** bits }) ?? [];
      });
  return [...stepsOf("row-address", page), ...stepsOf("column-address", column)];
}

/** Gives true if the counter wrapped. */
function stepOn(counter: Counter): boolean {
  const wraps = counter.now >= counter.last;
  counter.now = wraps ? counter.first : counter.now + 1;
  return wraps;
}

/** Follows the host's windows, leaves them out, and sends an address wherever the chip would not step there by itself. */
export function paginateRule(spec: ChipSpec, { columns: [first, last], lastPage, by }: Paginate): Rule {
  const column: Counter = { first, last, now: first };
  const page: Counter = { first: 0, last: lastPage, now: 0 };
  let [inner, outer] = [column, page];
  /** Where the chip will put the next byte, if that is known. */
  let next: { column: number; page: number } | undefined;
  return (record) => {
    const { command, definition } = record;
    if (hasPayload(command)) {
      const cuts: Cut[] = [];
      for (let offset = 0; offset < command.data.length; offset++) {
        if (next?.column !== column.now || next.page !== page.now)
          cuts.push({ offset, steps: addressSteps(spec, column.now + by, page.now) });
        next = { column: column.now + 1, page: page.now };
        if (stepOn(inner)) stepOn(outer);
      }
      return cuts.length > 0 ? { cuts } : undefined;
    }
    next = undefined;
    const [field, lastField] = definition?.fields ?? [];
    if (serves(record, "write-direction"))
      [inner, outer] =
        Reflect.get(command, field?.name ?? "") === "vertical" ? [page, column] : [column, page];
    if (!field || !serves(record, ...addressPurposes)) return undefined;
    const counter = serves(record, "column-address") ? column : page;
    const { shift = 0, bits } = field;
    const mask = lastField ? -1 : (2 ** bits - 1) << shift;
    counter.now = (counter.now & ~mask) | (fieldOf(record, field.name) << shift);
    if (lastField) [counter.first, counter.last] = [counter.now, fieldOf(record, lastField.name)];
    return { instead: [] };
  };
}
