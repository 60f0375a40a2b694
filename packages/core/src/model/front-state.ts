import type { Place } from "../bus.js";
import type { ChipSpec } from "../spec.js";
import { idlePortState, type PortState } from "./bus-port.js";
import type { ClockState } from "./clock.js";
import type { FindingLog } from "./finding-log.js";
import { cloneState } from "./snapshot.js";
import type { WaitStarts } from "./waits.js";
import { type Exchange, judgeExchange } from "./wire-answers.js";

/** What the front of a chip remembers, as plain data. */
export interface FrontState extends ClockState {
  /** The place of the last event. */
  at: Place | null;
  /** The first command came, or a reset pulse before it. */
  started: boolean;
  /** The traffic holds a start-up, so the model's state is that of the real chip. */
  sawStartUp: boolean;
  port: PortState;
  /** The bytes that the chip has still to answer. */
  answer: {
    bytes: number[];
    dummyClocks: number;
    dummyStrobes: number;
    deselected: boolean;
    endless: boolean;
  };
  exchange: Exchange | null;
  waitStarts: WaitStarts;
  log: FindingLog;
  /** Waits that were too short. They are no faults in a log that records no waits at all. */
  waitLog: FindingLog;
}

export function idleAnswer(): FrontState["answer"] {
  return { bytes: [], dummyClocks: 0, dummyStrobes: 0, deselected: false, endless: false };
}

export function idleFrontState(): FrontState {
  return {
    time: 0,
    lead: 0,
    capture: null,
    at: null,
    started: false,
    sawStartUp: false,
    port: idlePortState(),
    answer: idleAnswer(),
    exchange: null,
    waitStarts: {},
    log: {},
    waitLog: {},
  };
}

/** A copy of the log, with what is wrong on the bus if the traffic ends here. */
export function finalLogOf(spec: ChipSpec, front: FrontState): FindingLog {
  const { exchange } = front;
  const log = cloneState(front.log);
  if (front.waitLog.timing && front.time + front.lead > 0)
    log.timing = [...(log.timing ?? []), ...cloneState(front.waitLog.timing)];
  if (exchange) judgeExchange(spec, exchange, front.sawStartUp, log);
  return log;
}
