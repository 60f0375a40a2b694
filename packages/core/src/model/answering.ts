import type { BusEvent } from "../bus.js";
import type { AnswerRecord } from "../chip.js";
import { unpack } from "../codec/layout.js";
import type { ChipSpec, ReplyDefinition } from "../spec.js";
import { type FrontState, idleAnswer } from "./front-state.js";
import type { UnpromptedAnswer } from "./reads.js";
import { fieldsWithin, judgeExchange } from "./wire-answers.js";

// Hands a chip's replies to the host, a byte at a time.

export type ReadEvent = Extract<BusEvent, { kind: "read" | "i2c-read" }>;

/** Forgets the present reply. It is judged now, because the host has finished with it. */
export function dropAnswer(spec: ChipSpec, front: FrontState): void {
  if (front.exchange) judgeExchange(spec, front.exchange, front.sawStartUp, front.log);
  front.exchange = null;
  front.answer = idleAnswer();
}

export function prepareAnswer(
  spec: ChipSpec,
  front: FrontState,
  bytes: ArrayLike<number>,
  reply: Partial<ReplyDefinition>,
): void {
  const { dummyClocks = 0, dummyStrobes = 0, endless = false } = reply;
  beginExchange(spec, front, Array.from(bytes), reply.patterns && (reply as ReplyDefinition));
  front.answer = { bytes: Array.from(bytes), dummyClocks, dummyStrobes, deselected: false, endless };
}

/** The bytes that a read gets: the prepared ones, and then unprompted ones. Where the event has the wire's, it gets those. */
export function takeAnswer(
  spec: ChipSpec,
  front: FrontState,
  { count, answer: wire, at }: ReadEvent,
  unprompted: () => UnpromptedAnswer | undefined,
): Uint8Array {
  const takeUnprompted = (): number | undefined => {
    const answer = unprompted();
    if (answer === undefined) return undefined;
    const { byte, reply } = typeof answer === "number" ? { byte: answer, reply: undefined } : answer;
    beginExchange(spec, front, [byte], reply);
    return byte;
  };
  const bytes: number[] = [];
  front.answer.dummyClocks = front.answer.dummyStrobes = 0;
  while (bytes.length < count) {
    const modelled = front.answer.bytes.shift() ?? takeUnprompted();
    if (modelled === undefined) break;
    const byte = wire?.[bytes.length] ?? modelled;
    bytes.push(byte);
    if (!front.exchange) continue;
    front.exchange.received.push(byte);
    front.exchange.probed ||= wire !== undefined;
    front.exchange.at ??= at ?? null;
  }
  return Uint8Array.from(bytes);
}

export function recordOfAnswer({ exchange }: FrontState): AnswerRecord | undefined {
  if (!exchange?.received.length) return undefined;
  const { reply, probed } = exchange;
  const bytes = [...exchange.received];
  if (!reply) return { bytes, fields: {}, probed };
  const { name, section, patterns } = reply;
  const fields = unpack({ name, patterns, fields: fieldsWithin(reply, bytes.length) }, bytes);
  return { name, section, bytes, fields, probed };
}

function beginExchange(spec: ChipSpec, front: FrontState, expected: number[], reply?: ReplyDefinition): void {
  if (front.exchange) judgeExchange(spec, front.exchange, front.sawStartUp, front.log);
  front.exchange = { reply: reply ?? null, expected, received: [], probed: false, at: null };
}
