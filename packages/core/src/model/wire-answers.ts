import type { Place } from "../bus.js";
import { fixedBitsOf, positionsOf, unpack } from "../codec/layout.js";
import { formatBytes } from "../format.js";
import type { ChipSpec, FieldDefinition, ReplyDefinition } from "../spec.js";
import { addReport, type FindingLog } from "./finding-log.js";

// Compares what a real chip answered on the wire with what the model would answer.

/** One reply, as far as the host has read it. */
export interface Exchange {
  reply: ReplyDefinition | null;
  /** All of the model's bytes. */
  expected: number[];
  /** The bytes that the host got: the wire's if `probed`, else the model's. */
  received: number[];
  probed: boolean;
  at: Place | null;
}

/** The fields whose bits are all in the first `length` bytes of a reply. */
export function fieldsWithin({ patterns, fields = [] }: ReplyDefinition, length: number): FieldDefinition[] {
  return fields.filter(({ letter }) => positionsOf(patterns, letter).every((bit) => bit < 8 * length));
}

/**
 * Logs what the wire's bytes contradict. The fixed bits always count. Fields count only if the model
 * saw the start-up, because otherwise it does not know the chip's state.
 */
export function judgeExchange(
  spec: ChipSpec,
  { reply, expected, received, probed, at }: Exchange,
  knowsState: boolean,
  log: FindingLog,
): void {
  if (!probed || !reply) return;
  const [wire, model] = [unpack(reply, received), unpack(reply, expected)];
  const known = knowsState ? fieldsWithin(reply, received.length).filter(({ varies }) => !varies) : [];
  const wrong = known.filter(({ name }) => String(wire[name]) !== String(model[name]));
  const subjectOf = (...names: string[]): string => [reply.name, ...names].join(" ");

  // A host may poll a flag until it is set.
  for (const { name, settles } of known) {
    const entries = log["unexpected-answer"];
    if (entries && settles && wire[name] && model[name])
      log["unexpected-answer"] = entries.filter(({ subject }) => subject !== subjectOf(name));
  }

  const isForeign = received.some((byte, index) => {
    const { mask, value } = fixedBitsOf(reply.patterns[index] ?? "");
    return (byte & mask) !== value;
  });
  if (!isForeign && wrong.length === 0) return;
  const details = wrong.map(({ name }) => ` ${name} is ${wire[name]} instead of ${model[name]}.`);
  addReport(
    log,
    {
      code: "unexpected-answer",
      subject: isForeign ? reply.name : subjectOf(...wrong.map(({ name }) => name)),
      section: reply.section,
      message: `The chip's ${reply.name} was read as ${describeReply(reply, received, wrong.length === 0)}, but the ${spec.title} would answer ${formatBytes(expected.slice(0, received.length))}.${details.join("")}`,
      hint: hintFor(spec, received, isForeign, wrong),
    },
    { at: at ?? undefined },
  );
}

function describeReply(reply: ReplyDefinition, bytes: readonly number[], withFields: boolean): string {
  const values = unpack(reply, bytes);
  const fields = withFields ? fieldsWithin(reply, bytes.length) : [];
  const named = fields.map(({ name }) => `${name}=${values[name]}`).join(" ");
  return named ? `${formatBytes(bytes)} (${named})` : formatBytes(bytes);
}

function hintFor(
  { title }: ChipSpec,
  received: readonly number[],
  isForeign: boolean,
  wrong: readonly FieldDefinition[],
): string {
  const isFlat = [0x00, 0xff].some((level) => received.every((byte) => byte === level));
  const flat = "Every bit has the same level, so check first that the chip's data output is connected. ";
  let advice = "The chip may have missed a command or been reset. Check the wiring and the supply.";
  if (isForeign) advice = `The chip is probably not the ${title}, but a similar chip or a clone.`;
  else if (wrong.every(({ settles }) => settles))
    advice =
      "Wait and read again. If the answer stays the same, check the supply and the charge pump's capacitors.";
  return `${isFlat ? flat : ""}${advice}`;
}
